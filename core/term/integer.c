#include "integer.h"

#include <string.h>

mpz_srcptr int_view(const GermContext *context, GermTerm constant, IntView *view) {
  if (is_small(constant)) {
    int64_t value = small_value(constant);
    view->limb = (mp_limb_t)(value < 0 ? -value : value);
    return mpz_roinit_n(view->value, &view->limb, value < 0 ? -1 : 1);
  }
  const Node *node = node_of(context, constant);
  return mpz_roinit_n(view->value, (const mp_limb_t *)node->operands, node->detail);
}

GermTerm int_from_mpz(GermContext *context, mpz_srcptr value) {
  if (mpz_fits_slong_p(value)) {
    int64_t word = mpz_get_si(value);
    if (word >= SMALL_MIN && word <= SMALL_MAX)
      return SMALL(word);
  }
  return term_intern_limbs(context, value);
}

char *int_text(const GermContext *context, GermTerm constant, int base) {
  IntView view;
  mpz_srcptr value = int_view(context, constant, &view);
  return mpz_get_str(g_malloc(mpz_sizeinbase(value, base) + 2), base, value);
}

typedef void (*BigOperator)(mpz_ptr out, mpz_srcptr left, mpz_srcptr right);

static const BigOperator big_operators[] = {
    [GERM_OP_ADD] = mpz_add,     [GERM_OP_SUB] = mpz_sub,     [GERM_OP_MUL] = mpz_mul,
    [GERM_OP_QUOT] = mpz_tdiv_q, [GERM_OP_REM] = mpz_tdiv_r,  [GERM_OP_DIV] = mpz_fdiv_q,
    [GERM_OP_MOD] = mpz_fdiv_r,  [GERM_OP_BIT_AND] = mpz_and, [GERM_OP_BIT_OR] = mpz_ior,
    [GERM_OP_BIT_XOR] = mpz_xor,
};

static GermTerm operate_big(GermContext *context, BigOperator operate, GermTerm left,
                            GermTerm right) {
  IntView a;
  IntView b;
  operate(context->terms->scratch, int_view(context, left, &a), int_view(context, right, &b));
  return int_from_mpz(context, context->terms->scratch);
}

GermTerm int_operate(GermContext *context, GermOp op, GermTerm left, GermTerm right) {
  int64_t result = 0;
  if (is_small(left & right) && small_operate(op, small_value(left), small_value(right), &result))
    return SMALL(result);
  if (op == GERM_OP_MIN || op == GERM_OP_MAX)
    return (germ_int_compare(context, left, right) <= 0) == (op == GERM_OP_MIN) ? left : right;
  if (right == SMALL(0) && op >= GERM_OP_QUOT && op <= GERM_OP_MOD)
    return op == GERM_OP_QUOT || op == GERM_OP_DIV ? SMALL(0) : left;
  return operate_big(context, big_operators[op], left, right);
}

GermTerm int_gcd(GermContext *context, GermTerm left, GermTerm right) {
  if (left == SMALL(1) || right == SMALL(1))
    return SMALL(1);
  if (is_small(left & right) && left != SMALL(0) && right != SMALL(0)) {
    mp_limb_t first = (mp_limb_t)ABS(small_value(left));
    return germ_int(context, (int64_t)mpn_gcd_1(&first, 1, (mp_limb_t)ABS(small_value(right))));
  }
  return operate_big(context, mpz_gcd, left, right);
}

GermTerm int_inverse(GermContext *context, GermTerm value, GermTerm modulus) {
  IntView a;
  IntView b;
  mpz_invert(context->terms->scratch, int_view(context, value, &a), int_view(context, modulus, &b));
  return int_from_mpz(context, context->terms->scratch);
}

GermTerm int_wrap(GermContext *context, GermTerm value, GermTerm low, GermTerm size) {
  IntView views[3];
  mpz_ptr offset = context->terms->scratch;
  mpz_srcptr start = int_view(context, low, &views[0]);
  mpz_srcptr span = int_view(context, size, &views[1]);
  mpz_sub(offset, int_view(context, value, &views[2]), start);
  if (mpz_sgn(offset) >= 0 && mpz_cmp(offset, span) < 0)
    return value;
  mpz_fdiv_r(offset, offset, span);
  mpz_add(offset, offset, start);
  return int_from_mpz(context, offset);
}

int64_t int_log2(const GermContext *context, GermTerm constant) {
  IntView view;
  mpz_srcptr value = int_view(context, constant, &view);
  return mpz_sgn(value) > 0 && mpz_popcount(value) == 1 ? (int64_t)mpz_scan1(value, 0) : -1;
}

static bool is_integer(const GermContext *context, GermTerm term) {
  return germ_term_op(context, term) == GERM_OP_INT;
}

GermTerm germ_bool(bool value) {
  return bool_term(value);
}

GermTerm germ_int(GermContext *context, int64_t value) {
  if (value >= SMALL_MIN && value <= SMALL_MAX)
    return SMALL(value);
  mpz_set_si(context->terms->scratch, value);
  return int_from_mpz(context, context->terms->scratch);
}

GermTerm germ_int_parse(GermContext *context, const char *text) {
  const char *digits = text + (text[0] == '-');
  bool hex = g_ascii_strncasecmp(digits, "0x", 2) == 0;
  digits += hex ? 2 : 0;
  size_t length = strspn(digits, hex ? "0123456789abcdefABCDEF" : "0123456789");
  if (length == 0 || digits[length] != '\0') {
    germ_context_fail(context, GERM_ERR_INPUT, "'%s' is not an integer", text);
    return GERM_NO_TERM;
  }
  mpz_ptr value = context->terms->scratch;
  mpz_set_str(value, digits, hex ? 16 : 10);
  if (text[0] == '-')
    mpz_neg(value, value);
  return int_from_mpz(context, value);
}

GermTerm germ_int_power_of_two(GermContext *context, uint32_t exponent) {
  mpz_set_ui(context->terms->scratch, 0);
  mpz_setbit(context->terms->scratch, exponent);
  return int_from_mpz(context, context->terms->scratch);
}

GermTerm germ_int_from_bytes(GermContext *context, bool negative, const uint8_t *magnitude,
                             size_t length) {
  mpz_ptr value = context->terms->scratch;
  mpz_import(value, length, 1, 1, 1, 0, magnitude);
  if (negative)
    mpz_neg(value, value);
  return int_from_mpz(context, value);
}

bool germ_int_get(const GermContext *context, GermTerm term, int64_t *out) {
  if (is_small(term) || term == GERM_TRUE || term == GERM_FALSE) {
    *out = is_small(term) ? small_value(term) : term == GERM_TRUE;
    return true;
  }
  IntView view;
  if (!is_integer(context, term) || !mpz_fits_slong_p(int_view(context, term, &view)))
    return false;
  *out = mpz_get_si(view.value);
  return true;
}

void germ_int_to_bytes(const GermContext *context, GermTerm constant, uint8_t *out, size_t length) {
  memset(out, 0, length);
  if (!is_integer(context, constant))
    return;
  IntView view;
  mpz_ptr residue = context->terms->scratch;
  mpz_fdiv_r_2exp(residue, int_view(context, constant, &view), length * 8);
  if (mpz_sgn(residue) != 0)
    mpz_export(out + length - (mpz_sizeinbase(residue, 2) + 7) / 8, NULL, 1, 1, 1, 0, residue);
}

size_t germ_int_bits(const GermContext *context, GermTerm constant) {
  IntView view;
  if (constant == SMALL(0) || !is_integer(context, constant))
    return 0;
  return mpz_sizeinbase(int_view(context, constant, &view), 2);
}

int germ_int_compare(const GermContext *context, GermTerm left, GermTerm right) {
  if (is_small(left & right))
    return ((int64_t)left > (int64_t)right) - ((int64_t)left < (int64_t)right);
  if (!is_integer(context, left) || !is_integer(context, right))
    return 0;
  IntView a;
  IntView b;
  int order = mpz_cmp(int_view(context, left, &a), int_view(context, right, &b));
  return (order > 0) - (order < 0);
}
