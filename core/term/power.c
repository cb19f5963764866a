/* Shifts and powers by a variable, as tables and products. */
#include "bounds.h"
#include "integer.h"
#include "simplify.h"

#include <germ/derived.h>

/* Within what the bounds of a product keep. */
enum { MAX_EXACT_BITS = 2 * GERM_MAX_POWER_BITS };

static bool accepts(GermContext *context, GermTerm left, GermTerm right, bool in_range) {
  if (left == GERM_NO_TERM || right == GERM_NO_TERM)
    return false;
  if (in_range && germ_term_sort(context, left) == GERM_SORT_INT &&
      germ_term_sort(context, right) == GERM_SORT_INT)
    return true;
  germ_context_fail(context, GERM_ERR_ARGUMENT,
                    "a shift or a power needs two integers and a limit in range");
  return false;
}

/* By bisection, which keeps the term shallow. An index beyond an end counts as that end. */
static GermTerm look_up(GermContext *context, const GArray *table, GermTerm index, size_t first,
                        size_t last) {
  if (first == last)
    return term_at(table, first);
  size_t middle = (first + last) / 2;
  GermTerm is_early = make_le(context, index, SMALL(middle));
  GermTerm early = is_early != GERM_FALSE ? look_up(context, table, index, first, middle) : 0;
  GermTerm late = is_early != GERM_TRUE ? look_up(context, table, index, middle + 1, last) : 0;
  return make_ite(context, is_early, early, late);
}

/* For a constant base of magnitude above 1. The table ends with the first power from 2^bits on. */
static GermTerm tabled_power(GermContext *context, GermTerm base, GermTerm exponent,
                             uint32_t bits) {
  g_autoptr(GArray) table = term_list_new();
  term_list_add(table, SMALL(1));
  for (GermTerm power = SMALL(1); germ_int_bits(context, power) <= bits;) {
    power = INT_OP(context, MUL, power, base);
    term_list_add(table, power);
  }
  return look_up(context, table, exponent, 0, table->len - 1);
}

GermTerm germ_shift_left(GermContext *context, GermTerm value, GermTerm amount, uint32_t most) {
  if (!accepts(context, value, amount, most <= GERM_MAX_SHIFT))
    return GERM_NO_TERM;
  return make_mul(context, value, tabled_power(context, SMALL(2), amount, most));
}

GermTerm germ_shift_right(GermContext *context, GermTerm value, GermTerm amount, uint32_t most) {
  if (!accepts(context, value, amount, most <= GERM_MAX_SHIFT))
    return GERM_NO_TERM;
  return make_division(context, GERM_OP_DIV, value, tabled_power(context, SMALL(2), amount, most));
}

/* `limit` may be GERM_NO_TERM, for none. */
static GermTerm saturate(GermContext *context, GermTerm value, GermTerm limit) {
  if (limit == GERM_NO_TERM)
    return value;
  value = make_extremum(context, GERM_OP_MIN, value, limit);
  return make_extremum(context, GERM_OP_MAX, value, int_negate(context, limit));
}

static GermTerm has_bit(GermContext *context, GermTerm value, size_t position) {
  GermTerm rest = make_division(context, GERM_OP_DIV, value, SMALL(1 << position));
  return make_eq(context, make_division(context, GERM_OP_MOD, rest, SMALL(2)), SMALL(1));
}

/* The exponent's bounds are natural and small. No factor but 0 makes a magnitude shrink, so a
 * product that has reached the limit stays there. */
static GermTerm square_and_multiply(GermContext *context, GermTerm base, GermTerm exponent,
                                    GermTerm limit) {
  GermTerm product = SMALL(1);
  GermTerm square = saturate(context, base, limit);
  size_t length = germ_int_bits(context, bounds_of(context, exponent).high);
  for (size_t i = 0; i < length; i++) {
    if (i > 0)
      square = saturate(context, make_mul(context, square, square), limit);
    GermTerm factor = make_ite(context, has_bit(context, exponent, i), square, SMALL(1));
    product = saturate(context, make_mul(context, product, factor), limit);
  }
  return product;
}

static bool stays_small(GermContext *context, GermTerm base, GermTerm exponent) {
  Interval bounds = bounds_of(context, base);
  if (!interval_is_finite(bounds) || !is_small(exponent))
    return false;
  size_t bits = MAX(germ_int_bits(context, bounds.low), germ_int_bits(context, bounds.high));
  return bits * (size_t)small_value(exponent) <= MAX_EXACT_BITS;
}

GermTerm germ_power(GermContext *context, GermTerm base, GermTerm exponent, uint32_t bits) {
  if (!accepts(context, base, exponent, bits >= 1 && bits <= GERM_MAX_POWER_BITS))
    return GERM_NO_TERM;
  GermTerm limit = germ_int_power_of_two(context, bits);
  if (is_int(context, base) && germ_int_bits(context, base) > 1)
    return tabled_power(context, saturate(context, base, limit), exponent, bits);
  if (base == SMALL(0) || base == SMALL(1))
    return make_ite(context, make_le(context, exponent, SMALL(0)), SMALL(1), base);
  exponent = make_extremum(context, GERM_OP_MAX, exponent, SMALL(0));
  if (base == SMALL(-1))
    return make_ite(context, has_bit(context, exponent, 0), base, SMALL(1));
  /* From `bits` on, only the parity matters: to -1, since larger bases have reached the limit. */
  GermTerm parity =
      make_division(context, GERM_OP_MOD, make_sub(context, exponent, SMALL(bits)), SMALL(2));
  exponent = make_extremum(context, GERM_OP_MIN, exponent, make_add(context, parity, SMALL(bits)));
  return square_and_multiply(context, base, exponent,
                             stays_small(context, base, exponent) ? GERM_NO_TERM : limit);
}
