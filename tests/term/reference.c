#include "reference.h"

#include <setjmp.h>

#include <cmocka.h>
#include <germ/print.h>
#include <gmp.h>

/* The binders that are open, innermost first. */
typedef struct Scope {
  const RandomTerms *terms;
  const GermTerm *values;
  const struct Scope *outer;
  GermTerm symbol;
  mpz_srcptr key;
} Scope;

static void evaluate(const Scope *scope, GermTerm term, mpz_ptr out);

static GermTerm operand(const Scope *scope, GermTerm term, size_t index) {
  return germ_term_operand(scope->terms->context, term, index);
}

static GermTerm value_of_symbol(const Scope *scope, GermTerm symbol) {
  size_t at = 0;
  while (scope->terms->symbols[at] != symbol)
    at++;
  return scope->values[at];
}

static bool tabulates(const Scope *scope, GermTerm map, mpz_srcptr key, mpz_ptr scratch) {
  evaluate(scope, operand(scope, map, 1), scratch);
  bool started = mpz_cmp(scratch, key) <= 0;
  evaluate(scope, operand(scope, map, 2), scratch);
  return started && mpz_cmp(key, scratch) < 0;
}

static void read_entry(const Scope *scope, GermTerm map, mpz_srcptr key, mpz_ptr out) {
  GermOp op = germ_term_op(scope->terms->context, map);
  if (op == GERM_OP_SYMBOL) {
    read_entry(scope, value_of_symbol(scope, map), key, out);
    return;
  }
  if (op == GERM_OP_TABULATE) {
    Scope inner = {scope->terms, scope->values, scope, operand(scope, map, 0), key};
    if (tabulates(scope, map, key, out))
      evaluate(&inner, operand(scope, map, 3), out);
    else
      read_entry(scope, operand(scope, map, 4), key, out);
    return;
  }
  evaluate(scope, operand(scope, map, op == GERM_OP_STORE), out);
  if (op == GERM_OP_ITE)
    read_entry(scope, operand(scope, map, mpz_sgn(out) ? 1 : 2), key, out);
  else if (op == GERM_OP_STORE && mpz_cmp(out, key) == 0)
    evaluate(scope, operand(scope, map, 2), out);
  else if (op == GERM_OP_STORE)
    read_entry(scope, operand(scope, map, 0), key, out);
}

static void evaluate_range(const Scope *scope, GermOp op, GermTerm term, mpz_ptr out) {
  mpz_t key, until, item;
  mpz_inits(key, until, item, NULL);
  evaluate(scope, operand(scope, term, 1), key);
  evaluate(scope, operand(scope, term, 2), until);
  Scope inner = {scope->terms, scope->values, scope, operand(scope, term, 0), key};
  for (mpz_set_si(out, op == GERM_OP_FORALL); mpz_cmp(key, until) < 0; mpz_add_ui(key, key, 1)) {
    if (op == GERM_OP_SUM)
      read_entry(scope, operand(scope, term, 0), key, item);
    else
      evaluate(&inner, operand(scope, term, 3), item);
    (op == GERM_OP_SUM ? mpz_add : mpz_and)(out, out, item);
  }
  mpz_clears(key, until, item, NULL);
}

static void (*const arithmetic[GERM_OP_CALL])(mpz_ptr, mpz_srcptr, mpz_srcptr) = {
    [GERM_OP_AND] = mpz_and,     [GERM_OP_OR] = mpz_ior,     [GERM_OP_ADD] = mpz_add,
    [GERM_OP_SUB] = mpz_sub,     [GERM_OP_MUL] = mpz_mul,    [GERM_OP_QUOT] = mpz_tdiv_q,
    [GERM_OP_REM] = mpz_tdiv_r,  [GERM_OP_DIV] = mpz_fdiv_q, [GERM_OP_MOD] = mpz_fdiv_r,
    [GERM_OP_BIT_AND] = mpz_and, [GERM_OP_BIT_OR] = mpz_ior, [GERM_OP_BIT_XOR] = mpz_xor,
};

/* The result replaces `left`. */
static void combine(GermOp op, mpz_ptr left, mpz_srcptr right) {
  int order = mpz_cmp(left, right);
  const bool truths[] = {[GERM_OP_IMPLIES] = order <= 0,
                         [GERM_OP_EQ] = order == 0,
                         [GERM_OP_NE] = order != 0,
                         [GERM_OP_LE] = order <= 0,
                         [GERM_OP_LT] =
                             order<0, [GERM_OP_GE] = order >= 0, [GERM_OP_GT] = order> 0};
  if (op >= GERM_OP_QUOT && op <= GERM_OP_MOD && mpz_sgn(right) == 0)
    mpz_mul_si(left, left, op == GERM_OP_REM || op == GERM_OP_MOD);
  else if (arithmetic[op] != NULL)
    arithmetic[op](left, left, right);
  else if (op < G_N_ELEMENTS(truths))
    mpz_set_si(left, truths[op]);
  else if (op == GERM_OP_MIN ? order > 0 : order < 0)
    mpz_set(left, right);
}

static void evaluate_operator(const Scope *scope, GermOp op, GermTerm term, mpz_ptr out) {
  mpz_t other, size;
  mpz_inits(other, size, NULL);
  evaluate(scope, operand(scope, term, 0), out);
  if (op == GERM_OP_ITE) {
    evaluate(scope, operand(scope, term, mpz_sgn(out) ? 1 : 2), out);
  } else if (op == GERM_OP_NOT || op == GERM_OP_NEG) {
    mpz_ui_sub(out, op == GERM_OP_NOT, out);
  } else if (op == GERM_OP_WRAP) {
    evaluate(scope, operand(scope, term, 1), other);
    evaluate(scope, operand(scope, term, 2), size);
    mpz_sub(out, out, other);
    mpz_mod(out, out, size);
    mpz_add(out, out, other);
  } else {
    for (size_t i = 1; i < germ_term_arity(scope->terms->context, term); i++) {
      evaluate(scope, operand(scope, term, i), other);
      combine(op, out, other);
    }
  }
  mpz_clears(other, size, NULL);
}

static void evaluate(const Scope *scope, GermTerm term, mpz_ptr out) {
  GermContext *context = scope->terms->context;
  GermOp op = germ_term_op(context, term);
  int64_t small = 0;
  for (const Scope *binding = scope; binding != NULL; binding = binding->outer)
    if (binding->symbol == term) {
      mpz_set(out, binding->key);
      return;
    }
  if (germ_int_get(context, term, &small)) {
    mpz_set_si(out, small);
  } else if (op == GERM_OP_INT) {
    g_autofree char *text = germ_value_print(context, term, GERM_TYPE_INT);
    mpz_set_str(out, text, 0);
  } else if (op == GERM_OP_SYMBOL) {
    evaluate(scope, value_of_symbol(scope, term), out);
  } else if (op == GERM_OP_SUM || op == GERM_OP_FORALL) {
    evaluate_range(scope, op, term, out);
  } else if (op == GERM_OP_SELECT) {
    mpz_t key;
    mpz_init(key);
    evaluate(scope, operand(scope, term, 1), key);
    read_entry(scope, operand(scope, term, 0), key, out);
    mpz_clear(key);
  } else {
    evaluate_operator(scope, op, term, out);
  }
}

GermTerm reference_value(const RandomTerms *terms, GermTerm term, const GermTerm *values) {
  mpz_t value;
  mpz_init(value);
  evaluate(&(Scope){.terms = terms, .values = values}, term, value);
  g_autofree char *text = mpz_get_str(g_malloc(mpz_sizeinbase(value, 10) + 2), 10, value);
  mpz_clear(value);
  if (germ_term_sort(terms->context, term) == GERM_SORT_BOOL)
    return germ_bool(text[0] != '0');
  return germ_int_parse(terms->context, text);
}

void fail_on_term(const RandomTerms *terms, uint32_t seed, const char *complaint, GermTerm term) {
  fail_msg("seed %u: %s: %s", seed, complaint, germ_term_print(terms->context, term, NULL, 900));
}
