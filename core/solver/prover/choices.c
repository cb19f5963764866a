#include "choices.h"

/* A longer form gets a name, or a chain of n joins would take n^2 to write down. */
enum { MAX_SUMMANDS = 24 };

void choices_clear(Choices *self) {
  table_clear(&self->by_variable);
  table_clear(&self->indicators);
}

const Choice *choices_behind(const Choices *self, Variable variable) {
  return (const Choice *)table_get(&self->by_variable, SMALL(variable));
}

static const Form *stand_for(Choices *self, Choice choice, Interval bounds) {
  Constraints *constraints = self->constraints;
  const Form *unknown = constraints_unknown(constraints, bounds.low, bounds.high);
  constraints_equate_if(constraints, choice.condition, unknown, choice.yes);
  constraints_equate_if(constraints, negation(choice.condition), unknown, choice.no);
  Choice *kept = scratch_allocate(constraints->scratch, sizeof choice);
  *kept = choice;
  table_set(&self->by_variable, SMALL(unknown->summands[0].variable), (uint64_t)kept);
  return unknown;
}

const Form *choices_indicator(Choices *self, Literal literal) {
  Scratch *scratch = self->constraints->scratch;
  const Form *one = form_of_constant(scratch, SMALL(1));
  uint32_t proposition = proposition_of(literal);
  const Form *plain = (const Form *)table_get(&self->indicators, proposition);
  if (plain == NULL) {
    Choice choice = {literal_for(proposition, true), one, form_of_constant(scratch, SMALL(0))};
    plain = stand_for(self, choice, (Interval){SMALL(0), SMALL(1)});
    table_set(&self->indicators, proposition, (uint64_t)plain);
  }
  return is_negated(literal) ? form_subtract(scratch, one, plain) : plain;
}

const Form *choices_select(Choices *self, Choice choice, Interval bounds) {
  Constraints *constraints = self->constraints;
  Scratch *scratch = constraints->scratch;
  if (choice.condition == ALWAYS || choice.condition == NEVER)
    return choice.condition == ALWAYS ? choice.yes : choice.no;
  const Form *change = form_subtract(scratch, choice.yes, choice.no);
  const Form *result = NULL;
  if (change->count == 0) {
    result =
        form_add(scratch, choice.no, change->constant, choices_indicator(self, choice.condition));
  } else if (change->count < MAX(choice.yes->count, choice.no->count)) {
    Choice step = {choice.condition, change, form_of_constant(scratch, SMALL(0))};
    result = form_add(scratch, choice.no, SMALL(1), stand_for(self, step, (Interval){0}));
  } else {
    return stand_for(self, choice, bounds);
  }
  if (result->count <= MAX_SUMMANDS)
    return result;
  const Form *name = constraints_unknown(constraints, bounds.low, bounds.high);
  constraints_equate_if(constraints, ALWAYS, name, result);
  return name;
}
