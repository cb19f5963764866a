/* What random terms do not show: normal forms, text, refusals and great depth. */
#include "fixture.h"

#include <germ/print.h>
#include <germ/walk.h>

static void assert_prints(const Fixture *f, GermTerm term, const char *expected) {
  g_autofree char *text = germ_term_print(f->context, term, NULL, 0);
  assert_string_equal(text, expected);
}

TEST(equal_sums_are_one_term) {
  assert_int_equal(T(SUB, T(ADD, f->x, f->y, N(2)), f->x), T(ADD, N(1), f->y, N(1)));
  assert_int_equal(T(LT, f->x, f->y), T(GE, T(MUL, N(2), f->y), T(ADD, f->x, f->x, N(1))));
  assert_int_not_equal(f->x, germ_symbol(f->context, "x", GERM_TYPE_INT));
}

TEST(bounds_decide_comparisons) {
  assert_int_equal(T(GE, T(ADD, f->n, T(MOD, f->x, N(5))), N(0)), GERM_TRUE);
  assert_int_equal(T(EQ, T(MUL, N(2), f->x), N(7)), GERM_FALSE);
  assert_int_equal(germ_term_op(f->context, T(LE, f->n, N(0))), GERM_OP_LE);
}

TEST(reads_pass_through_stores) {
  GermTerm map = T(STORE, T(STORE, f->a, f->i, f->x), T(ADD, f->i, N(1)), f->y);
  assert_int_equal(T(SELECT, map, f->i), f->x);
  assert_int_equal(T(SELECT, map, T(ADD, f->i, N(2))), T(SELECT, f->a, T(ADD, f->i, N(2))));
}

TEST(wrapped_keys_are_solved) {
  GermType word = germ_type_word(f->context, 256, true);
  GermTerm index = germ_symbol(f->context, "index", word);
  GermTerm row = T(MUL, index, N(1000003));
  GermTerm key = germ_wrap(f->context, word, T(ADD, row, N(1)));
  assert_int_equal(T(EQ, key, germ_wrap(f->context, word, T(ADD, row, N(4)))), GERM_FALSE);
  assert_int_equal(T(EQ, key, N(2000007)), T(EQ, index, N(2)));
}

TEST(packed_fields_add_up) {
  GermTerm high = T(MUL, f->x, N(256));
  GermTerm byte = T(MOD, f->y, N(256));
  assert_int_equal(T(BIT_OR, high, byte), T(ADD, high, byte));
  assert_int_equal(germ_term_op(f->context, T(BIT_OR, high, T(MOD, f->y, N(257)))), GERM_OP_BIT_OR);
}

TEST(brackets_stand_only_where_needed) {
  assert_prints(f, V(SUB, V(SUB, f->x, f->y), V(SUB, f->z, N(1))), "x - y - (z - 1)");
  assert_prints(f, V(MUL, V(ADD, f->x, f->y), V(NEG, N(-2))), "(x + y) * -(-2)");
  assert_prints(f, V(AND, V(OR, f->p, f->q), V(NOT, V(LT, f->x, f->y))), "(p || q) && !(x < y)");
}

TEST(tidy_terms_read_like_source) {
  assert_prints(f, germ_term_tidy(f->context, T(EQ, T(ADD, f->x, f->y), f->n)), "x + y == n");
  assert_prints(f, germ_term_tidy(f->context, T(LT, f->i, f->n)), "i < n");
}

TEST(wrong_sorts_are_refused) {
  assert_int_equal(T(ADD, f->x, f->p), GERM_NO_TERM);
  assert_string_not_equal(germ_context_error(f->context), "");
  assert_int_equal(T(NOT, T(EQ, f->a, f->a)), GERM_NO_TERM);
  assert_int_equal(T(WRAP, f->x, N(0), N(0)), GERM_NO_TERM);
  assert_int_equal(T(FORALL, f->n, f->x, f->y, f->p), GERM_NO_TERM);
  assert_int_equal(germ_substitute(f->context, T(LT, f->x, f->y), &f->x, &f->p, 1), GERM_NO_TERM);
}

TEST(bad_values_are_refused) {
  GermType pair = germ_type_map(f->context, GERM_TYPE_NAT, 2);
  const char *maps[] = {"", "[", "[1,", "[1, 2, 3]", "[-1]", "{1}", "{else}", "[1,,2]", "{1: 2]"};
  for (size_t i = 0; i < G_N_ELEMENTS(maps); i++)
    assert_int_equal(germ_value_parse(f->context, maps[i], pair), GERM_NO_TERM);
  assert_int_equal(germ_value_parse(f->context, "-1", GERM_TYPE_NAT), GERM_NO_TERM);
  assert_int_equal(germ_value_parse(f->context, "1 2", GERM_TYPE_INT), GERM_NO_TERM);
  assert_int_equal(T(SELECT, germ_value_parse(f->context, " [4, 0x10] ", pair), N(1)), N(16));
}

TEST(substitution_spares_a_bound_symbol) {
  GermTerm all = T(FORALL, f->i, N(0), f->i, T(LT, T(SELECT, f->a, f->i), f->x));
  assert_int_equal(germ_substitute(f->context, all, &f->i, &f->y, 1),
                   T(FORALL, f->i, N(0), f->y, T(LT, T(SELECT, f->a, f->i), f->x)));
}

TEST(substitution_captures_no_symbol) {
  GermTerm all = T(FORALL, f->i, N(0), N(3), T(LE, f->i, f->x));
  GermTerm renamed = germ_substitute(f->context, all, &f->x, &f->i, 1);
  assert_int_equal(germ_substitute(f->context, renamed, &f->i, (GermTerm[]){N(1)}, 1), GERM_FALSE);
  assert_int_equal(germ_substitute(f->context, renamed, &f->i, (GermTerm[]){N(2)}, 1), GERM_TRUE);
}

TEST(depth_needs_no_stack) {
  enum { DEPTH = 100000 };
  GermTerm term = f->x;
  for (int i = 0; i < DEPTH; i++)
    term = V(MAX, V(ADD, term, N(1)), f->y);
  assert_int_equal(germ_evaluate(f->context, germ_term_tidy(f->context, term)), N(DEPTH));
  assert_int_equal(germ_evaluate(f->context, germ_simplify(f->context, term)), N(DEPTH));
  g_autofree char *text = germ_term_print(f->context, term, NULL, 50);
  assert_true(g_str_has_suffix(text, "..."));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      CASE(equal_sums_are_one_term),         CASE(bounds_decide_comparisons),
      CASE(reads_pass_through_stores),       CASE(brackets_stand_only_where_needed),
      CASE(wrapped_keys_are_solved),         CASE(packed_fields_add_up),
      CASE(tidy_terms_read_like_source),     CASE(wrong_sorts_are_refused),
      CASE(bad_values_are_refused),          CASE(substitution_spares_a_bound_symbol),
      CASE(substitution_captures_no_symbol), CASE(depth_needs_no_stack),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
