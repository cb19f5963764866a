/* The validator accepts assertions only if they hold on entry, are preserved and imply the checks.
 */
#include "check/validator.h"

#include <germ/build.h>
#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

#define T(op, ...) GERM_APPLY(f->context, op, __VA_ARGS__)
#define N(value) germ_int(f->context, value)

typedef struct Fixture {
  GermContext *context;
  GermProgram *program;
  const GermCut *loop;
  const GermCheck *check;
  GermTerm i, s;
} Fixture;

/* i = 0; s = 0; while (i < 100) { s += i; i++; } check s >= 0 */
static int set_up(void **state) {
  Fixture *f = *state = g_new0(Fixture, 1);
  f->context = germ_context_new();
  f->program = germ_program_new(f->context);
  GermBuilder *builder = germ_program_main(f->program);
  const GermVariable *i = germ_declare_global(f->program, "i", GERM_TYPE_INT, 0, 0);
  const GermVariable *s = germ_declare_global(f->program, "s", GERM_TYPE_INT, 0, 0);
  f->i = i->symbol;
  f->s = s->symbol;
  f->check = germ_declare_check(f->program, "assert", "s is negative", 0, 0);
  f->loop = germ_emit_loop(builder, 0, 0);
  germ_emit_while(builder, T(LT, f->i, N(100)));
  germ_emit_assign(builder, 0, s, T(ADD, f->s, f->i));
  germ_emit_assign(builder, 0, i, T(ADD, f->i, N(1)));
  germ_emit_end(builder);
  germ_emit_check(builder, f->check, T(GE, f->s, N(0)), GERM_NO_TERM);
  return germ_program_finish(f->program);
}

static int tear_down(void **state) {
  Fixture *f = *state;
  germ_program_free(f->program);
  germ_context_free(f->context);
  g_free(f);
  return 0;
}

/* Whether the check is proved with that invariant. The result must say the same. */
static bool proves(Fixture *f, GermTerm invariant) {
  Terms assertions = {0};
  for (uint32_t i = 0; i < germ_program_cut_count(f->program); i++)
    terms_add(&assertions, i == f->loop->index ? invariant : GERM_TRUE);
  Trace *trace = trace_new(f->program);
  Prover *prover = prover_new(f->context);
  GermResult *result = germ_result_new(f->program);
  Standing standing = {.claimed = true};
  bool accepted = validate(trace, prover, assertions.at, &standing, result);
  assert_int_equal(standing.proved, accepted);
  assert_int_equal(germ_result_verdict(result, f->check), accepted ? GERM_PROVED : GERM_UNKNOWN);
  assert_int_equal(germ_result_assertion(result, f->loop) == invariant, accepted);
  germ_result_free(result);
  prover_free(prover);
  trace_free(trace);
  terms_clear(&assertions);
  return accepted;
}

static void accepts_a_proof(void **state) {
  Fixture *f = *state;
  assert_true(proves(f, T(AND, T(GE, f->s, N(0)), T(GE, f->i, N(0)))));
}

static void refuses_what_fails_on_entry(void **state) {
  Fixture *f = *state;
  assert_false(proves(f, T(AND, T(GE, f->s, N(0)), T(GE, f->i, N(1)))));
  assert_false(proves(f, GERM_FALSE));
}

static void refuses_what_is_not_preserved(void **state) {
  Fixture *f = *state;
  assert_false(proves(f, T(GE, f->s, N(0))));
}

static void refuses_what_is_too_weak(void **state) {
  Fixture *f = *state;
  assert_false(proves(f, T(GE, f->i, N(0))));
}

static void refuses_a_malformed_assertion(void **state) {
  assert_false(proves(*state, GERM_NO_TERM));
}

#define CASE(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(void) {
  const struct CMUnitTest tests[] = {
      CASE(accepts_a_proof),
      CASE(refuses_what_fails_on_entry),
      CASE(refuses_what_is_not_preserved),
      CASE(refuses_what_is_too_weak),
      CASE(refuses_a_malformed_assertion),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
