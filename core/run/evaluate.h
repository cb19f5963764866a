/* Evaluating an expression in the live state. Inline, since concrete runs spend their time here. */
#ifndef CORE_RUN_EVALUATE_H
#define CORE_RUN_EVALUATE_H

#include "run.h"
#include "term/integer.h"

/* Any operation on any values. GERM_NO_TERM if the run had to stop. */
GermTerm evaluate_operation(GermRun *self, const Operation *operation);
void evaluate_tell_reads(GermRun *self, const Expression *expression);

/* GERM_NO_TERM unless operands and result are small integers or truth values. */
static inline GermTerm evaluate_small(const Operation *operation) {
  if (operation->binary_op == GERM_OP_NONE || !is_small(*operation->left & *operation->right))
    return GERM_NO_TERM;
  int64_t a = small_value(*operation->left);
  int64_t b = small_value(*operation->right);
  int64_t result = 0;
  switch (operation->binary_op) {
  case GERM_OP_EQ:
    return bool_term(a == b);
  case GERM_OP_NE:
    return bool_term(a != b);
  case GERM_OP_LE:
    return bool_term(a <= b);
  case GERM_OP_LT:
    return bool_term(a < b);
  case GERM_OP_GE:
    return bool_term(a >= b);
  case GERM_OP_GT:
    return bool_term(a > b);
  default:
    return small_operate(operation->binary_op, a, b, &result) ? SMALL(result) : GERM_NO_TERM;
  }
}

/* GERM_NO_TERM if the run had to stop. */
static inline GermTerm evaluate(GermRun *self, const Expression *expression) {
  const GermState *state = &self->state;
  if (G_UNLIKELY(self->wanted & GERM_EVENT_READ))
    evaluate_tell_reads(self, expression);
  for (Load *load = expression->loads; load != expression->loads_end; load++) {
    GermLabel label = state_label(state, load->variable);
    load->value = block_term(germ_memory_read_checked(state->memory, &state->accessor, label));
  }
  for (Operation *step = expression->operations; step != expression->operations_end; step++) {
    GermTerm value = evaluate_small(step);
    if (value == GERM_NO_TERM && (value = evaluate_operation(self, step)) == GERM_NO_TERM)
      return GERM_NO_TERM;
    step->value = value;
  }
  return *expression->result;
}

#endif
