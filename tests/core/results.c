/* Procedures with several results. */
#include "fixture.h"

#include <germ/run.h>

/* With no first result. It returns n, and the map with k at each key k from 1 to n. */
static const GermProcedure *declare_ramp(Fixture *f, GermType map_type) {
  GermBuilder *ramp = germ_declare_procedure(f->program, "ramp", 0);
  GermTerm n = germ_declare_local(ramp, "n", GERM_TYPE_INT, GERM_VARIABLE_PARAMETER, 0)->symbol;
  const GermVariable *count = germ_declare_further_result(ramp, "count", GERM_TYPE_INT);
  const GermVariable *map = germ_declare_further_result(ramp, "map", map_type);
  germ_emit_assign(ramp, 0, count, n);
  germ_emit_if(ramp, 0, TERM(LE, n, NUMBER(0)));
  germ_emit_jump(ramp, 0, GERM_RETURN);
  germ_emit_end(ramp);
  germ_emit_call_for(ramp, 0, (const GermVariable *[]){NULL, map}, 2, germ_builder_procedure(ramp),
                     GERM_OPERANDS(TERM(SUB, n, NUMBER(1))));
  germ_emit_assign(ramp, 0, map, TERM(STORE, map->symbol, n, n));
  return germ_builder_procedure(ramp);
}

static void each_call_of_a_recursion_has_its_own(void **state) {
  Fixture *f = *state;
  GermType map_type = germ_type_map(f->context, GERM_TYPE_INT, 0);
  const GermProcedure *ramp = declare_ramp(f, map_type);
  const GermVariable *taken[] = {GLOBAL("count", INT, 0),
                                 germ_declare_global(f->program, "map", map_type, 0, 0)};
  germ_emit_call_for(f->main, 0, NULL, 0, ramp, GERM_OPERANDS(NUMBER(9)));
  germ_emit_call_for(f->main, 0, taken, 2, ramp, GERM_OPERANDS(NUMBER(4)));
  FINISH();
  GermRun *run = germ_run_new(f->program, GERM_RUN_CONCRETE);
  assert_int_equal(germ_run_execute(run), GERM_OUTCOME_OK);
  assert_int_equal(germ_state_value(germ_run_state(run), taken[0]), NUMBER(4));
  GermTerm total = TERM(SUM, taken[1]->symbol, NUMBER(0), NUMBER(20));
  assert_int_equal(germ_state_evaluate(germ_run_state(run), total), NUMBER(10));
  germ_run_free(run);
}

static void expect_misuse(Fixture *f, const char *words) {
  assert_int_equal(germ_program_finish(f->program), GERM_ERR_ARGUMENT);
  assert_non_null(g_strrstr(germ_context_error(f->context), words));
}

static void a_call_takes_no_more_than_there_are(void **state) {
  Fixture *f = *state;
  const GermProcedure *ramp = declare_ramp(f, germ_type_map(f->context, GERM_TYPE_INT, 0));
  germ_emit_call_for(f->main, 0, (const GermVariable *[3]){0}, 3, ramp, GERM_OPERANDS(NUMBER(1)));
  expect_misuse(f, "that there is not");
}

static void a_receiver_must_fit(void **state) {
  Fixture *f = *state;
  const GermProcedure *ramp = declare_ramp(f, germ_type_map(f->context, GERM_TYPE_INT, 0));
  const GermVariable *narrow = GLOBAL("narrow", NAT, 0);
  germ_emit_call_for(f->main, 0, &narrow, 1, ramp, GERM_OPERANDS(NUMBER(1)));
  expect_misuse(f, "may not fit");
}

static void results_come_before_returns(void **state) {
  Fixture *f = *state;
  GermBuilder *late = germ_declare_procedure(f->program, "late", 0);
  germ_emit_jump(late, 0, GERM_RETURN);
  germ_declare_further_result(late, "r", GERM_TYPE_INT);
  expect_misuse(f, "after a return");
}

int main(void) {
  const struct CMUnitTest tests[] = {FIXTURE_TEST(each_call_of_a_recursion_has_its_own),
                                     FIXTURE_TEST(a_call_takes_no_more_than_there_are),
                                     FIXTURE_TEST(a_receiver_must_fit),
                                     FIXTURE_TEST(results_come_before_returns)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
