/* What a throw carries in lasting variables. */
#include "fixture.h"

#include <germ/run.h>
#include <germ/solver.h>

typedef struct Failures {
  GermContext *context;
  GermTerm by_check[2];
} Failures;

static bool add_failure(void *user, const GermEvent *event) {
  Failures *f = user;
  GermTerm *any = &f->by_check[event->check->index];
  *any = TERM(OR, *any, TERM(AND, event->guard, TERM(NOT, event->value)));
  return true;
}

static void expect_only_the_second_check_to_fail(Fixture *f, GermRunMode mode) {
  Failures failures = {f->context, {GERM_FALSE, GERM_FALSE}};
  GermRun *run = germ_run_new(f->program, mode);
  germ_run_set_bounds(run, 5, 0, 0);
  germ_run_listen(run, GERM_EVENT_CHECK, add_failure, &failures);
  germ_run_execute(run);
  germ_run_free(run);
  GermSolver *solver = germ_solver_new(f->context);
  assert_int_equal(germ_solver_check(solver, &failures.by_check[0], 1), GERM_UNSAT);
  assert_int_equal(germ_solver_check(solver, &failures.by_check[1], 1), GERM_SAT);
  germ_solver_free(solver);
}

static void a_recursion_throws_with_data(void **state) {
  Fixture *f = *state;
  const GermVariable *data = GLOBAL("data", INT, GERM_VARIABLE_LASTING);
  const GermVariable *untouched = GLOBAL("untouched", INT, GERM_VARIABLE_LASTING);
  const GermVariable *plain = GLOBAL("plain", INT, 0);
  GermBuilder *dive = germ_declare_procedure(f->program, "dive", 0);
  germ_emit_assign(dive, 0, data, TERM(ADD, data->symbol, NUMBER(1)));
  germ_emit_assign(dive, 0, plain, data->symbol);
  germ_emit_if(dive, 0, TERM(EQ, data->symbol, NUMBER(3)));
  germ_emit_jump(dive, 0, GERM_THROW);
  germ_emit_end(dive);
  germ_emit_call(dive, 0, NULL, germ_builder_procedure(dive), NULL, 0);
  germ_emit_try(f->main, 0);
  germ_emit_call(f->main, 0, NULL, germ_builder_procedure(dive), NULL, 0);
  germ_emit_end(f->main);
  germ_emit_assume(f->main, 0, germ_program_thrown(f->program)->symbol);
  add_assertion(f, TERM(EQ, plain->symbol, untouched->symbol));
  add_assertion(f, TERM(NE, data->symbol, NUMBER(3)));
  FINISH();
  for (GermRunMode mode = GERM_RUN_CONCRETE; mode <= GERM_RUN_CUT; mode++)
    expect_only_the_second_check_to_fail(f, mode);
}

static void an_uncaught_throw_keeps_them_too(void **state) {
  Fixture *f = *state;
  const GermVariable *data = GLOBAL("data", INT, GERM_VARIABLE_LASTING | GERM_VARIABLE_SPECIAL);
  germ_emit_assign(f->main, 0, data, NUMBER(4));
  germ_emit_jump(f->main, 0, GERM_THROW);
  FINISH();
  GermRun *run = germ_run_new(f->program, GERM_RUN_CONCRETE);
  assert_int_equal(germ_run_execute(run), GERM_OUTCOME_THROW);
  assert_int_equal(germ_state_value(germ_run_state(run), data), NUMBER(4));
  germ_run_free(run);
}

static void a_local_cannot_last(void **state) {
  Fixture *f = *state;
  germ_declare_local(f->main, "x", GERM_TYPE_INT, GERM_VARIABLE_LASTING, 0);
  assert_int_equal(germ_program_finish(f->program), GERM_ERR_ARGUMENT);
}

int main(void) {
  const struct CMUnitTest tests[] = {FIXTURE_TEST(a_recursion_throws_with_data),
                                     FIXTURE_TEST(an_uncaught_throw_keeps_them_too),
                                     FIXTURE_TEST(a_local_cannot_last)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
