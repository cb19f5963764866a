/* Comparisons become `sum <= constant` or `sum == constant`, where the sum's factors have no
 * common divisor and the first is positive. */
#include "bounds.h"
#include "integer.h"
#include "linear.h"
#include "parts.h"
#include "simplify.h"

/* How deep a comparison moves into conditionals with a constant arm, which is how languages with
 * no booleans write their truth values. */
enum { CONDITIONAL_DEPTH = 4 };

static GermTerm compare(GermContext *context, GermOp op, GermTerm left, GermTerm right, int depth);

static GermTerm decide_by_bounds(const GermContext *context, GermOp op, GermTerm left,
                                 GermTerm right) {
  Interval a = bounds_of(context, left);
  Interval b = bounds_of(context, right);
  if (left == right ||
      (interval_at_most(context, a, b) && (op == GERM_OP_LE || interval_at_most(context, b, a))))
    return GERM_TRUE;
  if (interval_below(context, b, a) || (op == GERM_OP_EQ && interval_below(context, a, b)))
    return GERM_FALSE;
  return GERM_NO_TERM;
}

static GermTerm compare_with_constant(GermContext *context, GermOp op, GermTerm sum,
                                      GermTerm constant, int depth) {
  GermTerm decided = decide_by_bounds(context, op, sum, constant);
  if (decided != GERM_NO_TERM)
    return decided;
  const Node *node = node_of(context, sum);
  if (node->op == GERM_OP_ITE && depth > 0 &&
      (is_int(context, node->operands[1]) || is_int(context, node->operands[2]))) {
    GermTerm yes = compare(context, op, node->operands[1], constant, depth - 1);
    GermTerm no = compare(context, op, node->operands[2], constant, depth - 1);
    return make_ite(context, node->operands[0], yes, no);
  }
  return term_intern(context, op, 0, GERM_OPERANDS(sum, constant));
}

static GermTerm compare_sum(const Linear *sum, GermOp op, GermTerm limit, int depth) {
  GermContext *context = sum->context;
  PartLimits parts;
  if (!separate_parts(sum, op, limit, &parts))
    return compare_with_constant(context, op, linear_term(sum), limit, depth);
  GermTerm high = compare(context, op, parts.high, parts.high_limit, depth);
  return make_and(context, high, compare(context, op, parts.low, parts.low_limit, depth));
}

static GermTerm compare(GermContext *context, GermOp op, GermTerm left, GermTerm right, int depth) {
  GermTerm decided = decide_by_bounds(context, op, left, right);
  if (decided != GERM_NO_TERM)
    return decided;
  Linear sum;
  linear_init(&sum, context, left);
  linear_add(&sum, SMALL(-1), right);
  GermTerm limit = int_negate(context, sum.constant);
  if (sum.count == 0)
    return decide_by_bounds(context, op, SMALL(0), limit);

  GermTerm divisor = linear_content(&sum);
  if (op == GERM_OP_EQ && !int_divides(context, divisor, limit))
    return GERM_FALSE;
  limit = INT_OP(context, DIV, limit, divisor);
  bool flipped = int_sign(context, sum.summands[0].factor) < 0;
  linear_divide(&sum, flipped ? int_negate(context, divisor) : divisor);
  sum.constant = SMALL(0);
  if (flipped) /* -s <= k is !(s <= -k - 1). */
    limit = int_plus(context, int_negate(context, limit), op == GERM_OP_LE ? -1 : 0);
  GermTerm result = compare_sum(&sum, op, limit, depth);
  return flipped && op == GERM_OP_LE ? make_not(context, result) : result;
}

static GermTerm make_iff(GermContext *context, GermTerm left, GermTerm right) {
  GermTerm first = MIN(left, right); /* The constants have the least handles. */
  GermTerm second = MAX(left, right);
  if (is_constant(context, first))
    return first == GERM_TRUE ? second : make_not(context, second);
  if (first == second)
    return GERM_TRUE;
  if (op_of(context, second) == GERM_OP_NOT && operand_of(context, second, 0) == first)
    return GERM_FALSE;
  return TERM_INTERN(context, EQ, first, second);
}

GermTerm make_eq(GermContext *context, GermTerm left, GermTerm right) {
  if (sort_of(context, left) == GERM_SORT_BOOL)
    return make_iff(context, left, right);
  GermTerm solved = equate_wrapped(context, left, right);
  return solved != GERM_NO_TERM ? solved : make_plain_eq(context, left, right);
}

GermTerm make_plain_eq(GermContext *context, GermTerm left, GermTerm right) {
  return compare(context, GERM_OP_EQ, left, right, CONDITIONAL_DEPTH);
}

GermTerm make_le(GermContext *context, GermTerm left, GermTerm right) {
  return compare(context, GERM_OP_LE, left, right, CONDITIONAL_DEPTH);
}

GermTerm make_lt(GermContext *context, GermTerm left, GermTerm right) {
  return make_not(context, compare(context, GERM_OP_LE, right, left, CONDITIONAL_DEPTH));
}

GermTerm make_between(GermContext *context, GermTerm from, GermTerm key, GermTerm until) {
  GermTerm started = make_le(context, from, key);
  return make_and(context, started, make_lt(context, key, until));
}
