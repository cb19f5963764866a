/* Whatever is done to a random term, it keeps the meaning that the reference gives it. */
#include "reference.h"

#include <setjmp.h>

#include <cmocka.h>
#include <germ/print.h>
#include <germ/walk.h>

enum { TERMS_A_SEED = 12, VALUATIONS = 6 };

/* Whether `term`, which is `expected` under `values`, has the property. */
typedef bool (*Property)(RandomTerms *terms, GermTerm term, const GermTerm *values,
                         GermTerm expected);

static void check_property(Property holds, uint32_t seeds) {
  for (uint32_t seed = 0; seed < seed_count(seeds); seed++) {
    RandomTerms *terms = random_terms_new(seed, seed % 3 == 0 ? WITH_ALL : seed & WITH_ALL);
    for (int i = 0; i < TERMS_A_SEED; i++) {
      GermTerm term = random_term(terms, i % 2 ? GERM_SORT_BOOL : GERM_SORT_INT, 2 + i % 3);
      for (int j = 0; j < VALUATIONS; j++) {
        GermTerm values[SYMBOL_COUNT];
        random_values(terms, values);
        if (!holds(terms, term, values, reference_value(terms, term, values)))
          fail_on_term(terms, seed, "the property fails", term);
      }
    }
    random_terms_free(terms);
  }
}

static bool simplifies(RandomTerms *terms, GermTerm term, const GermTerm *values,
                       GermTerm expected) {
  GermTerm once = germ_simplify(terms->context, term);
  return reference_value(terms, once, values) == expected &&
         reference_value(terms, germ_simplify(terms->context, once), values) == expected;
}

static bool substitutes(RandomTerms *terms, GermTerm term, const GermTerm *values,
                        GermTerm expected) {
  size_t first = random_below(terms, SYMBOL_COUNT);
  term = germ_substitute(terms->context, term, terms->symbols, values, first);
  if (reference_value(terms, term, values) != expected)
    return false;
  return germ_substitute(terms->context, term, terms->symbols + first, values + first,
                         SYMBOL_COUNT - first) == expected;
}

static bool within_bounds(GermContext *context, GermTerm term, GermTerm value) {
  GermTerm low = germ_term_low(context, term);
  GermTerm high = germ_term_high(context, term);
  return (low == GERM_NO_TERM || germ_int_compare(context, low, value) <= 0) &&
         (high == GERM_NO_TERM || germ_int_compare(context, value, high) <= 0);
}

static bool is_bounded(RandomTerms *terms, GermTerm term, const GermTerm *values,
                       GermTerm expected) {
  (void)values;
  return within_bounds(terms->context, term, expected) &&
         within_bounds(terms->context, germ_simplify(terms->context, term), expected);
}

static bool tidies(RandomTerms *terms, GermTerm term, const GermTerm *values, GermTerm expected) {
  GermTerm simple = germ_simplify(terms->context, term);
  return reference_value(terms, germ_term_tidy(terms->context, simple), values) == expected &&
         reference_value(terms, germ_term_tidy(terms->context, term), values) == expected;
}

static bool reads_back(RandomTerms *terms, GermTerm term, const GermTerm *values,
                       GermTerm expected) {
  GermTerm read[SYMBOL_COUNT];
  for (size_t i = 0; i < SYMBOL_COUNT; i++) {
    GermType type = germ_symbol_type(terms->context, terms->symbols[i]);
    g_autofree char *text = germ_value_print(terms->context, values[i], type);
    if ((read[i] = germ_value_parse(terms->context, text, type)) == GERM_NO_TERM)
      return false;
  }
  return reference_value(terms, term, read) == expected;
}

/* The simplifier treats a sum of more than 32 terms as one, and indexes more than 16 stores. */
enum { LONG_STEPS = 120, BRANCHES = 3, KEYS = 50 };

static void long_sums_keep_their_value(void **state) {
  (void)state;
  for (uint32_t seed = 0; seed < seed_count(15); seed++) {
    RandomTerms *terms = random_terms_new(seed, WITH_DIVISION | WITH_MAPS);
    GermContext *context = terms->context;
    GermTerm values[SYMBOL_COUNT];
    random_values(terms, values);
    GermTerm sums[] = {terms->symbols[0], terms->symbols[1]};
    GermTerm expected[] = {values[0], values[1]};
    for (int step = 0; step < 3 * LONG_STEPS; step++) {
      GermTerm added = random_term(terms, GERM_SORT_INT, 2);
      GermOp op = step % 3 == 0 ? GERM_OP_SUB : GERM_OP_ADD;
      GermTerm *sum = &sums[step % 2];
      GermTerm *value = &expected[step % 2];
      *sum = germ_apply(context, op, GERM_OPERANDS(*sum, germ_simplify(context, added)));
      *value =
          germ_apply(context, op, GERM_OPERANDS(*value, reference_value(terms, added, values)));
      GermTerm gap = GERM_APPLY(context, SUB, expected[0], expected[1]);
      GermTerm claim = GERM_APPLY(context, EQ, sums[0], GERM_APPLY(context, ADD, sums[1], gap));
      if (step % 10 == 0 && reference_value(terms, claim, values) != GERM_TRUE)
        fail_on_term(terms, seed, "a long sum is wrong", claim);
    }
    random_terms_free(terms);
  }
}

static void maps_that_fork_keep_their_entries(void **state) {
  (void)state;
  for (uint32_t seed = 0; seed < seed_count(30); seed++) {
    RandomTerms *terms = random_terms_new(seed, 0);
    GermContext *context = terms->context;
    struct {
      GermTerm map;
      int32_t entries[KEYS];
    } branches[BRANCHES] = {0};
    for (size_t i = 0; i < BRANCHES; i++)
      branches[i].map = GERM_APPLY(context, FILL, germ_int(context, 0));
    for (int step = 0; step < BRANCHES * LONG_STEPS; step++) {
      int32_t at = random_below(terms, BRANCHES);
      int32_t key = random_below(terms, KEYS);
      if (random_below(terms, 10) == 0)
        branches[at] = branches[random_below(terms, BRANCHES)];
      assert_int_equal(GERM_APPLY(context, SELECT, branches[at].map, germ_int(context, key)),
                       germ_int(context, branches[at].entries[key]));
      key = random_below(terms, KEYS);
      branches[at].entries[key] = random_below(terms, 4);
      branches[at].map = GERM_APPLY(context, STORE, branches[at].map, germ_int(context, key),
                                    germ_int(context, branches[at].entries[key]));
    }
    random_terms_free(terms);
  }
}

static void simplification_keeps_the_value(void **state) {
  (void)state;
  check_property(simplifies, 800);
}

static void substitution_in_two_steps_gives_the_value(void **state) {
  (void)state;
  check_property(substitutes, 500);
}

static void bounds_hold_the_value(void **state) {
  (void)state;
  check_property(is_bounded, 500);
}

static void tidying_keeps_the_value(void **state) {
  (void)state;
  check_property(tidies, 300);
}

static void printed_values_read_back(void **state) {
  (void)state;
  check_property(reads_back, 30);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(simplification_keeps_the_value),
      cmocka_unit_test(substitution_in_two_steps_gives_the_value),
      cmocka_unit_test(bounds_hold_the_value),
      cmocka_unit_test(tidying_keeps_the_value),
      cmocka_unit_test(printed_values_read_back),
      cmocka_unit_test(long_sums_keep_their_value),
      cmocka_unit_test(maps_that_fork_keep_their_entries),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
