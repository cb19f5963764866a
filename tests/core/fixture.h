/* An empty program for each test, and short ways to write into it. */
#ifndef TESTS_CORE_FIXTURE_H
#define TESTS_CORE_FIXTURE_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <germ/build.h>
#include <glib.h>

typedef struct Fixture {
  GermContext *context;
  GermProgram *program;
  GermBuilder *main;
} Fixture;

static inline int fixture_set_up(void **state) {
  Fixture *fixture = *state = g_new(Fixture, 1);
  fixture->context = germ_context_new();
  fixture->program = germ_program_new(fixture->context);
  fixture->main = germ_program_main(fixture->program);
  return 0;
}

static inline int fixture_tear_down(void **state) {
  Fixture *fixture = *state;
  germ_program_free(fixture->program);
  germ_context_free(fixture->context);
  g_free(fixture);
  return 0;
}

#define FIXTURE_TEST(test) cmocka_unit_test_setup_teardown(test, fixture_set_up, fixture_tear_down)
/* These speak of a `Fixture *f`. */
#define TERM(op, ...) GERM_VERBATIM(f->context, op, __VA_ARGS__)
#define NUMBER(value) germ_int(f->context, value)
#define GLOBAL(name, type, flags) germ_declare_global(f->program, name, GERM_TYPE_##type, flags, 0)
#define FINISH() assert_int_equal(germ_program_finish(f->program), GERM_OK)

/* Opens `while (counter < limit) { counter++;` */
static inline const GermCut *begin_counting(Fixture *f, const GermVariable *counter, GermTerm limit,
                                            uint32_t flags) {
  const GermCut *cut = germ_emit_loop(f->main, GERM_NO_SPAN, flags);
  germ_emit_while(f->main, TERM(LT, counter->symbol, limit));
  germ_emit_assign(f->main, GERM_NO_SPAN, counter, TERM(ADD, counter->symbol, NUMBER(1)));
  return cut;
}

static inline const GermCheck *add_assertion(Fixture *f, GermTerm condition) {
  const GermCheck *check = germ_declare_check(f->program, "assert", "it fails", 0, GERM_NO_SPAN);
  germ_emit_check(f->main, check, condition, GERM_NO_TERM);
  return check;
}

#endif
