/* Concrete and bounded runs, witnesses and samples, on programs small enough to know by heart. */
#include "fixture.h"

#include <germ/sample.h>

static GermOutcome outcome_of(Fixture *f, const GermVariable *variable, GermTerm expected) {
  GermRun *run = germ_run_new(f->program, GERM_RUN_CONCRETE);
  germ_run_set_number_limit(run, 1000);
  GermOutcome outcome = germ_run_execute(run);
  if (variable != NULL)
    assert_int_equal(germ_state_value(germ_run_state(run), variable), expected);
  germ_run_free(run);
  return outcome;
}

static void a_refused_write_throws_and_puts_memory_back(void **state) {
  Fixture *f = *state;
  const GermVariable *balance = GLOBAL("balance", INT, GERM_VARIABLE_SPECIAL);
  germ_declare_policy(f->program, balance, TERM(GE, balance->symbol, NUMBER(0)));
  germ_emit_assign(f->main, 0, balance, NUMBER(7));
  germ_emit_try(f->main, 0);
  germ_emit_assign(f->main, 0, balance, TERM(SUB, balance->symbol, NUMBER(4)));
  germ_emit_assign(f->main, 0, balance, TERM(SUB, balance->symbol, NUMBER(4)));
  germ_emit_end(f->main);
  FINISH();
  assert_int_equal(outcome_of(f, balance, NUMBER(7)), GERM_OUTCOME_THROW);
}

static void endless_recursion_runs_out_of_stack(void **state) {
  Fixture *f = *state;
  GermBuilder *endless = germ_declare_procedure(f->program, "f", 0);
  germ_emit_call(endless, 0, NULL, germ_builder_procedure(endless), NULL, 0);
  germ_emit_call(f->main, 0, NULL, germ_builder_procedure(endless), NULL, 0);
  FINISH();
  assert_int_equal(outcome_of(f, NULL, GERM_NO_TERM), GERM_OUTCOME_OUT_OF_FUEL);
}

static void endless_squaring_meets_the_number_limit(void **state) {
  Fixture *f = *state;
  const GermVariable *x = GLOBAL("x", INT, 0);
  germ_declare_initial(f->program, x, NUMBER(2));
  begin_counting(f, GLOBAL("i", INT, 0), NUMBER(100), 0);
  germ_emit_assign(f->main, 0, x, TERM(MUL, x->symbol, x->symbol));
  germ_emit_end(f->main);
  FINISH();
  assert_int_equal(outcome_of(f, x, germ_int_power_of_two(f->context, 512)),
                   GERM_OUTCOME_OUT_OF_FUEL);
}

static bool keep_guard(void *user, const GermEvent *event) {
  *(GermTerm *)user = event->guard;
  return true;
}

/* The guard of the last event of a kind, or GERM_FALSE. */
static GermTerm last_guard(Fixture *f, GermEventKind kind, uint64_t bound) {
  GermTerm guard = GERM_FALSE;
  GermRun *run = germ_run_new(f->program, GERM_RUN_BOUNDED);
  germ_run_listen(run, kind, keep_guard, &guard);
  germ_run_set_bounds(run, bound, 0, 0);
  assert_int_equal(germ_run_execute(run), GERM_OUTCOME_OK);
  germ_run_free(run);
  return guard;
}

static void a_precondition_ends_a_loop_with_no_solver(void **state) {
  Fixture *f = *state;
  const GermVariable *n = GLOBAL("n", INT, GERM_VARIABLE_INPUT);
  germ_emit_assume(f->main, 0, TERM(LE, n->symbol, NUMBER(10)));
  begin_counting(f, GLOBAL("i", INT, 0), n->symbol, 0);
  germ_emit_end(f->main);
  FINISH();
  assert_int_not_equal(last_guard(f, GERM_EVENT_BOUND, 9), GERM_FALSE);
  assert_int_equal(last_guard(f, GERM_EVENT_BOUND, 10), GERM_FALSE);
  assert_int_equal(last_guard(f, GERM_EVENT_END, 10),
                   GERM_APPLY(f->context, LE, n->initial, NUMBER(10)));
}

static void hidden_constant_loops_are_free(void **state) {
  Fixture *f = *state;
  begin_counting(f, GLOBAL("i", INT, 0), NUMBER(50), GERM_LOOP_HIDDEN);
  germ_emit_end(f->main);
  FINISH();
  assert_int_equal(last_guard(f, GERM_EVENT_END, 1), GERM_TRUE);
}

static void shrinking_drops_iterations_and_lessens_values(void **state) {
  Fixture *f = *state;
  const GermVariable *n = GLOBAL("n", INT, GERM_VARIABLE_INPUT);
  const GermVariable *x = GLOBAL("x", INT, 0);
  begin_counting(f, GLOBAL("i", INT, 0), n->symbol, 0);
  germ_emit_choose(f->main, 0, x);
  const GermCheck *check = add_assertion(f, TERM(LT, x->symbol, NUMBER(1000)));
  germ_emit_end(f->main);
  FINISH();

  GermWitness *witness = germ_witness_new(f->program);
  germ_witness_set_input(witness, n, NUMBER(500));
  for (int i = 0; i < 40; i++)
    germ_witness_add_choice(witness, NUMBER(i == 30 ? 987654321 : i));
  assert_int_equal(germ_witness_shrink(witness, check), GERM_TELLING_FAILURE);
  assert_int_equal(germ_witness_input(witness, n), NUMBER(1));
  assert_int_equal(germ_witness_choice(witness, 0), NUMBER(1000));
  assert_int_equal(germ_witness_choice(witness, 1), GERM_NO_TERM);
  germ_witness_free(witness);
}

static void samples_pass_narrow_assumptions(void **state) {
  Fixture *f = *state;
  GermTerm x = GLOBAL("x", INT, GERM_VARIABLE_INPUT)->symbol;
  const GermVariable *y = GLOBAL("y", INT, 0);
  germ_emit_choose(f->main, 0, y);
  germ_emit_assume(f->main, 0, TERM(GT, TERM(SUB, x, NUMBER(4000)), NUMBER(5000)));
  germ_emit_assume(f->main, 0, TERM(EQ, y->symbol, TERM(MUL, NUMBER(3), x)));
  FINISH();

  GermSampler *sampler = germ_sampler_new(f->program, 1);
  GermRun *run = germ_run_new(f->program, GERM_RUN_CONCRETE);
  int passed = 0;
  for (int i = 0; i < 50; i++)
    passed += germ_sampler_execute(sampler, run, 8, NULL) == GERM_OUTCOME_OK;
  assert_in_range(passed, 45, 50);
  germ_run_free(run);
  germ_sampler_free(sampler);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      FIXTURE_TEST(a_refused_write_throws_and_puts_memory_back),
      FIXTURE_TEST(endless_recursion_runs_out_of_stack),
      FIXTURE_TEST(endless_squaring_meets_the_number_limit),
      FIXTURE_TEST(a_precondition_ends_a_loop_with_no_solver),
      FIXTURE_TEST(hidden_constant_loops_are_free),
      FIXTURE_TEST(shrinking_drops_iterations_and_lessens_values),
      FIXTURE_TEST(samples_pass_narrow_assumptions),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
