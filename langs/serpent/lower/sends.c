#include "sends.h"

#include "expression.h"
#include "findings.h"

/* Whether the node may have the result of the `send` as its value, without branching on it. */
static bool passes_on(const Node *node, const Node *send) {
  if (node == send || node->is_token || node->count == 0)
    return node == send;
  if (node->count == 3 && NAME_IS(node->name, "if", "elif") && passes_on(node->args[1], send))
    return true;
  return NAME_IS(node->name, "if", "elif", "else", "and", "&&", "or", "||", "not", "!", "id", "pop",
                 "~pop", "with", HEAD_BLOCK) &&
         passes_on(node->args[node->count - 1], send);
}

Value lower_for(Lowering *self, const char *local, const Node *source) {
  Receiver outer = self->receiver;
  bool is_read = local != NULL && survey_has(self->survey, FACT_READ, local);
  self->receiver = (Receiver){source, is_read ? local : NULL};
  Value value = local != NULL ? lower_value(self, source) : lower_node(self, source);
  self->receiver = outer;
  return value;
}

static const GPtrArray *sends_kept_in(Lowering *self, const char *place) {
  return survey_sources(self->survey, FORMAT("%s #sends", place));
}

bool sends_may_lie_in(Lowering *self, const char *local) {
  return sends_kept_in(self, local)->len > 0;
}

/* Up while a local holds the failure of this `send` unread. */
static const GermVariable *unread_failure(Lowering *self, const Node *send) {
  const char *key = FORMAT("%s #unread %p", self->routine->name, (const void *)send);
  const GermVariable *flag = g_hash_table_lookup(self->shadows, key);
  if (flag == NULL) {
    flag = temporary(self, "unread_failure", GERM_TYPE_BOOL);
    g_hash_table_insert(self->shadows, (gpointer)key, (gpointer)flag);
  }
  return flag;
}

static void ignore(Lowering *self, const Node *send, GermTerm succeeded) {
  const char *message = FORMAT("`%s` fails, and nothing looks at its result", TEXT(send));
  check_on_completion(self, check_for(self, KIND_SEND, NULL, send, message), succeeded,
                      GERM_NO_TERM, GERM_NO_TERM);
}

void sends_on_result(Lowering *self, const Node *send, GermTerm succeeded) {
  Receiver receiver = self->receiver;
  if (!wants(self, KIND_SEND) || receiver.source == NULL || !passes_on(receiver.source, send))
    return;
  if (receiver.local == NULL) {
    ignore(self, send, succeeded);
  } else if (!survey_has(self->survey, FACT_REFERENCED, receiver.local)) {
    survey_add_source(self->survey, FORMAT("%s #sends", receiver.local), send);
    survey_add_source(self->survey, FORMAT("%s #sends", self->routine->name), send);
    assign(self, unread_failure(self, send), TERM(NOT, succeeded));
  }
}

void sends_on_read(Lowering *self, const char *local) {
  const GPtrArray *sends = sends_kept_in(self, local);
  for (guint i = 0; i < sends->len; i++)
    assign(self, unread_failure(self, sends->pdata[i]), GERM_FALSE);
}

static void abandon(Lowering *self, const GPtrArray *sends) {
  for (guint i = 0; i < sends->len; i++)
    ignore(self, sends->pdata[i], TERM(NOT, unread_failure(self, sends->pdata[i])->symbol));
}

void sends_on_overwriting(Lowering *self, const char *local) {
  abandon(self, sends_kept_in(self, local));
  sends_on_read(self, local);
}

void sends_on_leaving(Lowering *self) {
  abandon(self, sends_kept_in(self, self->routine->name));
}
