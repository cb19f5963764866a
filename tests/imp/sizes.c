/* Length costs no stack, and depth is refused past the limit. */
#include "support.h"

#include <germ/lexer.h>
#include <string.h>

typedef struct Shape {
  const char *start, *open, *middle, *close;
} Shape;

static char *repeat(Shape shape, int times) {
  GString *text = g_string_new(shape.start);
  for (int i = 0; i < times; i++)
    g_string_append(text, shape.open);
  g_string_append(text, shape.middle);
  for (int i = 0; i < times; i++)
    g_string_append(text, shape.close);
  return g_string_free(text, FALSE);
}

static void nesting_has_a_limit(void **state) {
  (void)state;
  static const Shape shapes[] = {
      {"x = ", "(", "1", ")"},
      {"b = ", "!", "b", ""},
      {"b = ", "b ==> ", "nondet()", ""},
      {"x = ", "nondet() ? 1 : ", "0", ""},
      {"int a[2], x = ", "a[", "0", "]"},
      {"proc f(nat n): nat { return n; } x = ", "f(", "0", ")"},
      {"", "{", "", "}"},
      {"", "if (b) {} else ", "skip", ""},
      {"", "while b do ", "x := 1", " end"},
      {"", "for (;;) ", "break", ""},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(shapes); i++) {
    GermContext *context = germ_context_new();
    g_autofree char *deep = repeat(shapes[i], GERM_MAX_SYNTAX_DEPTH - 2);
    g_autofree char *too_deep = repeat(shapes[i], 10 * GERM_MAX_SYNTAX_DEPTH);
    germ_program_free(load(context, deep));
    assert_null(try_load(context, too_deep));
    assert_non_null(strstr(germ_context_error(context), "limit of 1000 levels"));
    germ_context_free(context);
  }
}

static void length_has_none(void **state) {
  (void)state;
  static const Shape shapes[] = {
      {"x = ", "x - ", "1", ""},
      {"assert ", "b && ", "b", ""},
      {"int a[50000] = {", "1, ", "1}", ""},
      {"", "(*", " ", "*)"},
      {"nat n = 1", "0", " + 1; n = n + 1", ""},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(shapes); i++) {
    GermContext *context = germ_context_new();
    g_autofree char *text = repeat(shapes[i], 20000);
    germ_program_free(load(context, text));
    germ_context_free(context);
  }
}

static void statements_share_their_temporaries(void **state) {
  (void)state;
  GermContext *context = germ_context_new();
  g_autofree char *text = repeat((Shape){"int x;", "if (nondet()) x++;", "", ""}, 20000);
  GermProgram *program = load(context, text);
  assert_int_equal(germ_program_statement_count(program), 3 * 20000);
  assert_int_equal(germ_program_variable_count(program), 3); /* `thrown`, x and one choice. */
  germ_program_free(program);
  germ_context_free(context);
}

static void errors_are_few(void **state) {
  (void)state;
  GermContext *context = germ_context_new();
  g_autofree char *text = repeat((Shape){"int x;", "y = 1;", "", ""}, 1000);
  assert_null(try_load(context, text));
  assert_non_null(germ_diagnostic_at(context, 19));
  assert_null(germ_diagnostic_at(context, 20));
  germ_context_free(context);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(nesting_has_a_limit),
      cmocka_unit_test(length_has_none),
      cmocka_unit_test(statements_share_their_temporaries),
      cmocka_unit_test(errors_are_few),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
