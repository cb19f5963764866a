/* A printed term means the same when it is read back. */
#include "support.h"

#include <germ/walk.h>

enum { VARIABLES = 8, ARRAY_LENGTH = 3, TERMS = 1500, VALUATIONS = 12 };

static const char declarations[] = "int x, y; nat m, k; int a[3]; nat c[3]; bool f[3], p;";

static char *print(const GermProgram *program, const GermCut *cut, GermTerm term) {
  return germ_plugin()->language->print(program, cut, term);
}

static void expect_text(const GermProgram *program, const GermCut *cut, GermTerm term,
                        const char *expected) {
  g_autofree char *text = print(program, cut, term);
  assert_string_equal(text != NULL ? text : "(nothing)", expected);
}

static void reads_well(void **state) {
  (void)state;
  GermContext *c = germ_context_new();
  GermProgram *program = load(c, declarations);
  GermTerm x = symbol_named(program, "x"), m = symbol_named(program, "m");
  GermTerm k = symbol_named(program, "k"), key = germ_symbol(c, "x", GERM_TYPE_INT);
  GermTerm zero = germ_int(c, 0), one = germ_int(c, 1), two = germ_int(c, 2);
  expect_text(program, NULL, GERM_APPLY(c, LT, GERM_APPLY(c, SUB, m, k), zero), "m < k");
  expect_text(program, NULL, GERM_APPLY(c, SUB, m, k), "int(m) - k");
  expect_text(program, NULL, GERM_APPLY(c, MAX, GERM_APPLY(c, SUB, m, k), zero), "m - k");
  expect_text(program, NULL, GERM_APPLY(c, MAX, x, zero), "nat(x)");
  expect_text(program, NULL, GERM_APPLY(c, EQ, GERM_APPLY(c, MOD, x, two), one),
              "(x - 1) % 2 == 0");
  expect_text(program, NULL, GERM_APPLY(c, EQ, GERM_APPLY(c, MOD, m, two), one), "m % 2 == 1");
  GermTerm entry = GERM_APPLY(c, SELECT, symbol_named(program, "f"), key);
  expect_text(program, NULL, GERM_APPLY(c, FORALL, key, zero, x, GERM_APPLY(c, EQ, entry, zero)),
              "forall k1 in 0..x: !f[k1]");
  expect_text(program, NULL, GERM_APPLY(c, BIT_XOR, x, m), "(nothing)");
  germ_program_free(program);
  germ_context_free(c);
}

static void names_only_what_the_loop_sees(void **state) {
  (void)state;
  GermContext *context = germ_context_new();
  GermProgram *program = load(context, "int n; { int gone = 0; } "
                                       "{ int n = 0; while (nondet()) { int later = 0; } }");
  const GermCut *loop = germ_program_cut(program, germ_program_cut_count(program) - 1);
  GermTerm inner = symbol_named(program, "n");
  expect_text(program, loop, inner, "n");
  expect_text(program, loop, GERM_VERBATIM(context, OLD, inner), "(nothing)");
  expect_text(program, loop, germ_program_variable(program, 1)->symbol, "(nothing)");
  expect_text(program, loop, symbol_named(program, "gone"), "(nothing)");
  expect_text(program, loop, symbol_named(program, "later"), "(nothing)");
  expect_text(program, loop, symbol_named(program, "flag1"), "(nothing)");
  germ_program_free(program);
  germ_context_free(context);
}

typedef struct Maker {
  GermContext *context;
  const GermProgram *program;
  GRand *random;
  GermTerm key; /* Of the innermost forall. */
} Maker;

static int pick(const Maker *self, int count) {
  return g_rand_int_range(self->random, 0, count);
}

static GermTerm variable(const GermProgram *program, int position) {
  return germ_program_variable(program, 1 + (uint32_t)position)->symbol;
}

static GermTerm random_truth(Maker self, int depth);

static GermTerm random_number(Maker self, int depth) {
  static const GermOp ops[] = {GERM_OP_ADD, GERM_OP_SUB, GERM_OP_SUB, GERM_OP_MUL, GERM_OP_QUOT,
                               GERM_OP_REM, GERM_OP_DIV, GERM_OP_MOD, GERM_OP_MIN, GERM_OP_MAX};
  int form = pick(&self, depth > 0 ? 10 : 3);
  if (form == 0)
    return germ_int(self.context, pick(&self, 6) - 1);
  if (form <= 2)
    return self.key != GERM_NO_TERM && form == 2 ? self.key
                                                 : variable(self.program, pick(&self, 4));
  GermTerm left = random_number(self, depth - 1);
  if (form == 3)
    return GERM_VERBATIM(self.context, SELECT, variable(self.program, 4 + pick(&self, 3)), left);
  GermTerm right = random_number(self, depth - 1 - pick(&self, 2));
  if (form == 4)
    return GERM_VERBATIM(self.context, ITE, random_truth(self, depth - 1), left, right);
  return germ_verbatim(self.context, ops[pick(&self, G_N_ELEMENTS(ops))],
                       GERM_OPERANDS(left, right));
}

static GermTerm random_truth(Maker self, int depth) {
  static const GermOp ops[] = {GERM_OP_AND, GERM_OP_OR, GERM_OP_IMPLIES, GERM_OP_EQ};
  int form = pick(&self, depth > 0 ? 10 : 1);
  if (form == 0)
    return variable(self.program, VARIABLES - 1);
  if (form <= 5) {
    GermOp comparison = GERM_OP_EQ + (GermOp)pick(&self, 6);
    GermTerm left = random_number(self, depth - 1);
    GermTerm right = random_number(self, pick(&self, depth));
    return germ_verbatim(self.context, comparison, GERM_OPERANDS(left, right));
  }
  if (form == 6) {
    GermTerm from = random_number(self, 1), until = random_number(self, 1);
    self.key = germ_symbol(self.context, "k", GERM_TYPE_INT);
    return GERM_VERBATIM(self.context, FORALL, self.key, from, until,
                         random_truth(self, depth - 1));
  }
  GermTerm left = random_truth(self, depth - 1);
  if (form == 7)
    return GERM_VERBATIM(self.context, NOT, left);
  GermOp op = ops[pick(&self, G_N_ELEMENTS(ops))];
  return germ_verbatim(self.context, op, GERM_OPERANDS(left, random_truth(self, depth - 1)));
}

static GermTerm random_value(const Maker *self, GermType type, bool as_entry) {
  GermContext *context = self->context;
  GermType element = germ_type_info(context, type)->element;
  if (element != GERM_NO_TYPE) {
    GermTerm array = germ_type_zero(context, type);
    for (int i = 0; i < ARRAY_LENGTH; i++)
      array = GERM_APPLY(context, STORE, array, germ_int(context, i),
                         random_value(self, element, true));
    return array;
  }
  if (type == GERM_TYPE_BOOL)
    return as_entry ? germ_int(context, pick(self, 2)) : germ_bool(pick(self, 2));
  return germ_int(context, type == GERM_TYPE_NAT ? pick(self, 5) : pick(self, 9) - 4);
}

static GermTerm value_in(const GermProgram *program, GermTerm term, const GermTerm *values) {
  GermTerm symbols[VARIABLES];
  for (int i = 0; i < VARIABLES; i++)
    symbols[i] = variable(program, i);
  GermContext *context = germ_program_context(program);
  return germ_evaluate(context, germ_substitute(context, term, symbols, values, VARIABLES));
}

static void expect_round_trip(const Maker *maker, GermTerm term) {
  g_autofree char *text = print(maker->program, NULL, term);
  assert_non_null(text);
  g_autofree char *source = g_strdup_printf("%s ensures %s;", declarations, text);
  GermProgram *again = load(maker->context, source);
  for (int trial = 0; trial < VALUATIONS; trial++) {
    GermTerm values[VARIABLES];
    for (uint32_t i = 0; i < VARIABLES; i++)
      values[i] = random_value(maker, germ_program_variable(again, 1 + i)->type, false);
    if (value_in(maker->program, term, values) !=
        value_in(again, germ_program_statement(again, 0)->term, values))
      fail_msg("this reads back with another meaning: %s", text);
  }
  germ_program_free(again);
}

static void random_terms_read_back(void **state) {
  (void)state;
  GermContext *context = germ_context_new();
  GermProgram *program = load(context, declarations);
  Maker maker = {context, program, g_rand_new_with_seed(1), GERM_NO_TERM};
  for (int i = 0; i < TERMS; i++) {
    GermTerm term = random_truth(maker, 4);
    expect_round_trip(&maker, term);
    expect_round_trip(&maker, germ_simplify(context, term));
  }
  g_rand_free(maker.random);
  germ_program_free(program);
  germ_context_free(context);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(reads_well),
      cmocka_unit_test(names_only_what_the_loop_sees),
      cmocka_unit_test(random_terms_read_back),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
