#include "sends.h"

#include "../kinds.h"
#include "checks.h"
#include "effects.h"

static const char *key_of_send(Lowering *self, const Node *send) {
  return FORMAT("%s %p", self->routine->name, (const void *)send);
}

static const char *list_of(Lowering *self, const char *holder) {
  return FORMAT("%s #sends", holder);
}

static const char *memory_key(Lowering *self) {
  return FORMAT("%s #memory", self->routine->name);
}

static bool may_be_dropped(Lowering *self, const Node *send) {
  return survey_has(self->survey, FACT_MAY_BE_DROPPED, key_of_send(self, send));
}

static void expect_dropping(Lowering *self, const Node *send) {
  survey_note(self->survey, FACT_MAY_BE_DROPPED, key_of_send(self, send));
  survey_add_source(self->survey, list_of(self, self->routine->name), send);
}

/* Up from a failure until something looks at it. */
static const GermVariable *unseen_failure(Lowering *self, const Node *send) {
  return shadow(self, false, key_of_send(self, send), "unseen_failure", GERM_TYPE_BOOL);
}

static const GermVariable *held_failure(Lowering *self, const char *holder, const Node *send) {
  return shadow(self, false, FORMAT("%s #holds %p", holder, (const void *)send), "holds_failure",
                GERM_TYPE_BOOL);
}

const Mishap *sends_on_result(Lowering *self, const Node *send, GermTerm succeeded) {
  if (!wants(self, KIND_SEND))
    return NULL;
  if (may_be_dropped(self, send)) {
    effects_on_late_check(self);
    raise_if(self, unseen_failure(self, send), TERM(NOT, succeeded));
  }
  return mishaps_with(self, NULL, send, TERM(NOT, succeeded));
}

void sends_look_at(Lowering *self, const Mishap *sends) {
  for (; sends != NULL; sends = sends->next) {
    if (!may_be_dropped(self, sends->operation))
      continue;
    const GermVariable *unseen = unseen_failure(self, sends->operation);
    assign(self, unseen, TERM(AND, unseen->symbol, TERM(NOT, sends->happened)));
  }
}

/* If the condition holds, nothing can look at the failure any more. */
static void abandon_if(Lowering *self, const Node *send, GermTerm condition) {
  const GermVariable *unseen = unseen_failure(self, send);
  const char *message = FORMAT("`%s` fails, and nothing looks at its result", TEXT(send));
  check_on_completion(self, check_for(self, KIND_SEND, NULL, send, message),
                      TERM(NOT, TERM(AND, unseen->symbol, condition)), GERM_NO_TERM, GERM_NO_TERM);
  assign(self, unseen, TERM(AND, unseen->symbol, TERM(NOT, condition)));
}

static bool is_ever_held(Lowering *self, const Node *send) {
  return survey_has(self->survey, FACT_HELD, key_of_send(self, send));
}

/* A result that lies somewhere is judged when the call ends. */
void sends_drop(Lowering *self, const Mishap *sends) {
  for (; sends != NULL; sends = sends->next) {
    expect_dropping(self, sends->operation);
    if (!is_ever_held(self, sends->operation))
      abandon_if(self, sends->operation, GERM_TRUE);
  }
}

void sends_on_leaving(Lowering *self) {
  const GPtrArray *sends = survey_sources(self->survey, list_of(self, self->routine->name));
  for (guint i = 0; i < sends->len; i++)
    abandon_if(self, sends->pdata[i], GERM_TRUE);
}

const Mishap *sends_get(Lowering *self, const char *local) {
  const GPtrArray *sources = survey_sources(self->survey, list_of(self, local));
  const Mishap *sends = NULL;
  for (guint i = 0; self->mode == MODE_CODE && i < sources->len; i++)
    sends = mishaps_with(self, sends, sources->pdata[i],
                         held_failure(self, local, sources->pdata[i])->symbol);
  return sends;
}

static void expect_holding(Lowering *self, const char *holder, const Node *send) {
  const char *here = FORMAT("%s %s", key_of_send(self, send), holder);
  if (is_ever_held(self, send) && !survey_has(self->survey, FACT_HELD, here))
    survey_note(self->survey, FACT_COPIED, key_of_send(self, send));
  survey_note(self->survey, FACT_HELD, key_of_send(self, send));
  survey_note(self->survey, FACT_HELD, here);
  survey_add_source(self->survey, list_of(self, holder), send);
}

/* Without this, a later failure of the same send that is looked at would pass for this one. */
void sends_before_overwriting(Lowering *self, const char *local) {
  for (const Mishap *send = sends_get(self, local); send != NULL; send = send->next)
    if (!survey_has(self->survey, FACT_COPIED, key_of_send(self, send->operation)))
      abandon_if(self, send->operation, send->happened);
}

void sends_put(Lowering *self, const char *local, const Mishap *sends) {
  for (const Mishap *send = sends; send != NULL; send = send->next) {
    expect_dropping(self, send->operation);
    expect_holding(self, local, send->operation);
  }
  const GPtrArray *sources = survey_sources(self->survey, list_of(self, local));
  for (guint i = 0; i < sources->len; i++)
    assign(self, held_failure(self, local, sources->pdata[i]),
           mishap_of(self, sends, sources->pdata[i]));
}

static const GPtrArray *sources_in_memory(Lowering *self) {
  return survey_sources(self->survey, list_of(self, memory_key(self)));
}

static const GermVariable *failures_in_memory(Lowering *self, const Node *send) {
  return shadow(self, false, FORMAT("#cells %p", (const void *)send), "hold_failure",
                germ_type_map(self->context, GERM_TYPE_BOOL, 0));
}

const Mishap *sends_in_memory(Lowering *self, GermTerm key) {
  const GPtrArray *sources = sources_in_memory(self);
  const Mishap *sends = NULL;
  for (guint i = 0; self->mode == MODE_CODE && i < sources->len; i++) {
    GermTerm cell = TERM(SELECT, failures_in_memory(self, sources->pdata[i])->symbol, key);
    sends = mishaps_with(self, sends, sources->pdata[i], TERM(NE, cell, NUMBER(0)));
  }
  return sends;
}

void sends_put_in_memory(Lowering *self, GermTerm key, const Mishap *sends) {
  if (sends != NULL)
    sends_put(self, memory_key(self),
              mishaps_joined(self, sends, sends_get(self, memory_key(self))));
  const GPtrArray *sources = sources_in_memory(self);
  for (guint i = 0; i < sources->len; i++) {
    const GermVariable *cells = failures_in_memory(self, sources->pdata[i]);
    GermTerm failed = word_of_truth(self->words, mishap_of(self, sends, sources->pdata[i]));
    assign(self, cells, TERM(STORE, cells->symbol, key, failed));
  }
}

void sends_on_read_of_range(Lowering *self) {
  sends_look_at(self, sends_get(self, memory_key(self)));
}
