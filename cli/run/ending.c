#include "ending.h"

#include "../input.h"
#include "../quote.h"
#include "blocks.h"
#include "condition.h"

#include <inttypes.h>

enum { MOST_DOUBTS = 20 };

typedef struct Doubt {
  const GermCheck *check;
  GermTerm when;
} Doubt;

static bool note_failure(void *user, const GermEvent *event) {
  Ending *self = user;
  if (event->value == GERM_FALSE && event->guard == GERM_TRUE && self->failed == NULL)
    self->failed = event->check;
  return true;
}

static bool note_symbolic(void *user, const GermEvent *event) {
  Ending *self = user;
  GermContext *context = germ_program_context(self->program);
  if (event->kind == GERM_EVENT_END) {
    germ_state_free(self->last);
    self->last = germ_state_copy(event->state);
  } else if (event->kind == GERM_EVENT_BOUND && self->cut == GERM_NO_SPAN) {
    self->cut = event->cut->span;
  } else if (event->kind == GERM_EVENT_CHECK && self->doubts->len < MOST_DOUBTS) {
    Doubt doubt = {event->check,
                   GERM_APPLY(context, AND, event->guard, GERM_APPLY(context, NOT, event->value))};
    if (doubt.when != GERM_TRUE && condition_may_hold(context, doubt.when))
      g_array_append_val(self->doubts, doubt);
  }
  return true;
}

/* Listening to checks slows a run down, and the outcome tells of those that end it. */
static bool has_continuing_check(const GermProgram *program) {
  const GermCheck *check = NULL;
  for (uint32_t i = 0; (check = germ_program_check(program, i)) != NULL; i++)
    if ((check->flags & GERM_CHECK_CONTINUES) != 0)
      return true;
  return false;
}

void ending_listen(Ending *self, const GermProgram *program, GermRun *run, uint64_t fuel,
                   bool symbolic) {
  *self = (Ending){.program = program, .fuel = fuel};
  if (symbolic || has_continuing_check(program))
    germ_run_listen(run, GERM_EVENT_CHECK, note_failure, self);
  if (!symbolic)
    return;
  self->doubts = g_array_new(false, false, sizeof(Doubt));
  germ_run_listen(run, GERM_EVENT_CHECK | GERM_EVENT_BOUND | GERM_EVENT_END, note_symbolic, self);
}

void ending_clear(Ending *self) {
  g_clear_pointer(&self->doubts, g_array_unref);
  germ_state_free(self->last);
}

static json_t *place_with(const Ending *self, GermSpan span, const char *message) {
  json_t *place = adopt_json(germ_span_json(germ_program_context(self->program), span));
  field_set_text(place, "message", message);
  return place;
}

static json_t *check_json(const Ending *self, const GermCheck *check) {
  json_t *entry = place_with(self, check->span, check->message);
  field_set_text(entry, "kind", check->kind);
  return entry;
}

static json_t *state_json(const GermProgram *program, const GermState *state) {
  json_t *values = json_object();
  const GermVariable *variable = NULL;
  for (uint32_t i = 0; state != NULL && (variable = germ_program_variable(program, i)) != NULL;
       i++) {
    if (variable->owner != NULL || (variable->flags & GERM_VARIABLE_HIDDEN) != 0)
      continue;
    g_autofree char *text =
        value_text_of(program, germ_state_value(state, variable), variable->type);
    field_set_text(values, variable->name, text);
  }
  return values;
}

static json_t *doubts_json(const Ending *self) {
  json_t *doubts = json_array();
  for (guint i = 0; i < self->doubts->len; i++) {
    Doubt doubt = g_array_index(self->doubts, Doubt, i);
    g_autofree char *when = value_text_of(self->program, doubt.when, GERM_TYPE_BOOL);
    json_t *entry = check_json(self, doubt.check);
    field_set_text(entry, "when", when);
    json_array_append_new(doubts, entry);
  }
  return doubts;
}

/* Adds the place and the cause of an early end, and returns the outcome's name. */
static const char *explain_stop(const Ending *self, const GermRun *run, GermOutcome outcome,
                                json_t *report) {
  g_autofree char *spent =
      g_strdup_printf("stopped after %" PRIu64 " iterations and calls; see --fuel", self->fuel);
  const char *message = "an assumption does not hold";
  GermSpan span = germ_run_last_span(run);
  if (outcome == GERM_OUTCOME_OUT_OF_FUEL) {
    message = germ_run_fuel_used(run) >= self->fuel
                  ? spent
                  : "the calls are too deep, or a number too large";
  } else if (outcome == GERM_OUTCOME_EXHAUSTED) {
    message = germ_context_exhausted(germ_program_context(self->program));
  } else if (self->cut != GERM_NO_SPAN) {
    message = "all runs are cut off here; raise --bound";
    span = self->cut;
  }
  json_object_set_new(report, "stop", place_with(self, span, message));
  return outcome >= GERM_OUTCOME_OUT_OF_FUEL || self->cut != GERM_NO_SPAN ? "out-of-fuel"
                                                                          : "blocked";
}

int ending_report_refusal(const GermProgram *program, const GermRun *run, json_t *report) {
  Ending self = {.program = program};
  field_set_text(report, "outcome", "refused");
  json_object_set_new(report, "stop",
                      place_with(&self, germ_run_last_span(run), germ_run_refusal(run)));
  return STATUS_ERROR;
}

int ending_report(const Ending *self, const GermRun *run, GermOutcome outcome, json_t *report) {
  bool symbolic = self->doubts != NULL;
  const GermCheck *failed = self->failed != NULL ? self->failed : germ_run_failed_check(run);
  const GermState *state = symbolic ? self->last : germ_run_state(run);
  bool ended = state != NULL && outcome <= GERM_OUTCOME_THROW;
  bool thrown = ended && (outcome == GERM_OUTCOME_THROW ||
                          germ_state_value(state, germ_program_thrown(self->program)) == GERM_TRUE);
  field_set_text(report, "outcome", failed != NULL ? "failed" : thrown ? "throw" : "ok");
  json_object_set_new(report, "state", state_json(self->program, state));
  if (failed != NULL)
    json_object_set_new(report, "check", check_json(self, failed));
  else if (!ended)
    field_set_text(report, "outcome", explain_stop(self, run, outcome, report));
  else if (self->cut != GERM_NO_SPAN)
    json_object_set_new(report, "cut",
                        place_with(self, self->cut, "longer runs are left out; see --bound"));
  if (symbolic)
    json_object_set_new(report, "undecided", doubts_json(self));
  if (failed != NULL)
    return STATUS_VIOLATED;
  return ended ? STATUS_OK : STATUS_UNDECIDED;
}

static void print_place(const char *path, const json_t *place, Style style, const char *label) {
  if (place == NULL)
    return;
  g_autoptr(GString) message = g_string_new(field_text(place, "message"));
  if (field_text(place, "when")[0] != '\0')
    g_string_printf(message, "this check fails if %s", field_text(place, "when"));
  if (field_text(place, "kind")[0] != '\0')
    g_string_append_printf(message, " [%s]", field_text(place, "kind"));
  quote_message(path, place, style, label, message->str, stdout);
}

void ending_print(const char *path, const json_t *report) {
  const char *outcome = field_text(report, "outcome");
  const json_t *check = json_object_get(report, "check");
  const json_t *stop = json_object_get(report, "stop");
  const json_t *doubts = json_object_get(report, "undecided");
  for (size_t i = 0; i < json_array_size(doubts); i++)
    print_place(path, json_array_get(doubts, i), STYLE_BOLD, "note");
  print_place(path, json_object_get(report, "cut"), STYLE_BOLD, "note");
  print_place(path, check, STYLE_BAD, outcome);
  print_place(path, stop, g_str_equal(outcome, "refused") ? STYLE_BAD : STYLE_DOUBT, outcome);
  if (check == NULL && stop == NULL) {
    quote_position(path, NULL, stdout);
    paint(stdout, STYLE_GOOD, "%s", outcome);
    putchar('\n');
  }
  const char *name = NULL;
  json_t *value = NULL;
  json_object_foreach(json_object_get(report, "state"), name, value) {
    paint(stdout, STYLE_PLAIN, "  %s = %s", name, json_string_value(value));
    putchar('\n');
  }
}
