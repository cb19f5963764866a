/* Owners, and the accesses that their blocks refuse. */
#include "fixture.h"

#include <germ/run.h>

typedef enum Use { ASSIGN, READ, CHOOSE, TEST, LOOP, PASS, RECEIVE, UNDER_BINDER, EXEMPT } Use;
enum { RUN_TIME, BASE, MIDDLE, HEIR, STRANGER, OWNER_COUNT };

static void declare_owners(Fixture *f) {
  germ_declare_owner(f->program, "Base", NULL, 0);
  germ_declare_owner(f->program, "Middle", NULL, 0);
  germ_declare_owner(f->program, "Heir", (uint32_t[]){MIDDLE, BASE}, 2);
  assert_int_equal(germ_declare_owner(f->program, "Stranger", (uint32_t[]){MIDDLE}, 1), STRANGER);
}

static void emit_exempt(Fixture *f, GermTerm holds) {
  const GermCheck *check = germ_declare_check(f->program, "assert", "it fails", 0, 0);
  germ_emit_note(f->main, 0, "note", &holds, 1);
  germ_emit_prefer(f->main, 0, holds);
  germ_emit_check(f->main, check, GERM_TRUE, holds);
  germ_declare_clause(f->program, germ_emit_loop(f->main, 0, 0), check, holds);
  germ_emit_while(f->main, GERM_FALSE);
  germ_emit_end(f->main);
  const GermVariable *guarded = GLOBAL("guarded", INT, 0);
  germ_declare_policy(f->program, guarded, holds);
  germ_emit_assign(f->main, 0, guarded, NUMBER(1));
}

static void emit_use(Fixture *f, Use use, const GermVariable *x) {
  GermBuilder *callee = germ_declare_procedure(f->program, "f", 0);
  germ_declare_local(callee, "p", GERM_TYPE_INT, GERM_VARIABLE_PARAMETER, 0);
  germ_declare_result(callee, "r", GERM_TYPE_INT);
  GermTerm key = germ_symbol(f->context, "k", GERM_TYPE_INT);
  GermTerm holds = TERM(EQ, x->symbol, NUMBER(0));
  if (use == ASSIGN || use == READ) {
    germ_emit_assign(f->main, 0, use == ASSIGN ? x : GLOBAL("y", INT, 0),
                     use == ASSIGN ? NUMBER(1) : x->symbol);
  } else if (use == CHOOSE) {
    germ_emit_choose(f->main, 0, x);
  } else if (use == TEST || use == UNDER_BINDER) {
    germ_emit_assume(f->main, 0,
                     use == TEST ? holds : TERM(FORALL, key, NUMBER(0), NUMBER(2), holds));
  } else if (use == LOOP) {
    germ_emit_loop(f->main, 0, 0);
    germ_emit_while(f->main, TERM(NOT, holds));
    germ_emit_end(f->main);
  } else if (use == EXEMPT) {
    emit_exempt(f, holds);
  } else {
    germ_emit_call(f->main, 0, use == RECEIVE ? x : NULL, germ_builder_procedure(callee),
                   GERM_OPERANDS(use == PASS ? x->symbol : NUMBER(0)));
  }
}

static void expect_answer(GermAuthority authority, uint32_t who, Use use, uint32_t flags) {
  void *state = NULL;
  fixture_set_up(&state);
  Fixture *f = state;
  declare_owners(f);
  const GermVariable *x = GLOBAL("x", INT, flags);
  germ_declare_block(f->program, x, GERM_VALUE_VARIABLE_POINTER, authority, BASE, NULL);
  germ_emit_as(f->main, who);
  emit_use(f, use, x);
  FINISH();
  bool admitted = use == EXEMPT || who <= BASE || authority == GERM_PUBLIC ||
                  (authority == GERM_PROTECTED && who == HEIR);
  for (GermRunMode mode = GERM_RUN_CONCRETE; mode <= GERM_RUN_CUT; mode++) {
    GermRun *run = germ_run_new(f->program, mode);
    assert_int_equal(germ_run_execute(run), admitted ? GERM_OUTCOME_OK : GERM_OUTCOME_REFUSED);
    assert_string_equal(germ_context_error(f->context), admitted ? "" : germ_run_refusal(run));
    germ_run_free(run);
  }
  fixture_tear_down(&state);
}

static void each_use_obeys_each_authority(void **state) {
  (void)state;
  for (int authority = GERM_PUBLIC; authority <= GERM_PRIVATE; authority++)
    for (uint32_t who = RUN_TIME; who < OWNER_COUNT; who++)
      for (Use use = ASSIGN; use <= EXEMPT; use++) {
        expect_answer((GermAuthority)authority, who, use, 0);
        expect_answer((GermAuthority)authority, who, use, GERM_VARIABLE_SPECIAL);
      }
}

static void a_block_has_what_was_declared(void **state) {
  Fixture *f = *state;
  declare_owners(f);
  const GermVariable *local = germ_declare_local(f->main, "p", GERM_TYPE_INT, 0, 0);
  const GermVariable *x = GLOBAL("x", BOOL, 0);
  germ_declare_block(f->program, local, GERM_VALUE_FUNCTION_POINTER, GERM_PUBLIC, 0, NULL);
  germ_declare_block(f->program, x, GERM_VALUE_INT, GERM_PROTECTED, HEIR, "bool");
  germ_emit_as(f->main, HEIR);
  germ_emit_assign(f->main, 0, local, NUMBER(-5));
  germ_emit_assign(f->main, 0, x, TERM(LT, local->symbol, NUMBER(0)));
  FINISH();
  GermRun *run = germ_run_new(f->program, GERM_RUN_CONCRETE);
  assert_int_equal(germ_run_execute(run), GERM_OUTCOME_OK);
  const GermState *end = germ_run_state(run);
  assert_int_equal(germ_state_value(end, x), GERM_TRUE);
  GermAddress address;
  assert_true(germ_state_address(end, local, &address));
  const GermValue *block = germ_memory_read_low(germ_state_memory(end), address);
  assert_true(block->kind == GERM_VALUE_FUNCTION_POINTER && block->info.authority == GERM_PRIVATE);
  assert_true(germ_state_address(end, x, &address));
  block = germ_memory_read_low(germ_state_memory(end), address);
  assert_true(block->environment.context == HEIR && block->info.authority == GERM_PROTECTED);
  assert_string_equal(germ_program_block(f->program, x)->owner_name, "Heir");
  germ_run_free(run);
}

static void an_unknown_owner_is_a_misuse(void **state) {
  Fixture *f = *state;
  germ_emit_as(f->main, 1);
  assert_int_equal(germ_program_finish(f->program), GERM_ERR_ARGUMENT);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(each_use_obeys_each_authority),
                                     FIXTURE_TEST(a_block_has_what_was_declared),
                                     FIXTURE_TEST(an_unknown_owner_is_a_misuse)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
