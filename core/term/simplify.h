/* The simplifying constructors. Their operands have the right sorts; each result equals the plain
 * application for all values of the symbols within their types. */
#ifndef CORE_TERM_SIMPLIFY_H
#define CORE_TERM_SIMPLIFY_H

#include "term/store.h"

/* Any operator; `detail` is a call's intrinsic. */
GermTerm make_application(GermContext *context, GermOp op, int32_t detail, const GermTerm *operands,
                          size_t count);
/* The same, but runs every intrinsic whose arguments are constant. */
GermTerm make_evaluation(GermContext *context, GermOp op, int32_t detail, const GermTerm *operands,
                         size_t count);

/* logic.c */
GermTerm make_not(GermContext *context, GermTerm operand);
GermTerm make_and(GermContext *context, GermTerm left, GermTerm right);
GermTerm make_or(GermContext *context, GermTerm left, GermTerm right);
GermTerm make_implies(GermContext *context, GermTerm left, GermTerm right);
GermTerm make_ite(GermContext *context, GermTerm condition, GermTerm yes, GermTerm no);

/* compare.c */
GermTerm make_eq(GermContext *context, GermTerm left, GermTerm right);
GermTerm make_plain_eq(GermContext *context, GermTerm left, GermTerm right); /* Opens no wrap. */
GermTerm make_le(GermContext *context, GermTerm left, GermTerm right);
GermTerm make_lt(GermContext *context, GermTerm left, GermTerm right);
GermTerm make_between(GermContext *context, GermTerm from, GermTerm key, GermTerm until);

/* congruence.c: GERM_NO_TERM unless a wrap meets a constant or a wrap into the same range. */
GermTerm equate_wrapped(GermContext *context, GermTerm left, GermTerm right);

/* arithmetic.c */
GermTerm add_multiple(GermContext *context, GermTerm base, GermTerm factor, GermTerm term);
GermTerm make_add(GermContext *context, GermTerm left, GermTerm right);
GermTerm make_sub(GermContext *context, GermTerm left, GermTerm right);
GermTerm make_mul(GermContext *context, GermTerm left, GermTerm right);
GermTerm make_division(GermContext *context, GermOp op, GermTerm left, GermTerm right);
GermTerm make_extremum(GermContext *context, GermOp op, GermTerm left, GermTerm right);
GermTerm make_wrap(GermContext *context, GermTerm value, GermTerm low, GermTerm size);
GermTerm make_bitwise(GermContext *context, GermOp op, GermTerm left, GermTerm right);

/* map.c */
GermTerm make_select(GermContext *context, GermTerm map, GermTerm key);
GermTerm make_store(GermContext *context, GermTerm map, GermTerm key, GermTerm value);
GermTerm make_sum(GermContext *context, GermTerm map, GermTerm from, GermTerm until);

/* quantifier.c */
bool term_mentions(GermContext *context, GermTerm term, GermTerm symbol); /* Freely. */
/* The body at `key`. Without `runs_calls`, the parts that lack the symbol stay as they are. */
GermTerm instantiate(GermContext *context, GermTerm body, GermTerm symbol, GermTerm key,
                     bool runs_calls);
GermTerm make_forall(GermContext *context, GermTerm symbol, GermTerm from, GermTerm until,
                     GermTerm body, bool runs_calls);

/* tabulate.c */
GermTerm make_tabulation(GermContext *context, const GermTerm *operands, bool runs_calls);

#endif
