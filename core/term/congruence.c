/* Equations between wrapped words, solved modulo the word's size. Keys such as `wrap(k * i + 1)`
 * and `wrap(k * i + 4)` are then told apart as they are built, and a solver never meets the large
 * factor `k`, on which it would search. */
#include "bounds.h"
#include "integer.h"
#include "linear.h"
#include "simplify.h"

enum { MAX_LISTED_SOLUTIONS = 3 };

/* sum == residue (mod modulus), for a residue from 0 up to the modulus. */
static GermTerm has_residue(GermContext *context, GermTerm sum, GermTerm residue,
                            GermTerm modulus) {
  Interval bounds = bounds_of(context, sum);
  if (interval_is_finite(bounds)) {
    GermTerm value = int_wrap(context, residue, bounds.low, modulus);
    GermTerm reach = INT_OP(context, MUL, modulus, SMALL(MAX_LISTED_SOLUTIONS));
    if (germ_int_compare(context, INT_OP(context, ADD, value, reach), bounds.high) > 0) {
      GermTerm any = GERM_FALSE;
      for (; germ_int_compare(context, value, bounds.high) <= 0;
           value = INT_OP(context, ADD, value, modulus))
        any = make_or(context, any, make_plain_eq(context, sum, value));
      return any;
    }
  }
  return make_plain_eq(context, make_division(context, GERM_OP_MOD, sum, modulus), residue);
}

static GermTerm is_multiple(GermContext *context, GermTerm term, GermTerm modulus) {
  Linear sum;
  linear_init(&sum, context, term);
  GermTerm content = linear_content(&sum);
  GermTerm shared = int_gcd(context, content, modulus);
  if (!int_divides(context, shared, sum.constant))
    return GERM_FALSE;
  if (shared == modulus)
    return GERM_TRUE;
  modulus = INT_OP(context, DIV, modulus, shared);
  GermTerm inverse = int_inverse(context, INT_OP(context, DIV, content, shared), modulus);
  GermTerm target = INT_OP(context, DIV, int_negate(context, sum.constant), shared);
  GermTerm residue = INT_OP(context, MOD, INT_OP(context, MUL, target, inverse), modulus);
  linear_divide(&sum, content);
  sum.constant = SMALL(0);
  return has_residue(context, linear_term(&sum), residue, modulus);
}

GermTerm equate_wrapped(GermContext *context, GermTerm left, GermTerm right) {
  bool turned = op_of(context, left) != GERM_OP_WRAP;
  GermTerm other = turned ? left : right;
  if (op_of(context, turned ? right : left) != GERM_OP_WRAP)
    return GERM_NO_TERM;
  const GermTerm *wrap = node_of(context, turned ? right : left)->operands;
  if (op_of(context, other) == GERM_OP_WRAP && operand_of(context, other, 1) == wrap[1] &&
      operand_of(context, other, 2) == wrap[2])
    other = operand_of(context, other, 0);
  else if (!is_int(context, other))
    return GERM_NO_TERM;
  else if (int_wrap(context, other, wrap[1], wrap[2]) != other)
    return GERM_FALSE;
  return is_multiple(context, make_sub(context, wrap[0], other), wrap[2]);
}
