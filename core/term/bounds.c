#include "bounds.h"

#include "integer.h"

/* Repeated squaring would make bounds that take longer to compute than any proof. */
enum { MAX_BOUND_BITS = 1100 };

static const Interval everything = {GERM_NO_TERM, GERM_NO_TERM};

/* An open side stays open. */
static GermTerm combine(GermContext *context, GermOp op, GermTerm left, GermTerm right) {
  if (left == GERM_NO_TERM || right == GERM_NO_TERM)
    return GERM_NO_TERM;
  return int_operate(context, op, left, right);
}

/* An open side gives way to the other. */
static GermTerm tighter(GermContext *context, GermOp op, GermTerm left, GermTerm right) {
  if (left == GERM_NO_TERM || right == GERM_NO_TERM)
    return left == GERM_NO_TERM ? right : left;
  return int_operate(context, op, left, right);
}

Interval interval_hull(GermContext *context, Interval left, Interval right) {
  return (Interval){combine(context, GERM_OP_MIN, left.low, right.low),
                    combine(context, GERM_OP_MAX, left.high, right.high)};
}

Interval interval_meet(GermContext *context, Interval left, Interval right) {
  return (Interval){tighter(context, GERM_OP_MAX, left.low, right.low),
                    tighter(context, GERM_OP_MIN, left.high, right.high)};
}

bool interval_at_most(const GermContext *context, Interval left, Interval right) {
  return left.high != GERM_NO_TERM && right.low != GERM_NO_TERM &&
         germ_int_compare(context, left.high, right.low) <= 0;
}

bool interval_below(const GermContext *context, Interval left, Interval right) {
  return left.high != right.low && interval_at_most(context, left, right);
}

bool interval_within(const GermContext *context, Interval inner, Interval outer) {
  return (outer.low == GERM_NO_TERM ||
          interval_at_most(context, interval_point(outer.low), inner)) &&
         (outer.high == GERM_NO_TERM ||
          interval_at_most(context, inner, interval_point(outer.high)));
}

static Interval add(GermContext *context, Interval left, Interval right) {
  return (Interval){combine(context, GERM_OP_ADD, left.low, right.low),
                    combine(context, GERM_OP_ADD, left.high, right.high)};
}

static Interval negate(GermContext *context, Interval self) {
  return (Interval){combine(context, GERM_OP_SUB, SMALL(0), self.high),
                    combine(context, GERM_OP_SUB, SMALL(0), self.low)};
}

static Interval with_zero(GermContext *context, Interval self) {
  return interval_hull(context, self, interval_point(SMALL(0)));
}

static GermTerm magnitude(GermContext *context, Interval self) {
  return combine(context, GERM_OP_MAX, self.high, negate(context, self).high);
}

static Interval multiply(GermContext *context, Interval left, Interval right) {
  Interval product = everything;
  bool open_below = false;
  bool open_above = false;
  for (int corner = 0; corner < 4; corner++) {
    GermTerm a = corner & 1 ? left.high : left.low;
    GermTerm b = corner & 2 ? right.high : right.low;
    int sign = (a != GERM_NO_TERM ? int_sign(context, a) : (corner & 1) * 2 - 1) *
               (b != GERM_NO_TERM ? int_sign(context, b) : (corner & 2) - 1);
    GermTerm value = sign == 0 ? SMALL(0) : combine(context, GERM_OP_MUL, a, b);
    open_below |= value == GERM_NO_TERM && sign < 0;
    open_above |= value == GERM_NO_TERM && sign > 0;
    product.low = tighter(context, GERM_OP_MIN, product.low, value);
    product.high = tighter(context, GERM_OP_MAX, product.high, value);
  }
  return (Interval){open_below ? GERM_NO_TERM : product.low,
                    open_above ? GERM_NO_TERM : product.high};
}

static Interval divide(GermContext *context, GermOp op, Interval left, Interval right) {
  if (interval_below(context, interval_point(SMALL(0)), right)) {
    Interval by_least = {combine(context, op, left.low, right.low),
                         combine(context, op, left.high, right.low)};
    return right.low == right.high ? by_least : with_zero(context, by_least);
  }
  if (interval_is_natural(context, right))
    return with_zero(context, left);
  return with_zero(context, interval_hull(context, left, negate(context, left)));
}

static Interval remainder_of(GermContext *context, GermOp op, Interval left, Interval right) {
  bool never_zero = interval_disjoint(context, right, interval_point(SMALL(0)));
  GermTerm most = combine(context, GERM_OP_SUB, magnitude(context, right), SMALL(1));
  Interval by_divisor = {combine(context, GERM_OP_SUB, SMALL(0), most), most};
  bool like_truncation = op == GERM_OP_REM || (interval_is_natural(context, left) &&
                                               interval_is_natural(context, right));
  if (like_truncation)
    return interval_meet(context, with_zero(context, left), never_zero ? by_divisor : everything);
  if (never_zero && interval_is_natural(context, right))
    return (Interval){SMALL(0), most};
  return with_zero(context, interval_hull(context, left, right));
}

static Interval bitwise(GermContext *context, GermOp op, Interval left, Interval right) {
  bool left_natural = interval_is_natural(context, left);
  bool right_natural = interval_is_natural(context, right);
  if (op == GERM_OP_BIT_AND && (left_natural || right_natural))
    return (Interval){SMALL(0),
                      tighter(context, GERM_OP_MIN, left_natural ? left.high : GERM_NO_TERM,
                              right_natural ? right.high : GERM_NO_TERM)};
  Interval both = interval_hull(context, left, right);
  Interval result = everything;
  if (interval_is_finite(both)) {
    GermTerm complement = int_plus(context, int_negate(context, both.low), -1);
    GermTerm widest = INT_OP(context, MAX, both.high, complement);
    GermTerm limit = germ_int_power_of_two(context, (uint32_t)germ_int_bits(context, widest));
    result = (Interval){int_negate(context, limit), int_plus(context, limit, -1)};
  }
  if (left_natural && right_natural)
    result.low = SMALL(0);
  return result;
}

static Interval wrap(GermContext *context, Interval inner, GermTerm low, GermTerm size) {
  Interval window = {low, int_plus(context, INT_OP(context, ADD, low, size), -1)};
  return interval_within(context, inner, window) ? inner : window;
}

static Interval sum_of_entries(GermContext *context, Interval entries, Interval from,
                               Interval until) {
  GermTerm longest = combine(context, GERM_OP_SUB, until.high, from.low);
  Interval count = {SMALL(0), combine(context, GERM_OP_MAX, longest, SMALL(0))};
  return multiply(context, entries, count);
}

static Interval compute(GermContext *context, GermOp op, const GermTerm *operands,
                        const Interval *in) {
  switch (op) {
  case GERM_OP_OLD:
  case GERM_OP_FILL:
  case GERM_OP_SELECT:
    return in[0];
  case GERM_OP_STORE:
    return interval_hull(context, in[0], in[2]);
  case GERM_OP_ITE:
    return interval_hull(context, in[1], in[2]);
  case GERM_OP_TABULATE:
    return interval_hull(context, in[BINDER_BODY], in[TABULATION_BASE]);
  case GERM_OP_NEG:
    return negate(context, in[0]);
  case GERM_OP_SUB:
    return add(context, in[0], negate(context, in[1]));
  case GERM_OP_MUL:
    return interval_meet(context, multiply(context, in[0], in[1]),
                         operands[0] == operands[1] ? (Interval){.low = SMALL(0)} : everything);
  case GERM_OP_QUOT:
  case GERM_OP_DIV:
    return divide(context, op, in[0], in[1]);
  case GERM_OP_REM:
  case GERM_OP_MOD:
    return remainder_of(context, op, in[0], in[1]);
  case GERM_OP_MIN:
    return (Interval){combine(context, op, in[0].low, in[1].low),
                      tighter(context, op, in[0].high, in[1].high)};
  case GERM_OP_MAX:
    return (Interval){tighter(context, op, in[0].low, in[1].low),
                      combine(context, op, in[0].high, in[1].high)};
  case GERM_OP_WRAP:
    return wrap(context, in[0], operands[1], operands[2]);
  case GERM_OP_BIT_AND:
  case GERM_OP_BIT_OR:
  case GERM_OP_BIT_XOR:
    return bitwise(context, op, in[0], in[1]);
  case GERM_OP_SUM:
    return sum_of_entries(context, in[0], in[1], in[2]);
  default:
    return everything;
  }
}

static GermTerm unless_huge(const GermContext *context, GermTerm bound) {
  bool huge = !is_small(bound) && germ_int_bits(context, bound) > MAX_BOUND_BITS;
  return huge ? GERM_NO_TERM : bound;
}

Interval bounds_of_application(GermContext *context, GermOp op, const GermTerm *operands,
                               size_t count, const BoundsSource *source) {
  Interval in[MAX_BINDER_ARITY] = {0};
  Interval total = interval_point(SMALL(0));
  for (size_t i = 0; i < count; i++) {
    Interval operand = source != NULL ? source->lookup(source->user, operands[i])
                                      : bounds_of(context, operands[i]);
    if (op == GERM_OP_ADD)
      total = add(context, total, operand);
    else if (i < G_N_ELEMENTS(in))
      in[i] = operand;
  }
  if (op != GERM_OP_ADD)
    total = compute(context, op, operands, in);
  if (op == GERM_OP_ADD || op == GERM_OP_MUL)
    total = (Interval){unless_huge(context, total.low), unless_huge(context, total.high)};
  return total;
}
