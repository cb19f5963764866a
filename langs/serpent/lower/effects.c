#include "effects.h"

#include "flow.h"

enum { CHEAPEST_EFFECT = 5000 }; /* In gas. */
#define HAD_EFFECT "#effect"

GermTerm is_frugal(Lowering *self) {
  return self->is_exact ? self->globals->on_stipend->symbol : germ_bool(self->routine->is_frugal);
}

GermTerm call_is_frugal(Lowering *self, GermTerm gas, GermTerm value) {
  return TERM(OR, is_frugal(self), call_has_less_gas(self, gas, value, CHEAPEST_EFFECT));
}

void effects_attempt(Lowering *self, GermTerm condition) {
  if (condition == GERM_FALSE)
    return;
  routine_note(self, FACT_HAS_EFFECTS);
  throw_if(self, TERM(AND, is_frugal(self), condition));
  if (condition == GERM_TRUE)
    flow_learn(self, HAD_EFFECT);
}

bool effects_rule_out(const Lowering *self) {
  return self->routine->is_frugal && flow_knows(self, HAD_EFFECT);
}

static const char *throw_key(Lowering *self, uint32_t ordinal) {
  return FORMAT("%s %u", self->routine->name, ordinal);
}

void effects_on_throw(Lowering *self) {
  survey_note(self->survey, FACT_THROWS, throw_key(self, self->routine->throws++));
}

bool throw_may_follow(Lowering *self) {
  const Routine *routine = self->routine;
  return routine_has(self, FACT_SELF_CALLED) ||
         survey_has(self->survey, FACT_THROWS,
                    throw_key(self, routine->open_loops > 0 ? 0 : routine->throws));
}

static void note_if_frugal(Lowering *self, Fact fact) {
  if (!self->front->has_ended && !self->routine->is_deployment && !flow_knows(self, HAD_EFFECT))
    routine_note(self, fact);
}

void effects_on_check(Lowering *self) {
  note_if_frugal(self, FACT_CHECKS_FRUGALLY);
}

void effects_on_late_check(Lowering *self) {
  note_if_frugal(self, FACT_CHECKS_LATE);
}

void effects_on_leaving(Lowering *self) {
  if (routine_has(self, FACT_CHECKS_LATE))
    effects_on_check(self);
}

void effects_on_self_call(Lowering *self, const Routine *callee) {
  if (survey_has(self->survey, FACT_CHECKS_FRUGALLY, callee->name))
    effects_on_check(self);
  if (callee->function == NULL)
    return;
  if (survey_has(self->survey, FACT_HAS_EFFECTS, callee->name))
    routine_note(self, FACT_HAS_EFFECTS);
  if (routine_has(self, FACT_HAS_EFFECTS))
    survey_note(self->survey, FACT_HAS_EFFECTS, callee->name);
}
