/* Tabulations: binding, reading, and evaluation over narrow and wide ranges. */
#include "fixture.h"
#include "random_terms.h"

#include <germ/derived.h>
#include <germ/print.h>
#include <germ/solver.h>
#include <germ/walk.h>
#include <string.h>

#define KEY germ_key_symbol(f->context)
#define POWER(exponent) germ_int_power_of_two(f->context, exponent)

static GermAnswer answer(const Fixture *f, GermTerm condition) {
  GermSolver *solver = germ_solver_new(f->context);
  GermAnswer found = germ_solver_check(solver, &condition, 1);
  germ_solver_free(solver);
  return found;
}

TEST(narrow_ranges_become_stores) {
  assert_int_equal(T(TABULATE, KEY, f->x, f->x, KEY, f->a), f->a);
  assert_int_equal(T(TABULATE, KEY, N(1), N(3), T(ADD, KEY, f->x), f->a),
                   T(STORE, T(STORE, f->a, N(1), T(ADD, f->x, N(1))), N(2), T(ADD, f->x, N(2))));
}

TEST(bounds_are_those_of_body_and_base) {
  GermTerm map = V(TABULATE, KEY, f->x, f->y, N(-3), T(FILL, N(7)));
  assert_int_equal(germ_term_low(f->context, map), N(-3));
  assert_int_equal(germ_term_high(f->context, map), N(7));
  assert_int_equal(V(TABULATE, f->n, f->x, f->y, N(0), f->a), GERM_NO_TERM);
  assert_int_equal(V(TABULATE, KEY, f->x, f->y, f->p, f->a), GERM_NO_TERM);
  g_autofree char *text = germ_term_print(f->context, map, NULL, 0);
  assert_string_equal(text, "fill(7)[key in x..y := -3]");
}

TEST(substitution_respects_the_binding) {
  GermTerm key = KEY;
  GermTerm map = V(TABULATE, key, N(0), key, V(ADD, key, f->x), V(STORE, f->a, N(-1), key));
  GermTerm closed = germ_substitute(f->context, map, &key, (GermTerm[]){N(50)}, 1);
  assert_int_equal(T(SELECT, closed, N(4)), T(ADD, f->x, N(4)));
  assert_int_equal(T(SELECT, closed, N(-1)), N(50));
  GermTerm renamed = germ_substitute(f->context, closed, &f->x, &key, 1);
  assert_int_equal(T(SELECT, renamed, N(4)), T(ADD, key, N(4)));
}

TEST(wide_ranges_are_cleared_and_copied_sparsely) {
  GermTerm far = POWER(500);
  GermTerm map = T(STORE, T(STORE, T(STORE, T(FILL, N(0)), N(1), N(4)), N(9), N(5)), far, N(6));
  GermTerm cleared = T(TABULATE, KEY, N(2), POWER(600), N(0), map);
  assert_true(germ_term_is_constant(f->context, cleared));
  assert_int_equal(T(SUM, cleared, N(0), POWER(601)), N(4));
  GermTerm copied = germ_map_copy(f->context, map, N(5), map, N(0), POWER(600));
  assert_true(germ_term_is_constant(f->context, copied));
  assert_int_equal(T(SELECT, copied, T(ADD, far, N(5))), N(6));
  assert_int_equal(T(SUM, copied, N(0), POWER(601)), N(4 + 4 + 5 + 6));
}

TEST(what_no_constant_holds_has_no_value) {
  GermTerm empty = T(FILL, N(0));
  assert_int_equal(germ_evaluate(f->context, V(TABULATE, KEY, N(0), POWER(600), N(1), empty)), 0);
  assert_int_equal(germ_evaluate(f->context, V(TABULATE, KEY, N(0), POWER(600), KEY, empty)), 0);
  GermTerm ramp = germ_evaluate(f->context, V(TABULATE, KEY, N(0), N(5000), KEY, empty));
  assert_int_equal(T(SUM, ramp, N(0), N(9000)), N(12497500));
}

enum { SPAN = 120, STEPS = 60 };

static void copies_of_constant_maps_match_an_array(void **state) {
  (void)state;
  for (uint32_t seed = 0; seed < seed_count(40); seed++) {
    RandomTerms *terms = random_terms_new(seed, 0);
    const Fixture *f = &(Fixture){.context = terms->context};
    int32_t entries[2 * SPAN] = {0};
    GermTerm map = T(FILL, N(0));
    for (int step = 0; step < STEPS; step++) {
      int32_t to = random_below(terms, SPAN), from = random_below(terms, SPAN);
      int32_t count = random_below(terms, SPAN);
      entries[from] = random_below(terms, 5);
      map = T(STORE, map, N(from), N(entries[from]));
      map = germ_map_copy(f->context, map, N(to), map, N(from), N(count));
      memmove(entries + to, entries + from, (size_t)count * sizeof *entries);
      assert_true(germ_term_is_constant(f->context, map));
      for (int key = 0; key < 2 * SPAN; key++)
        assert_int_equal(T(SELECT, map, N(key)), N(entries[key]));
    }
    random_terms_free(terms);
  }
}

/* It would take minutes if each copy went through the whole map. */
TEST(small_copies_within_a_large_map_are_quick) {
  enum { ENTRIES = 100000, WIDTH = 32 };
  GermTerm map = T(FILL, N(0));
  for (int key = 0; key < ENTRIES; key++)
    map = T(STORE, map, N(key), N(key));
  gint64 start = g_get_monotonic_time();
  for (int key = 0; key < ENTRIES; key += WIDTH)
    map = germ_map_copy(f->context, map, N(ENTRIES + key), map, N(key), N(WIDTH));
  assert_true((g_get_monotonic_time() - start) / G_USEC_PER_SEC < 10);
  assert_int_equal(T(SELECT, map, N(ENTRIES + 777)), N(777));
}

static GermTerm first_entry(void *user, GermContext *context, const GermTerm *arguments) {
  (void)user;
  return GERM_APPLY(context, SELECT, arguments[0], germ_int(context, 0));
}

TEST(intrinsics_take_tabulations) {
  GermType type = germ_type_map(f->context, GERM_TYPE_INT, 0);
  const GermIntrinsic *digest = germ_intrinsic_new(
      f->context, &(GermIntrinsic){sizeof(GermIntrinsic), GERM_INTRINSIC_OPAQUE, "digest", 1, &type,
                                   GERM_TYPE_INT, .evaluate = first_entry});
  GermTerm part = germ_map_copy(f->context, T(FILL, N(0)), N(0), f->a, f->x, f->n);
  GermTerm call = germ_call(f->context, digest, &part, 1);
  GermTerm other = germ_call(f->context, digest, (GermTerm[]){T(ITE, f->p, part, f->a)}, 1);
  assert_int_equal(answer(f, T(AND, f->p, T(NE, call, other))), GERM_UNSAT);
  assert_int_equal(answer(f, T(NE, call, other)), GERM_SAT);
  /* The inner tabulation binds the same symbol as the outer. */
  GermTerm nested = V(TABULATE, KEY, N(0), N(40), V(ADD, KEY, call), f->a);
  GermTerm from[] = {f->a, f->x, f->n};
  GermTerm to[] = {T(STORE, T(FILL, N(0)), N(3), N(100)), N(3), N(30)};
  GermTerm read = germ_substitute(f->context, T(SELECT, nested, N(7)), from, to, 3);
  assert_int_equal(germ_evaluate(f->context, read), N(107));
}

TEST(solvers_know_the_entries_under_a_sum) {
  GermTerm sum = T(SUM, T(TABULATE, KEY, N(0), f->n, f->x, f->a), N(0), N(3));
  GermTerm wrong = T(NE, sum, T(MUL, N(3), f->x));
  assert_int_equal(answer(f, T(AND, T(GE, f->n, N(3)), wrong)), GERM_UNSAT);
  assert_int_equal(answer(f, T(AND, T(GE, f->n, N(2)), wrong)), GERM_SAT);
}

TEST(a_copy_equals_its_source) {
  GermTerm copy = germ_map_copy(f->context, f->counts, f->x, f->a, f->x, f->n);
  GermTerm end = T(ADD, f->x, f->n);
  assert_int_equal(answer(f, T(NOT, germ_maps_equal(f->context, copy, f->a, f->x, end))),
                   GERM_UNSAT);
  GermTerm beyond = T(ADD, end, N(1));
  assert_int_equal(answer(f, T(NOT, germ_maps_equal(f->context, copy, f->a, f->x, beyond))),
                   GERM_SAT);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      CASE(narrow_ranges_become_stores),
      CASE(bounds_are_those_of_body_and_base),
      CASE(substitution_respects_the_binding),
      CASE(wide_ranges_are_cleared_and_copied_sparsely),
      CASE(what_no_constant_holds_has_no_value),
      cmocka_unit_test(copies_of_constant_maps_match_an_array),
      CASE(small_copies_within_a_large_map_are_quick),
      CASE(intrinsics_take_tabulations),
      CASE(solvers_know_the_entries_under_a_sum),
      CASE(a_copy_equals_its_source),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
