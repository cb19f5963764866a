/* Arithmetic on integer constants: in machine words where they fit, else by GMP. */
#ifndef CORE_TERM_INTEGER_H
#define CORE_TERM_INTEGER_H

#include "term/store.h"

/* Lends a constant to GMP with no copy. */
typedef struct IntView {
  mpz_t value;
  mp_limb_t limb;
} IntView;

mpz_srcptr int_view(const GermContext *context, GermTerm constant, IntView *view);
GermTerm int_from_mpz(GermContext *context, mpz_srcptr value);
char *int_text(const GermContext *context, GermTerm constant, int base);

/* Any binary operator from GERM_OP_ADD to GERM_OP_BIT_XOR. */
GermTerm int_operate(GermContext *context, GermOp op, GermTerm left, GermTerm right);
#define INT_OP(context, op, left, right) int_operate(context, GERM_OP_##op, left, right)

GermTerm int_gcd(GermContext *context, GermTerm left, GermTerm right);
/* For a value that shares no divisor with the modulus, which is above 1. */
GermTerm int_inverse(GermContext *context, GermTerm value, GermTerm modulus);
GermTerm int_wrap(GermContext *context, GermTerm value, GermTerm low, GermTerm size);
/* The k for which the constant is 2^k, or -1. */
int64_t int_log2(const GermContext *context, GermTerm constant);

static inline int int_sign(const GermContext *context, GermTerm constant) {
  int64_t value = is_small(constant) ? small_value(constant) : node_of(context, constant)->detail;
  return (value > 0) - (value < 0);
}

static inline GermTerm int_negate(GermContext *context, GermTerm constant) {
  return INT_OP(context, SUB, SMALL(0), constant);
}

static inline GermTerm int_abs(GermContext *context, GermTerm constant) {
  return int_sign(context, constant) < 0 ? int_negate(context, constant) : constant;
}

static inline GermTerm int_plus(GermContext *context, GermTerm constant, int64_t step) {
  return INT_OP(context, ADD, constant, SMALL(step));
}

static inline bool int_divides(GermContext *context, GermTerm divisor, GermTerm constant) {
  return INT_OP(context, MOD, constant, divisor) == SMALL(0);
}

/* The operators on two small values. False if the result is not small, or `op` is another. */
static inline bool small_operate(GermOp op, int64_t a, int64_t b, int64_t *out) {
  int64_t result = 0;
  switch (op) {
  case GERM_OP_ADD:
    result = a + b;
    break;
  case GERM_OP_SUB:
    result = a - b;
    break;
  case GERM_OP_MUL:
    if (__builtin_mul_overflow(a, b, &result))
      return false;
    break;
  case GERM_OP_QUOT:
    result = b == 0 ? 0 : a / b;
    break;
  case GERM_OP_REM:
    result = b == 0 ? a : a % b;
    break;
  case GERM_OP_DIV:
    result = b == 0 ? 0 : a / b - (a % b != 0 && (a < 0) != (b < 0));
    break;
  case GERM_OP_MOD:
    result = b == 0 ? a : a % b + (a % b != 0 && (a < 0) != (b < 0) ? b : 0);
    break;
  case GERM_OP_MIN:
    result = MIN(a, b);
    break;
  case GERM_OP_MAX:
    result = MAX(a, b);
    break;
  default:
    return false;
  }
  *out = result;
  return result >= SMALL_MIN && result <= SMALL_MAX;
}

#endif
