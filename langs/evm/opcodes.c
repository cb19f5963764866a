#include "opcodes.h"

#include <germ/derived.h>
#include <string.h>

enum { WORD_BITS = 8 * WORD_BYTES };

typedef enum Reading { UNSIGNED, SIGNED } Reading;

/* Those that are one operator on integers, wrapped. Dividing by 0 gives 0 in both. */
static const struct {
  const char *name;
  GermOp op;
  Reading reading;
} PLAIN[] = {
    {"add", GERM_OP_ADD, UNSIGNED},     {"sub", GERM_OP_SUB, UNSIGNED},
    {"mul", GERM_OP_MUL, UNSIGNED},     {"div", GERM_OP_DIV, UNSIGNED},
    {"sdiv", GERM_OP_QUOT, SIGNED},     {"lt", GERM_OP_LT, UNSIGNED},
    {"gt", GERM_OP_GT, UNSIGNED},       {"slt", GERM_OP_LT, SIGNED},
    {"sgt", GERM_OP_GT, SIGNED},        {"eq", GERM_OP_EQ, UNSIGNED},
    {"and", GERM_OP_BIT_AND, UNSIGNED}, {"or", GERM_OP_BIT_OR, UNSIGNED},
    {"xor", GERM_OP_BIT_XOR, UNSIGNED},
};

static const char *const OTHERS[] = {"mod", "smod",       "addmod", "mulmod", "exp",
                                     "not", "iszero",     "byte",   "shl",    "shr",
                                     "sar", "signextend", NULL};

static size_t find_plain(const char *name) {
  size_t i = 0;
  while (i < G_N_ELEMENTS(PLAIN) && strcmp(PLAIN[i].name, name) != 0)
    i++;
  return i;
}

bool is_arithmetic_opcode(const char *name) {
  return find_plain(name) < G_N_ELEMENTS(PLAIN) || g_strv_contains(OTHERS, name);
}

static GermTerm unless_zero(const Words *self, GermTerm divisor, GermTerm result) {
  return TERM(ITE, TERM(EQ, divisor, NUMBER(0)), NUMBER(0), result);
}

GermTerm word_modulo(const Words *self, GermTerm number, GermTerm modulus) {
  return word_clamp(self, self->unsigned_type,
                    unless_zero(self, modulus, TERM(MOD, number, modulus)));
}

static GermTerm extend_sign(const Words *self, GermTerm last_byte, GermTerm word) {
  GermTerm size = word_scale(self, TERM(MIN, TERM(ADD, last_byte, NUMBER(1)), NUMBER(WORD_BYTES)));
  GermTerm half = TERM(DIV, size, NUMBER(2));
  return TERM(SUB, TERM(MOD, TERM(ADD, word, half), size), half);
}

static GermTerm compute_other(const Words *self, const char *name, const GermTerm *x) {
  GermContext *context = self->context;
  return strcmp(name, "mod") == 0 ? word_modulo(self, x[0], x[1])
         : strcmp(name, "smod") == 0
             ? unless_zero(self, x[1], TERM(REM, word_signed(self, x[0]), word_signed(self, x[1])))
         : strcmp(name, "addmod") == 0 ? word_modulo(self, TERM(ADD, x[0], x[1]), x[2])
         : strcmp(name, "mulmod") == 0 ? word_modulo(self, TERM(MUL, x[0], x[1]), x[2])
         : strcmp(name, "exp") == 0    ? word_power(self, x[0], x[1])
         : strcmp(name, "not") == 0    ? TERM(SUB, NUMBER(-1), x[0])
         : strcmp(name, "iszero") == 0 ? TERM(EQ, x[0], NUMBER(0))
         : strcmp(name, "byte") == 0   ? word_byte(self, x[0], x[1])
         : strcmp(name, "shl") == 0    ? germ_shift_left(context, x[1], x[0], WORD_BITS)
         : strcmp(name, "shr") == 0    ? germ_shift_right(context, x[1], x[0], WORD_BITS)
         : strcmp(name, "sar") == 0
             ? germ_shift_right(context, word_signed(self, x[1]), x[0], WORD_BITS)
             : extend_sign(self, x[0], x[1]);
}

GermTerm arithmetic_opcode(const Words *self, const char *name, const GermTerm *x) {
  size_t plain = find_plain(name);
  GermTerm result = GERM_NO_TERM;
  if (plain < G_N_ELEMENTS(PLAIN)) {
    bool is_signed = PLAIN[plain].reading == SIGNED;
    result = germ_apply(self->context, PLAIN[plain].op,
                        GERM_OPERANDS(is_signed ? word_signed(self, x[0]) : x[0],
                                      is_signed ? word_signed(self, x[1]) : x[1]));
  } else if (g_strv_contains(OTHERS, name)) {
    result = compute_other(self, name, x);
  } else {
    return GERM_NO_TERM;
  }
  return germ_term_sort(self->context, result) == GERM_SORT_BOOL ? word_of_truth(self, result)
                                                                 : word_unsigned(self, result);
}
