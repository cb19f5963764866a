#include <germ/lexer.h>
#include <glib.h>
#include <setjmp.h>
#include <stdarg.h>
#include <string.h>
/* cmocka needs the headers above. */
#include <cmocka.h>

static const GermTokenRule rules[] = {
    {GERM_TOKEN_SKIP, "\\s+", NULL},
    {GERM_TOKEN_NAME, "[a-z]+", NULL},
    {GERM_TOKEN_STRING, "(['\"]).*?\\g{-1}", NULL},
    {GERM_TOKEN_ERROR, "['\"]", "this string is never closed"},
    {GERM_TOKEN_SIGN, "<=|<|;|", NULL}, /* An empty match does not count. */
    {GERM_TOKEN_END, NULL, NULL},
};

typedef struct Fixture {
  GermContext *context;
  GermLexer *lexer;
} Fixture;

static GermLexer *lex(Fixture *self, const GermTokenRule *table, const char *text) {
  const GermSource *source = germ_source_from_bytes(self->context, "test", text, strlen(text));
  germ_lexer_free(self->lexer);
  self->lexer = germ_lexer_new(self->context, source, table, (const char *const[]){"if", NULL});
  return self->lexer;
}

static int open_fixture(void **state) {
  Fixture *self = *state = g_new0(Fixture, 1);
  self->context = germ_context_new();
  return 0;
}

static int close_fixture(void **state) {
  Fixture *self = *state;
  germ_lexer_free(self->lexer);
  germ_context_free(self->context);
  g_free(self);
  return 0;
}

static void expect_error(const Fixture *self, GermStatus status, const char *message) {
  assert_int_equal(germ_lexer_status(self->lexer), status);
  assert_non_null(strstr(germ_context_error(self->context), message));
  assert_true(germ_lexer_done(self->lexer));
}

static void the_first_rule_that_matches_wins(void **state) {
  GermLexer *lexer = lex(*state, rules, "if iffy<=\n  'a\"b'");
  assert_int_equal(germ_lexer_take(lexer)->kind, GERM_TOKEN_KEYWORD);
  assert_int_equal(germ_lexer_take(lexer)->kind, GERM_TOKEN_NAME);
  assert_false(germ_lexer_accept(lexer, "<"));
  assert_false(germ_lexer_peek(lexer, 0)->starts_line);
  assert_true(germ_lexer_peek(lexer, 1)->starts_line);
  assert_true(germ_lexer_expect(lexer, "<="));
  assert_string_equal(germ_lexer_take(lexer)->text, "'a\"b'");
  assert_int_equal(germ_lexer_take(lexer)->kind, GERM_TOKEN_END);
  assert_int_equal(germ_lexer_previous(lexer)->kind, GERM_TOKEN_STRING);
  assert_int_equal(germ_lexer_status(lexer), GERM_OK);
}

static void only_the_first_error_is_reported(void **state) {
  Fixture *self = *state;
  GermLexer *lexer = lex(self, rules, "a b c");
  assert_false(germ_lexer_expect(lexer, ";"));
  germ_lexer_expected(lexer, "something else");
  assert_false(germ_lexer_enter(lexer));
  expect_error(self, GERM_ERR_INPUT, "expected ';', found 'a'");
  assert_null(germ_diagnostic_at(self->context, 1));
}

static void bad_text_and_bad_rules_are_named(void **state) {
  lex(*state, rules, "a 'b");
  expect_error(*state, GERM_ERR_INPUT, "this string is never closed");
  lex(*state, rules, "a \1");
  expect_error(*state, GERM_ERR_INPUT, "unexpected character U+0001");
  lex(*state, (const GermTokenRule[]){{GERM_TOKEN_NAME, "[a-", NULL}, {0}}, "a");
  expect_error(*state, GERM_ERR_ARGUMENT, "bad token pattern");
}

static void tokens_have_a_limit(void **state) {
  g_autofree char *text = g_strnfill(GERM_MAX_TOKENS + 1, ';');
  lex(*state, rules, text);
  expect_error(*state, GERM_ERR_INPUT, "limit of 5000000 tokens");
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, open_fixture, close_fixture)

int main(void) {
  const struct CMUnitTest tests[] = {
      TEST(the_first_rule_that_matches_wins),
      TEST(only_the_first_error_is_reported),
      TEST(bad_text_and_bad_rules_are_named),
      TEST(tokens_have_a_limit),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
