/* Each mistake gets a message that names it, at its place. */
#include "support.h"

typedef struct Mistake {
  const char *text;
  const char *report; /* "LINE:COLUMN message", or the start of that. */
} Mistake;

static void expect_reports(const Mistake *mistakes) {
  for (; mistakes->text != NULL; mistakes++) {
    GermContext *context = germ_context_new();
    germ_program_free(try_load(context, mistakes->text));
    const GermDiagnostic *first = germ_diagnostic_at(context, 0);
    if (first == NULL) {
      fail_msg("accepted: %s", mistakes->text);
      return;
    }
    GermPosition at = germ_span_position(context, first->span);
    g_autofree char *report = g_strdup_printf("%u:%u %s", at.line, at.column, first->message);
    if (!g_str_has_prefix(report, mistakes->report))
      fail_msg("%s\nis reported as: %s", mistakes->text, report);
    germ_context_free(context);
  }
}

static void tokens(void **state) {
  (void)state;
  expect_reports((const Mistake[]){
      {"x = 1; /* open", "1:8 this comment is never closed"},
      {"(* (* *) x := 1", "1:1 this comment is never closed"},
      {"x = 1.5", "1:5 IMP has whole numbers only"},
      {"x = 2y", "1:5 this is neither a number nor a name"},
      {"assert a & b", "1:10 IMP has no '&'; did you mean '&&'?"},
      {"é = 1; é = é ≤ 2", "1:14 unexpected character '≤' (U+2264)"},
      {NULL, NULL},
  });
}

static void syntax(void **state) {
  (void)state;
  expect_reports((const Mistake[]){
      {"x = 1\ny = 2", "1:5 expected ';' after '1'"},
      {"x = 1 y = 2", "1:7 expected ';', found 'y'"},
      {"x = (1 + ;", "1:10 expected an expression, found ';'"},
      {"x + 1;", "1:3 expected '=', found '+'"},
      {"x = 1; }", "1:8 expected a statement, found '}'"},
      {"else x = 1", "1:1 expected a statement, found 'else'"},
      {"whlie (x > 0) { x--; }", "1:1 'whlie' starts no statement; did you mean 'while'?"},
      {"asert x > 0;", "1:1 'asert' starts no statement; did you mean 'assert'?"},
      {"if X = 0 then Y := 1", "1:21 expected 'end' to close the 'if' on line 1"},
      {"while X > 0 do X := X - 1", "1:26 expected 'end' to close the 'while' on line 1"},
      {"if x == 0 then y = 1 end", "1:22 this 'end' closes nothing: an 'if' has one only"},
      {"int while;", "1:5 expected a name, found 'while'"},
      {"int a[0];", "1:7 an array has from 1 to 1000000000 entries"},
      {"int a[99999999999999999999];", "1:7 an array has from 1"},
      {"int n, a[n];", "1:10 expected a number, found 'n'"},
      {"nondet() = 1", "1:1 expected a variable or an entry of an array"},
      {NULL, NULL},
  });
}

static void places(void **state) {
  (void)state;
  expect_reports((const Mistake[]){
      {"if (b) break;", "1:8 'break' can stand only in a loop"},
      {"return 1;", "1:1 'return' can stand only in a procedure"},
      {"{ requires x > 0; }", "1:3 'requires' cannot stand inside a block"},
      {"x = old(x)", "1:5 old() can stand only in a specification"},
      {"ensures nondet();", "1:9 a specification cannot call 'nondet'"},
      {"int x; ensures result > 0;", "1:16 'result' can stand only in an ensures of a procedure"},
      {"{ int x = 1; assert old(x) == 1; }", "1:25 'x' has no starting value"},
      {"int n, m = n; requires m > 0;", "1:24 'requires' speaks of the start of the run"},
      {"int n, m = n; ensures old(m) == 0;", "1:27 'm' is computed after the run starts"},
      {NULL, NULL},
  });
}

static void names(void **state) {
  (void)state;
  expect_reports((const Mistake[]){
      {"int count; cuont = 1;", "1:12 unknown variable 'cuont'; did you mean 'count'?"},
      {"{ int inner = 0; Inner++; }", "1:18 unknown variable 'Inner'; did you mean 'inner'?"},
      {"bool b = True;", "1:10 unknown variable 'True'; did you mean 'true'?"},
      {"{ int y = 0; } y = 1;", "1:16 unknown variable 'y'"},
      {"for (int i = 0; i < 3; i++) {} i = 0;", "1:32 unknown variable 'i'"},
      {"x = 1;\nint x;", "1:1 'x' is used before its declaration on line 2"},
      {"int x;\nbool x;", "2:6 'x' is already declared on line 1"},
      {"proc f(int a) { int a; }", "1:21 'a' is already declared on line 1"},
      {"x = nodet()", "1:5 unknown procedure 'nodet'; did you mean 'nondet'?"},
      {NULL, NULL},
  });
}

static void procedures(void **state) {
  (void)state;
  expect_reports((const Mistake[]){
      {"proc f() {} proc f() {}", "1:18 'f' is already defined on line 1"},
      {"proc f(int a) {} f(1, 2);", "1:18 'f' takes 1 argument, not 2"},
      {"proc f() {} int x = f();", "1:21 expected an int, found a call that returns nothing"},
      {"proc f() {} int x = f;", "1:21 'f' is a procedure; a call needs brackets"},
      {"proc f() { return 1; }", "1:12 'f' has no result type"},
      {"proc f(): int { return; }", "1:17 'f' must return a value"},
      {"proc f(bool b): int { if (b) return 1; }", "1:6 'f' can reach its end without returning"},
      {"proc f(): int { while (true) { break; } }", "1:6 'f' can reach its end without returning"},
      {"proc f(nat n) {} f(-1);", "1:20 expected a nat, found an int"},
      {"proc f(int i): nat { return i; }", "1:29 expected a nat, found an int"},
      {NULL, NULL},
  });
}

static void types(void **state) {
  (void)state;
  expect_reports((const Mistake[]){
      {"int i; nat n; n = n + i;", "1:19 expected a nat, found an int; convert it with nat(...)"},
      {"int i; nat n; n += i;", "1:15 expected a nat, found an int"},
      {"x = -1", "1:5 expected a nat, found an int; a variable is nat unless it is declared"},
      {"while (1) {}", "1:8 expected a bool, found a number; compare it"},
      {"int x; assert 0 < x < 5;", "1:15 expected a number, found a bool"},
      {"bool b; b++;", "1:9 expected a number, found a bool"},
      {"bool b; assert b == 1;", "1:21 expected a bool, found a number"},
      {"bool b; int x = b ? 1 : false;", "1:25 expected a number, found a bool"},
      {"x = 1; assert x", "1:15 expected a bool, found a nat"},
      {"int x; x[0] = 1;", "1:8 this is not an array"},
      {"a[0] = 1", "1:1 this is not an array; an array must be declared"},
      {"int a[2]; a = 1;", "1:15 expected an array int[2], found a number"},
      {"int a[2], b[3]; a = b;", "1:21 expected an array int[2], found an array int[3]"},
      {"bool a[2]; assert a == a;", "1:19 expected a bool, found an array bool[2]"},
      {"int a[2] = {1, 2, 3};", "1:12 3 values do not fit into an array of 2"},
      {"int x = {1};", "1:9 only an array can take a list of values"},
      {NULL, NULL},
  });
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(tokens), cmocka_unit_test(syntax),     cmocka_unit_test(places),
      cmocka_unit_test(names),  cmocka_unit_test(procedures), cmocka_unit_test(types),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
