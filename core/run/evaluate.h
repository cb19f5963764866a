/* Evaluating an expression in the live state. The inline parts are where concrete runs spend
 * their time. */
#ifndef CORE_RUN_EVALUATE_H
#define CORE_RUN_EVALUATE_H

#include "run.h"
#include "term/integer.h"

/* GERM_NO_TERM if the run had to stop. */
GermTerm evaluate(GermRun *self, const Expression *expression);

#define HOT_INLINE static inline __attribute__((always_inline))

HOT_INLINE GermTerm small_result(GermOp op, int64_t a, int64_t b) {
  int64_t result = 0;
  return G_LIKELY(small_operate(op, a, b, &result)) ? SMALL(result) : GERM_NO_TERM;
}

HOT_INLINE bool is_truth(GermTerm term) {
  return term == GERM_TRUE || term == GERM_FALSE;
}

HOT_INLINE GermTerm evaluate_truths(const Operation *operation) {
  GermTerm a = *operation->left;
  GermTerm b = *operation->right;
  if (!is_truth(a) || !is_truth(b))
    return GERM_NO_TERM;
  if (operation->op == GERM_OP_NOT)
    return bool_term(a == GERM_FALSE);
  if (operation->op == GERM_OP_AND)
    return a == GERM_TRUE ? b : a;
  return operation->op != GERM_OP_OR ? GERM_NO_TERM : a == GERM_TRUE ? a : b;
}

/* GERM_NO_TERM unless operands and result are small integers or truth values. */
HOT_INLINE GermTerm evaluate_small(const Operation *operation) {
  if (G_UNLIKELY(!is_small(*operation->left & *operation->right)))
    return evaluate_truths(operation);
  int64_t a = small_value(*operation->left);
  int64_t b = small_value(*operation->right);
  switch (operation->op) {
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
  /* Naming the common operators saves a second dispatch. */
  case GERM_OP_ADD:
    return small_result(GERM_OP_ADD, a, b);
  case GERM_OP_SUB:
    return small_result(GERM_OP_SUB, a, b);
  case GERM_OP_MUL:
    return small_result(GERM_OP_MUL, a, b);
  case GERM_OP_QUOT:
    return small_result(GERM_OP_QUOT, a, b);
  case GERM_OP_REM:
    return small_result(GERM_OP_REM, a, b);
  default:
    return small_result(operation->op, a, b);
  }
}

/* No block refuses this or store_variable(): a DO_REFUSE comes before an access that it would. */
HOT_INLINE void load_variables(const GermState *state, const Expression *expression) {
  for (Load *load = expression->loads, *end = expression->loads_end; load != end; load++) {
    GermLabel label = state_label(state, load->location);
    load->value = block_term(germ_memory_read_checked(state->memory, &load->who, label));
  }
}

/* For an assignment or a choice whose variable is not special. */
HOT_INLINE void store_variable(const GermState *state, const Instruction *at, GermTerm value) {
  GermValue block = {
      .kind = at->block.kind, .environment = at->block.environment, .info = at->block.info};
  block_set_term(&block, value);
  germ_memory_write_checked(state->memory, &at->who, state_label(state, at->location), &block);
}

#endif
