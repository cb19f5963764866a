/* A context with a few symbols for each test, and short ways to write terms in it. */
#ifndef TESTS_TERM_FIXTURE_H
#define TESTS_TERM_FIXTURE_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>
#include <germ/term.h>
#include <glib.h>

typedef struct Fixture {
  GermContext *context;
  GermTerm x, y, z, i, j; /* Integers. */
  GermTerm n;             /* A natural number. */
  GermTerm p, q;          /* Booleans. */
  GermTerm a;             /* A map of integers. */
  GermTerm counts;        /* A map of natural numbers. */
} Fixture;

int fixture_set_up(void **state);
int fixture_tear_down(void **state);

/* Defines a test, whose body has the fixture as `f`. */
#define TEST(name)                                                                                 \
  static void name##_body(const Fixture *f);                                                       \
  static void name(void **state) {                                                                 \
    name##_body(*state);                                                                           \
  }                                                                                                \
  static void name##_body(const Fixture *f)
#define CASE(name) cmocka_unit_test_setup_teardown(name, fixture_set_up, fixture_tear_down)

#define T(op, ...) GERM_APPLY(f->context, op, __VA_ARGS__)
#define V(op, ...) GERM_VERBATIM(f->context, op, __VA_ARGS__)
#define N(value) germ_int(f->context, value)

#endif
