#include "lowering.h"

enum { MAX_VISITS = 1000000, MAX_STATEMENTS = 1000000, POLL_INTERVAL = 4096 };

Value value_of(GermTerm term) {
  return (Value){.term = term};
}

Value value_of_truth(Lowering *self, GermTerm condition) {
  return (Value){word_of_truth(self->words, condition), .truth = condition};
}

GermTerm truth_of(Lowering *self, Value value) {
  return value.truth != GERM_NO_TERM ? value.truth : TERM(NE, value.term, NUMBER(0));
}

void enter_routine(Lowering *self, Routine *routine) {
  self->routine = routine;
  self->out = (Output){routine->builder, routine->is_deployment, .tested = routine->checks};
  if (routine->sender != NULL) {
    self->out.steady[0] = routine->sender->symbol;
    self->out.steady[1] = routine->value->symbol;
  }
}

GermSpan enter_node(Lowering *self, const Node *node) {
  GermSpan outer = self->span;
  if (node->span != GERM_NO_SPAN)
    self->span = node->span;
  if (++self->front->visits > MAX_VISITS ||
      germ_program_statement_count(self->program) > MAX_STATEMENTS)
    forest_fail(self->front->forest, self->span,
                "the contract is too large once its macros are expanded");
  if (self->front->visits % POLL_INTERVAL == 0 && germ_context_exhausted(self->context) != NULL)
    forest_fail(self->front->forest, self->span, "%s", germ_context_exhausted(self->context));
  return outer;
}

const GermVariable *shadow(Lowering *self, bool is_global, const char *key, const char *name,
                           GermType type) {
  if (is_global)
    return ghost_global(self, key, name, type);
  const GermVariable *variable = g_hash_table_lookup(self->routine->shadows, key);
  if (variable == NULL) {
    variable = temporary(self, name, type);
    g_hash_table_insert(self->routine->shadows, (gpointer)key, (gpointer)variable);
  }
  return variable;
}

static const Mishap *pin_mishaps(Lowering *self, const Mishap *mishaps) {
  const Mishap *pinned = NULL;
  for (; mishaps != NULL; mishaps = mishaps->next)
    pinned = mishaps_with(self, pinned, mishaps->operation, pin(self, mishaps->happened));
  return pinned;
}

Value pin_value(Lowering *self, Value value) {
  value.wraps = pin_mishaps(self, value.wraps);
  value.sends = pin_mishaps(self, value.sends);
  value.ideal = pin(self, value.ideal);
  value.term = pin(self, value.term);
  value.truth = GERM_NO_TERM;
  return value;
}

const Mishap *mishaps_with(Lowering *self, const Mishap *rest, const Node *operation,
                           GermTerm happened) {
  Mishap *mishap = scratch_allocate(self, sizeof(Mishap));
  *mishap = (Mishap){operation, happened, rest};
  return mishap;
}

const Mishap *mishaps_joined(Lowering *self, const Mishap *first, const Mishap *second) {
  if (second == NULL)
    return first;
  for (; first != NULL; first = first->next)
    second = mishaps_with(self, second, first->operation, first->happened);
  return second;
}

const Mishap *mishaps_when(Lowering *self, GermTerm condition, const Mishap *mishaps) {
  const Mishap *result = NULL;
  for (; mishaps != NULL; mishaps = mishaps->next)
    result =
        mishaps_with(self, result, mishaps->operation, TERM(AND, condition, mishaps->happened));
  return result;
}

GermTerm mishap_of(Lowering *self, const Mishap *mishaps, const Node *operation) {
  GermTerm happened = GERM_FALSE;
  for (; mishaps != NULL; mishaps = mishaps->next)
    if (mishaps->operation == operation)
      happened = TERM(OR, happened, mishaps->happened);
  return happened;
}

GermTerm is_self_call(Lowering *self) {
  const GermVariable *sender = self->routine->sender;
  return sender != NULL ? TERM(EQ, sender->symbol, self->globals->address->symbol) : GERM_FALSE;
}

void routine_note(Lowering *self, Fact fact) {
  survey_note(self->survey, fact, self->routine->name);
}

bool routine_has(const Lowering *self, Fact fact) {
  return survey_has(self->survey, fact, self->routine->name);
}
