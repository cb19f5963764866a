#include "solver/expand.h"

#include "term/bounds.h"
#include "term/integer.h"
#include "term/simplify.h"

enum {
  MAX_WINDOWS = 4,      /* A wrap over more windows than this divides instead of comparing. */
  MAX_SPELLED_BITS = 8, /* A BIT_AND with an operand this narrow goes bit by bit. */
};

static bool is_positive(const GermContext *context, GermTerm term) {
  return interval_below(context, interval_point(SMALL(0)), bounds_of(context, term));
}

static GermTerm negated_if(GermContext *context, GermTerm condition, GermTerm term) {
  return make_ite(context, condition, make_sub(context, SMALL(0), term), term);
}

static GermTerm expand_division(GermContext *context, GermOp op, GermTerm left, GermTerm right) {
  bool wants_quotient = op == GERM_OP_QUOT || op == GERM_OP_DIV;
  bool truncates = op == GERM_OP_QUOT || op == GERM_OP_REM;
  if (!truncates && is_positive(context, right))
    return GERM_NO_TERM;
  GermTerm right_negative = make_lt(context, right, SMALL(0));
  /* The maximum changes only a divisor of 0, and shows in the bounds. */
  GermTerm divisor =
      make_extremum(context, GERM_OP_MAX, negated_if(context, right_negative, right), SMALL(1));
  GermTerm turned = truncates ? make_lt(context, left, SMALL(0)) : right_negative;
  GermTerm result = term_intern(context, wants_quotient ? GERM_OP_DIV : GERM_OP_MOD, 0,
                                GERM_OPERANDS(negated_if(context, turned, left), divisor));
  if (op == GERM_OP_QUOT)
    result = negated_if(context, right_negative, negated_if(context, turned, result));
  else if (!wants_quotient)
    result = negated_if(context, turned, result);
  return make_ite(context, make_eq(context, right, SMALL(0)), wants_quotient ? SMALL(0) : left,
                  result);
}

static GermTerm expand_wrap(GermContext *context, GermTerm value, GermTerm low, GermTerm size) {
  GermTerm offset = make_sub(context, value, low);
  Interval windows = bounds_of_application(context, GERM_OP_DIV, GERM_OPERANDS(offset, size), NULL);
  if (!interval_is_finite(windows) ||
      germ_int_compare(context, windows.high, int_plus(context, windows.low, MAX_WINDOWS)) >= 0)
    return make_add(context, low, TERM_INTERN(context, MOD, offset, size));
  GermTerm shift = INT_OP(context, MUL, windows.high, size);
  for (GermTerm window = windows.high; window != windows.low;) {
    GermTerm start = INT_OP(context, MUL, window, size);
    window = int_plus(context, window, -1);
    shift = make_ite(context, make_lt(context, offset, start), INT_OP(context, MUL, window, size),
                     shift);
  }
  return make_sub(context, value, shift);
}

static GermTerm low_bits(GermContext *context, GermTerm value, size_t count) {
  if (count == 0)
    return SMALL(0);
  return make_division(context, GERM_OP_MOD, value, germ_int_power_of_two(context, count));
}

/* One difference of remainders for each run of ones in the mask. */
static GermTerm apply_mask(GermContext *context, GermTerm value, GermTerm mask) {
  IntView view;
  mpz_srcptr bits = int_view(context, mask, &view);
  const mp_bitcnt_t none = ~(mp_bitcnt_t)0;
  GermTerm total = SMALL(0);
  for (mp_bitcnt_t start = mpz_scan1(bits, 0); start != none;) {
    mp_bitcnt_t end = mpz_scan0(bits, start);
    GermTerm upper = end == none ? value : low_bits(context, value, end);
    total = make_add(context, total, make_sub(context, upper, low_bits(context, value, start)));
    start = end == none ? none : mpz_scan1(bits, end);
  }
  return total;
}

static bool is_narrow(const GermContext *context, GermTerm term) {
  return interval_within(context, bounds_of(context, term),
                         (Interval){SMALL(0), SMALL((1 << MAX_SPELLED_BITS) - 1)});
}

static GermTerm conjoin_bits(GermContext *context, GermTerm value, GermTerm narrow) {
  GermTerm total = SMALL(0);
  for (size_t i = germ_int_bits(context, bounds_of(context, narrow).high); i-- > 0;) {
    GermTerm weight = SMALL(1 << i);
    GermTerm both = make_and(context, make_le(context, weight, low_bits(context, value, i + 1)),
                             make_le(context, weight, low_bits(context, narrow, i + 1)));
    total = make_add(context, total, make_ite(context, both, weight, SMALL(0)));
  }
  return total;
}

GermTerm opaque_conjunction(GermContext *context, GermTerm term) {
  if (!is_bit_operator(op_of(context, term)))
    return GERM_NO_TERM;
  const GermTerm *in = node_of(context, term)->operands;
  if (is_int(context, in[1]) || is_narrow(context, in[0]) || is_narrow(context, in[1]))
    return GERM_NO_TERM;
  return TERM_INTERN(context, BIT_AND, in[0], in[1]);
}

static GermTerm expand_bitwise(GermContext *context, GermTerm term) {
  GermOp op = op_of(context, term);
  const GermTerm *in = node_of(context, term)->operands;
  GermTerm both = opaque_conjunction(context, term);
  if (both == term)
    return GERM_NO_TERM;
  if (is_int(context, in[1])) {
    both = apply_mask(context, in[0], in[1]);
  } else if (both == GERM_NO_TERM) {
    bool first = is_narrow(context, in[0]);
    both = conjoin_bits(context, in[first], in[!first]);
  }
  if (op == GERM_OP_BIT_AND)
    return both;
  return make_sub(context, make_add(context, in[0], in[1]),
                  make_mul(context, SMALL(op == GERM_OP_BIT_OR ? 1 : 2), both));
}

GermTerm expand_operator(GermContext *context, GermTerm term) {
  GermOp op = op_of(context, term);
  if (op < GERM_OP_QUOT || op > GERM_OP_BIT_XOR)
    return GERM_NO_TERM;
  const GermTerm *in = node_of(context, term)->operands;
  if (op == GERM_OP_MIN || op == GERM_OP_MAX)
    return make_ite(context, make_le(context, in[0], in[1]), in[op == GERM_OP_MAX],
                    in[op == GERM_OP_MIN]);
  if (op == GERM_OP_WRAP)
    return expand_wrap(context, in[0], in[1], in[2]);
  if (is_bit_operator(op))
    return expand_bitwise(context, term);
  return expand_division(context, op, in[0], in[1]);
}
