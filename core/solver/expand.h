/* GERM's operators in terms of those that integer solvers know. */
#ifndef CORE_SOLVER_EXPAND_H
#define CORE_SOLVER_EXPAND_H

#include "term/store.h"

/* An equal term over the same operands, or GERM_NO_TERM if the simplified `term` is primitive:
 * a connective, a comparison, a sum, a product, a map operation, a call, a DIV or MOD by a term
 * whose bounds are positive, or a BIT_AND that only lemmas describe. */
GermTerm expand_operator(GermContext *context, GermTerm term);

/* The primitive BIT_AND on which the expansion of `term` rests, or GERM_NO_TERM. */
GermTerm opaque_conjunction(GermContext *context, GermTerm term);

static inline bool is_bit_operator(GermOp op) {
  return op == GERM_OP_BIT_AND || op == GERM_OP_BIT_OR || op == GERM_OP_BIT_XOR;
}

#endif
