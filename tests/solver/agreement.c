/* Random queries: every way of solving them agrees with the others and with the reference. */
#include "reference.h"

#include <setjmp.h>

#include <cmocka.h>
#include <germ/solver.h>

enum { QUERIES_A_SEED = 24, MAX_CONDITIONS = 8, SAMPLES = 8, EFFORT = 100 };

/* One way of solving, as an option of the context. */
typedef struct Way {
  const char *option, *value;
  bool thorough;
} Way;

static const Way usual = {"solver", "z3", false};
static const Way only_z3 = {"prover", "off", false};

typedef struct Trial {
  RandomTerms *terms;
  uint32_t seed;
  Way ways[2];
  GermSolver *solvers[2];
  GermTerm conditions[MAX_CONDITIONS]; /* The assertions, then the assumptions. */
  size_t asserted, count;
  size_t answers[2][GERM_UNSAT + 1];
} Trial;

static GermTerm conjunction(const Trial *self, GermSolver *core) {
  GermTerm all = GERM_TRUE;
  for (size_t i = 0; i < self->count; i++)
    if (core == NULL || i < self->asserted || germ_solver_needed(core, i - self->asserted))
      all = GERM_VERBATIM(self->terms->context, AND, all, self->conditions[i]);
  return all;
}

static void expect_real_model(const Trial *self, GermSolver *solver) {
  GermContext *context = self->terms->context;
  GermTerm query = conjunction(self, NULL);
  GermTerm values[SYMBOL_COUNT];
  for (size_t i = 0; i < SYMBOL_COUNT; i++) {
    values[i] = germ_solver_value(solver, self->terms->symbols[i]);
    if (!germ_type_admits(context, germ_symbol_type(context, self->terms->symbols[i]), values[i]))
      fail_on_term(self->terms, self->seed, "a value is outside its type", query);
  }
  bool approximate = self->terms->features & WITH_RANGES;
  if (!approximate && reference_value(self->terms, query, values) != GERM_TRUE)
    fail_on_term(self->terms, self->seed, "the model is wrong", query);
}

static void expect_no_sample_satisfies(const Trial *self, GermTerm core) {
  for (int i = 0; i < SAMPLES; i++) {
    GermTerm values[SYMBOL_COUNT];
    random_values(self->terms, values);
    if (reference_value(self->terms, core, values) == GERM_TRUE)
      fail_on_term(self->terms, self->seed, "called unsatisfiable, but a sample holds", core);
  }
}

static GermAnswer ask(const Trial *self, size_t way, const GermTerm *assumptions, size_t count) {
  germ_context_set_option(self->terms->context, self->ways[way].option, self->ways[way].value);
  GermAnswer answer = germ_solver_check(self->solvers[way], assumptions, count);
  germ_context_set_option(self->terms->context, self->ways[way].option, NULL);
  if (g_str_has_prefix(germ_solver_reason(self->solvers[way]), "the solver failed"))
    fail_on_term(self->terms, self->seed, germ_solver_reason(self->solvers[way]),
                 conjunction(self, NULL));
  return answer;
}

static void compare_ways(Trial *self) {
  for (size_t way = 0; way < 2; way++) {
    GermAnswer answer =
        ask(self, way, self->conditions + self->asserted, self->count - self->asserted);
    self->answers[way][answer]++;
    if (answer == GERM_SAT)
      expect_real_model(self, self->solvers[way]);
    if (answer != GERM_UNSAT)
      continue;
    GermTerm core = conjunction(self, self->solvers[way]);
    expect_no_sample_satisfies(self, core);
    if (!(self->terms->features & WITH_RANGES) && ask(self, 1 - way, &core, 1) == GERM_SAT)
      fail_on_term(self->terms, self->seed, "only one way satisfies the core", core);
  }
}

static GermTerm random_comparison(RandomTerms *terms) {
  static const GermOp ops[] = {GERM_OP_LE, GERM_OP_LE, GERM_OP_EQ, GERM_OP_EQ, GERM_OP_NE};
  GermContext *context = terms->context;
  GermTerm sides[] = {germ_int(context, 0), germ_int(context, random_below(terms, 31) - 15)};
  for (int i = random_below(terms, 3); i >= 0; i--) {
    GermTerm factor = germ_int(context, random_below(terms, 15) - 7);
    GermTerm atom = random_term(terms, GERM_SORT_INT, random_below(terms, 4) == 0);
    sides[0] = GERM_VERBATIM(context, ADD, sides[0], GERM_VERBATIM(context, MUL, factor, atom));
  }
  return germ_verbatim(context, ops[random_below(terms, G_N_ELEMENTS(ops))], sides, 2);
}

/* Most random terms are settled with no search. Enough clauses of comparisons are not. */
static GermTerm random_condition(const Trial *self) {
  RandomTerms *terms = self->terms;
  if (self->seed % 2 == 0)
    return random_term(terms, GERM_SORT_BOOL, 2 + random_below(terms, 3));
  GermTerm all = GERM_TRUE;
  for (int clauses = random_below(terms, 12); clauses >= 0; clauses--) {
    GermTerm any = random_comparison(terms);
    for (int others = 1 + random_below(terms, 3); others > 0; others--)
      any = GERM_VERBATIM(terms->context, OR, any, random_comparison(terms));
    all = GERM_VERBATIM(terms->context, AND, all, any);
  }
  return all;
}

/* Each assertion has a scope of its own. */
static void change_assertions(Trial *self) {
  bool grows = self->asserted == 0 || (self->asserted < 3 && random_below(self->terms, 2) == 0);
  if (grows)
    self->conditions[self->asserted] = random_condition(self);
  for (size_t way = 0; way < 2; way++) {
    (grows ? germ_solver_push : germ_solver_pop)(self->solvers[way]);
    if (grows)
      germ_solver_assert(self->solvers[way], self->conditions[self->asserted]);
  }
  self->asserted += grows ? 1 : -1;
}

/* Often in one small assumption only, since the prover then keeps what it has learnt. */
static void change_query(Trial *self) {
  if (self->count > self->asserted && random_below(self->terms, 2) == 0) {
    self->conditions[self->count - 1] = random_comparison(self->terms);
    return;
  }
  change_assertions(self);
  size_t end = self->asserted + 1 + random_below(self->terms, 5);
  for (self->count = self->asserted; self->count < end; self->count++)
    self->conditions[self->count] = random_condition(self);
}

static void run_seed(Trial *self) {
  for (size_t way = 0; way < 2; way++) {
    self->solvers[way] = germ_solver_new(self->terms->context);
    germ_solver_set_effort(self->solvers[way], EFFORT);
    germ_solver_set_thorough(self->solvers[way], self->ways[way].thorough);
  }
  self->asserted = self->count = 0;
  for (int query = 0; query < QUERIES_A_SEED; query++) {
    change_query(self);
    compare_ways(self);
  }
  for (size_t way = 0; way < 2; way++)
    germ_solver_free(self->solvers[way]);
}

static void expect_agreement(Way first, Way second, unsigned features, uint32_t seeds) {
  Trial trial = {.ways = {first, second}};
  for (trial.seed = 0; trial.seed < seed_count(seeds); trial.seed++) {
    trial.terms = random_terms_new(trial.seed, features);
    run_seed(&trial);
    random_terms_free(trial.terms);
  }
  size_t total = (size_t)seed_count(seeds) * QUERIES_A_SEED;
  for (size_t way = 0; way < 2; way++) {
    const size_t *answers = trial.answers[way];
    print_message("# %zu satisfiable, %zu not, %zu undecided\n", answers[GERM_SAT],
                  answers[GERM_UNSAT], answers[GERM_UNDECIDED]);
    assert_true(answers[GERM_SAT] > total / 10 && answers[GERM_UNSAT] > total / 10);
  }
}

static void on_linear_arithmetic(void **state) {
  (void)state;
  expect_agreement(usual, only_z3, WITH_OPEN, 10);
}

static void on_division_and_large_numbers(void **state) {
  (void)state;
  expect_agreement(usual, only_z3, WITH_OPEN | WITH_DIVISION | WITH_LARGE, 10);
}

static void on_maps(void **state) {
  (void)state;
  expect_agreement(usual, only_z3, WITH_OPEN | WITH_MAPS, 10);
}

static void on_products_and_bits(void **state) {
  (void)state;
  expect_agreement(usual, only_z3, WITH_DIVISION | WITH_PRODUCTS | WITH_BITS, 6);
}

static void on_sums_and_quantifiers(void **state) {
  (void)state;
  expect_agreement(usual, only_z3, WITH_OPEN | WITH_MAPS | WITH_RANGES, 6);
}

static void on_tabulations(void **state) {
  (void)state;
  expect_agreement(usual, only_z3, WITH_OPEN | WITH_MAPS | WITH_TABULATIONS, 8);
  expect_agreement(usual, only_z3, WITH_MAPS | WITH_RANGES | WITH_TABULATIONS, 8);
}

static void when_engines_take_short_turns(void **state) {
  (void)state;
  Way restless = {"prover", "restless", false};
  expect_agreement(restless, only_z3, WITH_OPEN | WITH_DIVISION | WITH_MAPS, 10);
  expect_agreement(restless, usual, WITH_DIVISION | WITH_PRODUCTS | WITH_MAPS, 10);
}

static void when_thorough(void **state) {
  (void)state;
  expect_agreement(usual, (Way){"prover", "off", true}, WITH_DIVISION | WITH_MAPS, 2);
}

static void as_bit_vectors(void **state) {
  (void)state;
  Way bits = {"encoding", "bits", false};
  expect_agreement(usual, bits, WITH_DIVISION | WITH_PRODUCTS | WITH_BITS | WITH_MAPS, 3);
  expect_agreement(usual, bits, WITH_DIVISION | WITH_BITS | WITH_LARGE | WITH_OPEN, 1);
}

static void over_a_pipe(void **state) {
  (void)state;
  g_autofree char *installed = g_find_program_in_path("cvc5");
  if (installed == NULL)
    skip();
  Way cvc5 = {"solver", "cvc5", false};
  expect_agreement(usual, cvc5, WITH_OPEN | WITH_DIVISION | WITH_MAPS | WITH_LARGE, 6);
  expect_agreement(usual, cvc5, WITH_MAPS | WITH_RANGES | WITH_BITS | WITH_PRODUCTS, 3);
  expect_agreement(usual, cvc5, WITH_MAPS | WITH_RANGES | WITH_TABULATIONS, 2);
}

int main(int count, char **arguments) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(on_linear_arithmetic),
      cmocka_unit_test(on_division_and_large_numbers),
      cmocka_unit_test(on_maps),
      cmocka_unit_test(on_products_and_bits),
      cmocka_unit_test(on_sums_and_quantifiers),
      cmocka_unit_test(on_tabulations),
      cmocka_unit_test(when_engines_take_short_turns),
      cmocka_unit_test(when_thorough),
      cmocka_unit_test(as_bit_vectors),
      cmocka_unit_test(over_a_pipe),
  };
  if (count > 1)
    cmocka_set_test_filter(arguments[1]);
  return cmocka_run_group_tests(tests, NULL, NULL);
}
