/* Joined keys, shifts and powers. */
#include "fixture.h"
#include "random_terms.h"

#include <germ/derived.h>
#include <germ/terms.h>
#include <germ/walk.h>

#define POWER(exponent) germ_int_power_of_two(f->context, exponent)

enum { DEPTH = 6 };

TEST(deep_keys_are_compared_by_parts) {
  GermType word = germ_type_word(f->context, 256, true);
  GermTerm keys[] = {f->x, f->y};
  GermTerm same = T(EQ, f->x, f->y);
  for (int level = 0; level < DEPTH; level++) {
    GermTerm parts[] = {germ_symbol(f->context, "a", word), germ_symbol(f->context, "b", word)};
    for (int side = 0; side < 2; side++)
      keys[side] = germ_key_join(f->context, keys[side], parts[side], word);
    same = T(AND, same, T(EQ, parts[0], parts[1]));
  }
  GermTerm split = T(EQ, keys[0], keys[1]);
  assert_int_equal(germ_term_op(f->context, split), GERM_OP_AND);
  /* Of a conjunction, only the order of the parts is open. */
  GermTerms found = {0}, wanted = {0};
  germ_terms_collect(&found, f->context, GERM_OP_EQ, &split, 1);
  germ_terms_collect(&wanted, f->context, GERM_OP_EQ, &same, 1);
  assert_int_equal(found.count, wanted.count);
  for (size_t i = 0; i < wanted.count; i++)
    assert_true(germ_terms_has(&found, wanted.at[i]));
  germ_terms_clear(&found);
  germ_terms_clear(&wanted);
}

TEST(keys_come_apart_again) {
  GermType byte = germ_type_word(f->context, 8, true);
  GermTerm inner = germ_symbol(f->context, "inner", byte);
  GermTerm key = germ_key_join(f->context, N(-3), N(-128), byte);
  assert_int_equal(key, germ_row_from(f->context, N(-3), byte));
  assert_int_equal(germ_key_outer(f->context, key, byte), N(-3));
  assert_int_equal(germ_key_inner(f->context, key, byte), N(-128));
  key = germ_key_join(f->context, f->x, inner, byte);
  assert_int_equal(germ_key_outer(f->context, key, byte), f->x);
  assert_int_equal(germ_key_inner(f->context, key, byte), inner);
  assert_int_equal(T(LT, key, germ_row_until(f->context, f->y, byte)), T(LE, f->x, f->y));
  key = germ_key_join(f->context, f->x, f->p, GERM_TYPE_BOOL);
  assert_int_equal(germ_key_inner(f->context, key, GERM_TYPE_BOOL), f->p);
  assert_int_equal(germ_key_join(f->context, f->x, f->y, GERM_TYPE_NAT), GERM_NO_TERM);
  /* With no bounds on the inner parts, nothing keeps them from spilling over. */
  GermTerm loose = T(EQ, germ_key_join(f->context, f->x, f->i, byte),
                     germ_key_join(f->context, f->y, f->j, byte));
  assert_int_equal(germ_term_op(f->context, loose), GERM_OP_EQ);
}

/* Factors and bounds near the point at which the parts begin to overlap. */
static void comparing_by_parts_keeps_the_truth(void **state) {
  (void)state;
  for (uint32_t seed = 0; seed < seed_count(400); seed++) {
    RandomTerms *terms = random_terms_new(seed, 0);
    const Fixture *f = &(Fixture){.context = terms->context};
    int64_t low = random_below(terms, 600) - 300, width = 250 + random_below(terms, 12);
    width *= 1 + random_below(terms, 2);
    int64_t unit = (int64_t)(256 + random_below(terms, 4)) * (random_below(terms, 2) ? 1 : -1);
    int64_t sign = random_below(terms, 2) ? 1 : -1;
    int64_t limit = sign * low + unit * random_below(terms, 2) + random_below(terms, 9) - 4;
    GermTerm symbols[] = {
        germ_symbol(f->context, "high", GERM_TYPE_INT),
        germ_symbol(f->context, "low", germ_type_range(f->context, N(low), N(low + width)))};
    GermTerm sum = T(ADD, T(MUL, N(unit), symbols[0]), T(MUL, N(sign), symbols[1]));
    GermTerm claims[] = {T(EQ, sum, N(limit)), T(LE, sum, N(limit))};
    for (int64_t high = -3; high <= 4; high++)
      for (int64_t step = -1; step <= 1; step++) {
        int64_t part = CLAMP(sign * (limit - unit * high) + step, low, low + width);
        GermTerm values[] = {N(high), N(part)};
        assert_int_equal(germ_substitute(f->context, claims[0], symbols, values, 2),
                         germ_bool(unit * high + sign * part == limit));
        assert_int_equal(germ_substitute(f->context, claims[1], symbols, values, 2),
                         germ_bool(unit * high + sign * part <= limit));
      }
    random_terms_free(terms);
  }
}

static GermTerm at(const Fixture *f, GermTerm term, GermTerm x, GermTerm y) {
  return germ_substitute(f->context, term, (GermTerm[]){f->x, f->y}, (GermTerm[]){x, y}, 2);
}

TEST(shifts_clamp_their_amount) {
  for (uint32_t most = 0; most <= 256; most += 1 + most * 16) {
    GermTerm left = germ_shift_left(f->context, f->x, f->y, most);
    GermTerm right = germ_shift_right(f->context, f->x, f->y, most);
    for (int amount = -2; amount < 300; amount++) {
      GermTerm factor = POWER((uint32_t)CLAMP(amount, 0, (int)most));
      assert_int_equal(at(f, left, N(-77), N(amount)), T(MUL, N(-77), factor));
      assert_int_equal(at(f, right, N(-77), N(amount)), T(DIV, N(-77), factor));
      assert_int_equal(germ_shift_left(f->context, N(1), N(amount), most), factor);
    }
  }
  assert_int_equal(germ_shift_left(f->context, f->p, f->y, 8), GERM_NO_TERM);
}

static void expect_power(const Fixture *f, GermTerm term, GermTerm value, GermTerm exact,
                         uint32_t bits) {
  assert_int_equal(germ_term_op(f->context, germ_term_low(f->context, term)), GERM_OP_INT);
  assert_int_equal(germ_term_op(f->context, germ_term_high(f->context, term)), GERM_OP_INT);
  if (germ_int_bits(f->context, exact) <= bits)
    assert_int_equal(value, exact);
  else
    assert_true(germ_int_bits(f->context, value) > bits);
}

TEST(powers_are_exact_until_they_are_large) {
  static const uint32_t widths[] = {1, 2, 7, 8, 256};
  static const int64_t bases[] = {-300, -3, -2, -1, 0, 1, 2, 3, 10, 16, 255, 256, INT64_MAX};
  for (size_t w = 0; w < G_N_ELEMENTS(widths); w++) {
    uint32_t bits = widths[w];
    GermTerm general = germ_power(f->context, f->x, f->y, bits);
    for (size_t b = 0; b < G_N_ELEMENTS(bases); b++) {
      GermTerm base = N(bases[b]);
      GermTerm table = germ_power(f->context, base, f->y, bits);
      GermTerm exact = N(1);
      for (uint32_t exponent = 0; exponent < bits + 5; exponent++) {
        GermTerm product = germ_power(f->context, f->x, N(exponent), bits);
        expect_power(f, general, at(f, general, base, N(exponent)), exact, bits);
        expect_power(f, table, at(f, table, base, N(exponent)), exact, bits);
        expect_power(f, product, at(f, product, base, N(exponent)), exact, bits);
        exact = T(MUL, exact, base);
      }
    }
    assert_int_equal(at(f, general, N(-1), T(ADD, POWER(200), N(1))), N(-1));
  }
  GermTerm word = germ_symbol(f->context, "word", germ_type_word(f->context, 256, false));
  assert_int_equal(germ_power(f->context, word, N(2), 256), T(MUL, word, word));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      CASE(deep_keys_are_compared_by_parts),
      CASE(keys_come_apart_again),
      cmocka_unit_test(comparing_by_parts_keeps_the_truth),
      CASE(shifts_clamp_their_amount),
      CASE(powers_are_exact_until_they_are_large),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
