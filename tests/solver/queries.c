/* What <germ/solver.h> promises, of each kind of solver. Each proof has a twin that is false. */
#include "fixture.h"

#include <germ/solver.h>

/* The option that picks the kind for the running group of tests. */
static const char *const *kind;

static GermSolver *new_solver(const Fixture *f) {
  germ_context_set_option(f->context, kind[0], kind[1]);
  germ_context_set_option(f->context, "seed", "7");
  if (germ_solver_available(f->context) != GERM_OK)
    skip();
  return germ_solver_new(f->context);
}

static GermAnswer check(GermSolver *solver, GermTerm assumption) {
  return germ_solver_check(solver, &assumption, 1);
}

static void assert_implies_only(const Fixture *f, GermTerm premise, GermTerm truth, GermTerm twin) {
  GermSolver *solver = new_solver(f);
  germ_solver_assert(solver, premise);
  assert_int_equal(check(solver, V(NOT, truth)), GERM_UNSAT);
  assert_int_equal(check(solver, V(NOT, twin)), GERM_SAT);
  germ_solver_free(solver);
}

#define AT(map, key) T(SELECT, f->map, key)
#define PLUS(term, step) T(ADD, term, N(step))

TEST(scopes_forget_assertions_but_not_types) {
  GermSolver *solver = new_solver(f);
  germ_solver_push(solver);
  germ_solver_assert(solver, T(LT, f->n, f->x));
  assert_int_equal(check(solver, T(LE, f->x, N(0))), GERM_UNSAT);
  germ_solver_pop(solver);
  germ_solver_pop(solver);
  assert_int_equal(check(solver, T(LE, f->x, N(0))), GERM_SAT);
  assert_int_equal(check(solver, T(AND, T(LT, f->n, f->x), T(LE, f->x, N(0)))), GERM_UNSAT);
  assert_int_equal(check(solver, GERM_NO_TERM), GERM_UNDECIDED);
  assert_int_equal(germ_solver_value(solver, f->x), GERM_NO_TERM);
  germ_solver_free(solver);
}

TEST(cores_leave_out_what_is_idle) {
  GermSolver *solver = new_solver(f);
  GermTerm assumptions[] = {T(LT, f->x, f->y), f->p, T(LT, f->y, f->z), T(LT, f->z, f->x)};
  assert_int_equal(germ_solver_check(solver, assumptions, 4), GERM_UNSAT);
  for (size_t i = 0; i < 4; i++)
    assert_true(germ_solver_needed(solver, i) || i == 1);
  if (g_str_equal(kind[0], "prover")) /* The cores of cvc5 are larger. */
    assert_false(germ_solver_needed(solver, 1));
  germ_solver_free(solver);
}

TEST(models_give_values_to_any_term) {
  GermSolver *solver = new_solver(f);
  GermTerm large = germ_int_power_of_two(f->context, 300);
  germ_solver_assert(solver, T(AND, T(EQ, AT(a, f->i), T(NEG, large)), T(EQ, f->i, N(-4))));
  assert_int_equal(germ_solver_check(solver, NULL, 0), GERM_SAT);
  assert_int_equal(T(SELECT, germ_solver_value(solver, f->a), N(-4)), T(NEG, large));
  assert_int_equal(germ_solver_value(solver, V(SUB, f->z, f->i)), N(4));
  germ_solver_free(solver);
}

TEST(integers_have_gaps) {
  GermTerm odd = T(EQ, f->x, PLUS(T(MUL, N(6), f->y), 3));
  GermTerm multiple = T(EQ, T(MOD, f->x, N(3)), N(0));
  assert_implies_only(f, odd, T(AND, multiple, T(NE, f->x, T(MUL, N(4), f->z))),
                      T(NE, f->x, T(MUL, N(5), f->z)));
}

TEST(products_have_signs) {
  GermTerm premise = T(AND, T(GT, f->x, N(0)), T(GT, f->y, N(0)));
  assert_implies_only(f, premise, T(GE, T(MUL, f->x, f->y), f->x), T(GT, T(MUL, f->x, f->y), f->x));
}

TEST(entries_keep_their_type_under_many_stores) {
  GermTerm map = f->counts;
  for (int i = 0; i < 20; i++)
    map = V(STORE, map, PLUS(f->x, i), f->n);
  GermTerm read = V(SELECT, map, f->y);
  assert_implies_only(f, T(EQ, f->z, read), T(GE, f->z, N(0)), T(EQ, f->z, f->n));
}

TEST(wide_bit_operations_are_exact) {
  GermType word = germ_type_word(f->context, 64, false);
  GermTerm u = germ_symbol(f->context, "u", word);
  GermTerm v = germ_symbol(f->context, "v", word);
  GermTerm mixed = T(BIT_XOR, u, v);
  assert_implies_only(f, GERM_TRUE, T(EQ, T(BIT_XOR, mixed, v), u), T(EQ, mixed, T(ADD, u, v)));
}

TEST(a_quantifier_grows_by_one_key) {
  GermTerm stored = T(STORE, f->a, f->n, f->x);
  GermTerm before = T(FORALL, f->i, N(0), f->n, T(LE, AT(a, f->i), f->x));
  GermTerm body = T(LE, T(SELECT, stored, f->i), f->x);
  assert_implies_only(f, before, T(FORALL, f->i, N(0), PLUS(f->n, 1), body),
                      T(FORALL, f->i, N(0), PLUS(f->n, 2), body));
}

TEST(nested_quantifiers_meet_their_keys) {
  GermTerm ordered = T(LE, AT(a, f->i), AT(a, f->j));
  GermTerm sorted = T(FORALL, f->i, N(0), f->n, T(FORALL, f->j, f->i, f->n, ordered));
  /* Here j is free too, and must not be taken for the bound one. */
  GermTerm inside = T(AND, T(LE, N(0), f->j), T(LT, PLUS(f->j, 3), f->n));
  assert_implies_only(f, T(AND, sorted, inside), T(LE, AT(a, f->j), AT(a, PLUS(f->j, 3))),
                      T(LT, AT(a, f->j), AT(a, PLUS(f->j, 3))));
}

TEST(short_ranges_have_real_models) {
  GermSolver *solver = new_solver(f);
  germ_solver_assert(solver, T(FORALL, f->i, N(0), N(9), T(GT, AT(a, f->i), f->i)));
  assert_int_equal(check(solver, T(EQ, T(SUM, f->a, N(0), N(9)), N(50))), GERM_SAT);
  GermTerm map = germ_solver_value(solver, f->a);
  assert_int_equal(T(SUM, map, N(0), N(9)), N(50));
  assert_int_equal(T(FORALL, f->i, N(0), N(9), T(GT, T(SELECT, map, f->i), f->i)), GERM_TRUE);
  germ_solver_free(solver);
}

TEST(a_sum_grows_by_one_key) {
  GermTerm longer = T(SUM, f->a, N(0), PLUS(f->n, 1));
  assert_implies_only(f, T(EQ, f->x, T(SUM, f->a, N(0), f->n)),
                      T(EQ, longer, T(ADD, f->x, AT(a, f->n))), T(GE, longer, f->x));
}

TEST(natural_entries_are_below_their_sum) {
  GermTerm end = germ_int_power_of_two(f->context, 160);
  GermTerm first = T(MOD, f->x, end);
  GermTerm second = T(MOD, f->y, end);
  GermTerm natural = T(FORALL, f->i, N(0), end, T(GE, AT(a, f->i), N(0)));
  GermTerm fits = T(LE, T(ADD, AT(a, first), AT(a, second)), T(SUM, f->a, N(0), end));
  assert_implies_only(f, natural, T(IMPLIES, T(NE, first, second), fits), fits);
  GermTerm total = T(SUM, f->counts, N(0), end);
  assert_implies_only(f, GERM_TRUE, T(LE, AT(counts, first), total),
                      T(LE, AT(counts, f->x), total));
}

TEST(a_long_table_is_read_at_an_unknown_key) {
  GermTerm table = T(FILL, N(0));
  for (int64_t key = 0; key < 40; key++)
    table = T(STORE, table, N(key), N(key * key));
  GermTerm entry = T(SELECT, table, f->x);
  assert_implies_only(f, GERM_TRUE, T(NE, entry, N(50)), T(NE, entry, N(49)));
}

TEST(depth_needs_no_stack) {
  if (g_str_equal(kind[0], "solver")) /* That would be a test of cvc5. */
    skip();
  GermTerm chain = f->p;
  for (int i = 0; i < 20000; i++) {
    GermTerm flag = germ_symbol(f->context, "flag", GERM_TYPE_BOOL);
    chain = i % 2 == 0 ? T(OR, chain, T(AND, flag, f->p)) : T(AND, chain, flag);
  }
  assert_implies_only(f, chain, f->p, f->q);
}

/* Z3 and cvc5 try the paths one by one. */
TEST(counters_stay_related_through_joins) {
  if (!g_str_equal(kind[1], "on"))
    skip();
  enum { JOINS = 500 };
  GermTerm heads = N(0);
  GermTerm tails = N(0);
  for (int i = 0; i < JOINS; i++) {
    GermTerm coin = germ_symbol(f->context, "coin", GERM_TYPE_BOOL);
    heads = T(ITE, coin, PLUS(heads, 1), heads);
    tails = T(ITE, coin, tails, PLUS(tails, 1));
  }
  assert_implies_only(f, GERM_TRUE, T(EQ, T(ADD, heads, tails), N(JOINS)), T(LT, heads, N(JOINS)));
}

static GermTerm exceeds_argument(void *user, GermContext *context, GermTerm call) {
  (void)user;
  return GERM_APPLY(context, GT, call, germ_term_operand(context, call, 0));
}

TEST(intrinsics_are_functions_with_facts) {
  GermType parameters[] = {GERM_TYPE_INT, GERM_TYPE_BOOL};
  GermIntrinsic description = {sizeof description, GERM_INTRINSIC_OPAQUE,    "above", 2, parameters,
                               GERM_TYPE_NAT,      .facts = exceeds_argument};
  const GermIntrinsic *above = germ_intrinsic_new(f->context, &description);
  GermTerm first = germ_call(f->context, above, GERM_OPERANDS(f->x, f->p));
  GermTerm second = germ_call(f->context, above, GERM_OPERANDS(f->y, f->q));
  GermTerm same = T(EQ, first, second);
  assert_implies_only(f, T(EQ, f->x, f->y), T(IMPLIES, T(EQ, f->p, f->q), same), same);
  assert_implies_only(f, GERM_TRUE, T(GT, first, f->x), T(GT, first, PLUS(f->x, 1)));
}

/* Thirty different numbers among twenty-nine: no solver's search ends. */
static GermTerm pigeonholes(const Fixture *f) {
  GermTerm pigeons[30];
  GermTerm all = GERM_TRUE;
  for (size_t i = 0; i < G_N_ELEMENTS(pigeons); i++) {
    pigeons[i] = germ_symbol(f->context, "pigeon", germ_type_range(f->context, N(1), N(29)));
    for (size_t j = 0; j < i; j++)
      all = T(AND, all, T(NE, pigeons[i], pigeons[j]));
  }
  return all;
}

TEST(limits_stop_a_query_and_spoil_no_other) {
  GermSolver *solver = new_solver(f);
  GermTerm hard = pigeonholes(f);
  germ_solver_assert(solver, T(LT, f->x, f->y));
  germ_solver_set_effort(solver, 10);
  assert_int_equal(check(solver, hard), GERM_UNDECIDED);
  assert_true(g_str_has_prefix(germ_solver_reason(solver), "the solver gave up"));
  germ_solver_set_effort(solver, 0);
  germ_context_set_timeout(f->context, 0.3);
  assert_int_equal(check(solver, hard), GERM_UNDECIDED);
  assert_string_equal(germ_solver_reason(solver), "out of time");
  germ_context_set_timeout(f->context, 0);
  assert_int_equal(check(solver, T(LT, f->y, f->x)), GERM_UNSAT);
  assert_int_equal(check(solver, f->p), GERM_SAT);
  germ_solver_free(solver);
}

static void *interrupt_soon(void *context) {
  g_usleep(G_USEC_PER_SEC / 5);
  germ_context_interrupt(context);
  return NULL;
}

TEST(another_thread_can_interrupt) {
  GermSolver *solver = new_solver(f);
  GThread *thread = g_thread_new(NULL, interrupt_soon, f->context);
  assert_int_equal(check(solver, pigeonholes(f)), GERM_UNDECIDED);
  assert_string_equal(germ_solver_reason(solver), "interrupted");
  g_thread_join(thread);
  germ_solver_free(solver);
}

int main(void) {
  static const char *const kinds[][2] = {{"prover", "on"}, {"prover", "off"}, {"solver", "cvc5"}};
  const struct CMUnitTest tests[] = {
      CASE(scopes_forget_assertions_but_not_types),
      CASE(cores_leave_out_what_is_idle),
      CASE(models_give_values_to_any_term),
      CASE(integers_have_gaps),
      CASE(products_have_signs),
      CASE(entries_keep_their_type_under_many_stores),
      CASE(wide_bit_operations_are_exact),
      CASE(a_quantifier_grows_by_one_key),
      CASE(nested_quantifiers_meet_their_keys),
      CASE(short_ranges_have_real_models),
      CASE(a_sum_grows_by_one_key),
      CASE(natural_entries_are_below_their_sum),
      CASE(a_long_table_is_read_at_an_unknown_key),
      CASE(depth_needs_no_stack),
      CASE(counters_stay_related_through_joins),
      CASE(intrinsics_are_functions_with_facts),
      CASE(limits_stop_a_query_and_spoil_no_other),
      CASE(another_thread_can_interrupt),
  };
  int failures = 0;
  for (size_t i = 0; i < G_N_ELEMENTS(kinds); i++) {
    kind = kinds[i];
    failures += cmocka_run_group_tests_name(kind[1], tests, NULL, NULL);
  }
  return failures;
}
