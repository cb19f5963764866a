/* The builder refuses what proofs could not rely on, and describes the rest truly. */
#include "fixture.h"

#include <germ/derived.h>
#include <germ/walk.h>

#include <string.h>

static void expect_misuse(Fixture *f, const char *words) {
  assert_int_equal(germ_program_finish(f->program), GERM_ERR_ARGUMENT);
  assert_non_null(strstr(germ_context_error(f->context), words));
}

static void a_value_must_fit_its_variable(void **state) {
  Fixture *f = *state;
  const GermVariable *n = GLOBAL("n", NAT, 0);
  germ_emit_assign(f->main, 0, n, TERM(SUB, n->symbol, NUMBER(1)));
  expect_misuse(f, "type of `n`");
}

static void an_argument_must_fit_its_parameter(void **state) {
  Fixture *f = *state;
  GermBuilder *callee = germ_declare_procedure(f->program, "f", 0);
  germ_emit_call(f->main, 0, NULL, germ_builder_procedure(callee), GERM_OPERANDS(NUMBER(-1)));
  germ_declare_local(callee, "p", GERM_TYPE_NAT, GERM_VARIABLE_PARAMETER, 0);
  expect_misuse(f, "type of `p`");
}

static void locals_are_private(void **state) {
  Fixture *f = *state;
  GermBuilder *other = germ_declare_procedure(f->program, "f", 0);
  germ_emit_assume(f->main, 0, germ_declare_local(other, "b", GERM_TYPE_BOOL, 0, 0)->symbol);
  expect_misuse(f, "another procedure's local");
}

static void symbols_must_be_variables_or_bound(void **state) {
  Fixture *f = *state;
  GermTerm key = germ_symbol(f->context, "k", GERM_TYPE_INT);
  GermTerm positive = TERM(GT, key, NUMBER(0));
  GermTerm all_positive = TERM(FORALL, key, NUMBER(1), NUMBER(3), positive);
  germ_emit_assume(f->main, 0, all_positive);
  germ_emit_assume(f->main, 0, TERM(AND, all_positive, positive));
  expect_misuse(f, "no variable");
}

static void only_a_throw_leaves_a_try(void **state) {
  Fixture *f = *state;
  begin_counting(f, GLOBAL("i", INT, 0), NUMBER(3), 0);
  germ_emit_try(f->main, 0);
  germ_emit_jump(f->main, 0, GERM_BREAK);
  expect_misuse(f, "nowhere to go");
}

static void blocks_must_end(void **state) {
  Fixture *f = *state;
  germ_emit_if(f->main, 0, GERM_TRUE);
  expect_misuse(f, "never ended");
}

static void calls_carry_changes_throws_and_recursion(void **state) {
  Fixture *f = *state;
  const GermVariable *i = GLOBAL("i", INT, 0);
  const GermVariable *touched = GLOBAL("touched", BOOL, 0);
  GLOBAL("spared", INT, 0);
  GermBuilder *outer = germ_declare_procedure(f->program, "outer", 0);
  GermBuilder *inner = germ_declare_procedure(f->program, "inner", 0);
  germ_emit_call(outer, 0, NULL, germ_builder_procedure(inner), NULL, 0);
  germ_emit_choose(inner, 0, germ_declare_local(inner, "own", GERM_TYPE_INT, 0, 0));
  germ_emit_choose(inner, 0, touched);
  germ_emit_call(inner, 0, NULL, germ_builder_procedure(inner), NULL, 0);
  germ_emit_jump(inner, 0, GERM_THROW);
  const GermCut *loop = begin_counting(f, i, NUMBER(3), 0);
  germ_emit_try(f->main, 0);
  germ_emit_call(f->main, 0, NULL, germ_builder_procedure(outer), NULL, 0);
  germ_emit_end(f->main);
  germ_emit_end(f->main);
  FINISH();

  const GermVariable *expected[] = {germ_program_thrown(f->program), i, touched, NULL};
  assert_memory_equal(germ_cut_changes(f->program, loop), expected, sizeof expected);
  assert_true(germ_builder_procedure(inner)->recursive);
  assert_false(germ_builder_procedure(outer)->recursive);
  assert_true(germ_builder_procedure(outer)->may_throw);
  assert_false(germ_builder_procedure(f->main)->may_throw);
}

static void only_the_members_of_a_cycle_are_recursive(void **state) {
  enum { COUNT = 9, FIRST_IN_CYCLE = 3, LAST_IN_CYCLE = 6 };
  Fixture *f = *state;
  GermBuilder *chain[COUNT];
  for (int i = 0; i < COUNT; i++)
    chain[i * 4 % COUNT] = germ_declare_procedure(f->program, "f", 0);
  for (int i = 1; i < COUNT; i++)
    germ_emit_call(chain[i - 1], 0, NULL, germ_builder_procedure(chain[i]), NULL, 0);
  germ_emit_call(chain[LAST_IN_CYCLE], 0, NULL, germ_builder_procedure(chain[FIRST_IN_CYCLE]), NULL,
                 0);
  germ_emit_jump(chain[FIRST_IN_CYCLE], 0, GERM_THROW);
  FINISH();

  for (int i = 0; i < COUNT; i++) {
    const GermProcedure *procedure = germ_builder_procedure(chain[i]);
    assert_int_equal(procedure->recursive, FIRST_IN_CYCLE <= i && i <= LAST_IN_CYCLE);
    assert_int_equal(procedure->may_throw, i <= LAST_IN_CYCLE);
  }
}

static void a_loop_sees_what_is_in_scope(void **state) {
  Fixture *f = *state;
  const GermVariable *shadowed = GLOBAL("i", INT, 0);
  const GermVariable *i = germ_declare_local(f->main, "i", GERM_TYPE_INT, 0, 0);
  const GermCut *first = begin_counting(f, i, NUMBER(3), 0);
  const GermVariable *later = germ_declare_local(f->main, "later", GERM_TYPE_INT, 0, 0);
  germ_emit_end(f->main);
  germ_declare_out_of_scope(f->program, i);
  const GermCut *second = begin_counting(f, later, NUMBER(3), 0);
  germ_emit_end(f->main);
  FINISH();

  assert_true(germ_cut_sees(f->program, first, i));
  assert_false(germ_cut_sees(f->program, first, shadowed));
  assert_false(germ_cut_sees(f->program, first, later));
  assert_false(germ_cut_sees(f->program, second, i));
  assert_true(germ_cut_sees(f->program, second, shadowed));
}

static void a_view_joins_its_keys(void **state) {
  Fixture *f = *state;
  GermType byte = germ_type_word(f->context, 8, true);
  GermTerm keys[] = {germ_symbol(f->context, "i", byte), germ_symbol(f->context, "j", byte)};
  GermTerm map =
      germ_declare_global(f->program, "m", germ_type_map(f->context, byte, 0), 0, 0)->symbol;
  GermTerm joined = germ_key_join(f->context, keys[0], keys[1], byte);
  germ_declare_joined_view(f->program, "m", TERM(SELECT, map, joined), keys, 2);
  FINISH();
  const GermView *view = germ_program_view(f->program, 0);
  assert_int_equal(view->until, NUMBER(65536));
  GermTerm first = germ_substitute(f->context, view->value, &view->key, &view->from, 1);
  assert_int_equal(first, TERM(SELECT, map, NUMBER(-32768)));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      FIXTURE_TEST(a_view_joins_its_keys),
      FIXTURE_TEST(a_value_must_fit_its_variable),
      FIXTURE_TEST(an_argument_must_fit_its_parameter),
      FIXTURE_TEST(locals_are_private),
      FIXTURE_TEST(symbols_must_be_variables_or_bound),
      FIXTURE_TEST(only_a_throw_leaves_a_try),
      FIXTURE_TEST(blocks_must_end),
      FIXTURE_TEST(calls_carry_changes_throws_and_recursion),
      FIXTURE_TEST(only_the_members_of_a_cycle_are_recursive),
      FIXTURE_TEST(a_loop_sees_what_is_in_scope),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
