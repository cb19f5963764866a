#include "operators.h"

#include "expression.h"
#include "findings.h"
#include "overflow.h"

enum { MAX_EXACT_BITS = 4096 };

enum {
  UNSIGNED = 1,     /* It reads its operands as unsigned. */
  MAY_OVERFLOW = 2, /* A sum, difference or product. */
  DIVIDES = 4,      /* By its last operand, and 0 there gives 0. */
  IN_ORDER = 8,     /* Its operands run left to right. */
};

typedef struct Operator {
  const char *sign, *name; /* The name, if any, may be written with a `~` in front. */
  uint32_t arity;
  uint32_t flags;
  GermOp op; /* Or else: */
  GermTerm (*compute)(Lowering *self, const GermTerm *x);
} Operator;

static GermTerm is_zero(Lowering *self, const GermTerm *x) {
  return TERM(EQ, x[0], NUMBER(0));
}

static GermTerm complement(Lowering *self, const GermTerm *x) {
  return TERM(SUB, NUMBER(-1), x[0]);
}

static GermTerm add_modulo(Lowering *self, const GermTerm *x) {
  return TERM(MOD, TERM(ADD, x[0], x[1]), x[2]);
}

static GermTerm multiply_modulo(Lowering *self, const GermTerm *x) {
  return TERM(MOD, TERM(MUL, x[0], x[1]), x[2]);
}

static GermTerm byte_of(Lowering *self, const GermTerm *x) {
  return word_byte(self->words, x[0], x[1]);
}

static GermTerm sign_extend(Lowering *self, const GermTerm *x) {
  GermTerm size = word_scale(self->words, TERM(ADD, x[0], NUMBER(1)));
  GermTerm half = TERM(DIV, size, NUMBER(2));
  return TERM(ITE, word_between(self->words, NUMBER(0), x[0], NUMBER(WORD_BYTES - 1)),
              TERM(SUB, TERM(MOD, TERM(ADD, x[1], half), size), half), x[1]);
}

static GermTerm round_to_words(Lowering *self, const GermTerm *x) {
  return TERM(MUL, word_count(self->words, x[0]), NUMBER(WORD_BYTES));
}

static GermTerm power(Lowering *self, const GermTerm *x) {
  if (self->mode == MODE_CODE)
    return word_power(self->words, x[0], x[1]);
  int64_t times = -1;
  size_t bits =
      germ_term_is_constant(self->context, x[0]) ? germ_int_bits(self->context, x[0]) : 256;
  GermTerm product = NUMBER(1);
  if (!germ_int_get(self->context, x[1], &times) || times < 0 ||
      times > (int64_t)(MAX_EXACT_BITS / MAX(bits, 1))) {
    forest_fail(self->forest, self->span,
                "in a property, a power needs a constant exponent and at most %d bits",
                MAX_EXACT_BITS);
    return product;
  }
  while (times-- > 0)
    product = TERM(MUL, product, x[0]);
  return product;
}

static const Operator OPERATORS[] = {
    {"+", "add", 2, MAY_OVERFLOW, GERM_OP_ADD, NULL},
    {"-", "sub", 2, MAY_OVERFLOW, GERM_OP_SUB, NULL},
    {"*", "mul", 2, MAY_OVERFLOW, GERM_OP_MUL, NULL},
    {"/", "sdiv", 2, DIVIDES, GERM_OP_QUOT, NULL},
    {"%", "smod", 2, DIVIDES, GERM_OP_REM, NULL},
    {NULL, "div", 2, DIVIDES | UNSIGNED, GERM_OP_DIV, NULL},
    {NULL, "mod", 2, DIVIDES | UNSIGNED, GERM_OP_MOD, NULL},
    {NULL, "addmod", 3, DIVIDES | UNSIGNED, .compute = add_modulo},
    {NULL, "mulmod", 3, DIVIDES | UNSIGNED, .compute = multiply_modulo},
    {"^", "exp", 2, .compute = power},
    {"**", NULL, 2, .compute = power},
    {"<", "slt", 2, .op = GERM_OP_LT},
    {">", "sgt", 2, .op = GERM_OP_GT},
    {"<=", NULL, 2, .op = GERM_OP_LE},
    {">=", NULL, 2, .op = GERM_OP_GE},
    {"==", "eq", 2, .op = GERM_OP_EQ},
    {"!=", NULL, 2, .op = GERM_OP_NE},
    {NULL, "lt", 2, UNSIGNED, GERM_OP_LT, NULL},
    {NULL, "gt", 2, UNSIGNED, GERM_OP_GT, NULL},
    {"!", "iszero", 1, .compute = is_zero},
    {"not", NULL, 1, .compute = is_zero},
    {"~", "not", 1, .compute = complement},
    {"&", "and", 2, .op = GERM_OP_BIT_AND},
    {"|", "or", 2, .op = GERM_OP_BIT_OR},
    {NULL, "xor", 2, .op = GERM_OP_BIT_XOR},
    {NULL, "byte", 2, .compute = byte_of},
    {NULL, "signextend", 2, .compute = sign_extend},
    {"ceil32", NULL, 1, UNSIGNED, .compute = round_to_words},
    {"min", NULL, 2, IN_ORDER, GERM_OP_MIN, NULL},
    {"max", NULL, 2, IN_ORDER, GERM_OP_MAX, NULL},
    {"unsigned_min", NULL, 2, IN_ORDER | UNSIGNED, GERM_OP_MIN, NULL},
    {"unsigned_max", NULL, 2, IN_ORDER | UNSIGNED, GERM_OP_MAX, NULL},
};

static const Operator *find_operator(const char *head) {
  for (size_t i = 0; i < G_N_ELEMENTS(OPERATORS); i++)
    if (g_strcmp0(OPERATORS[i].sign, head) == 0 ||
        (OPERATORS[i].name != NULL &&
         g_ascii_strcasecmp(OPERATORS[i].name, head + (head[0] == '~')) == 0))
      return &OPERATORS[i];
  return NULL;
}

static Value apply(Lowering *self, const Operator *form, const Node *node) {
  uint32_t flags = form->flags;
  const Value *operands =
      lower_all(self, node->args, node->count, flags & IN_ORDER ? LEFT_TO_RIGHT : RIGHT_TO_LEFT);
  if (form->compute == is_zero)
    return value_of_truth(self, TERM(NOT, truth_of(self, operands[0])));
  GermTerm x[3] = {0};
  const Wrap *wraps = NULL;
  for (uint32_t i = 0; i < node->count; i++) {
    x[i] = flags & UNSIGNED ? word_unsigned(self->words, operands[i].term) : operands[i].term;
    wraps = wraps_joined(self, operands[i].wraps, wraps);
  }
  GermTerm exact =
      form->compute != NULL ? form->compute(self, x) : germ_apply(self->context, form->op, x, 2);
  if (germ_term_sort(self->context, exact) == GERM_SORT_BOOL)
    return value_of_truth(self, exact);
  if (flags & DIVIDES) {
    GermTerm divisor = operands[node->count - 1].term;
    findings_on_division(self, node, divisor);
    if (form->op != GERM_OP_QUOT && form->op != GERM_OP_DIV)
      exact = TERM(ITE, TERM(EQ, divisor, NUMBER(0)), NUMBER(0), exact);
  }
  /* In `2^255 - 1`, the power has wrapped to the least word, and the difference wraps back. */
  bool wraps_back = form->op == GERM_OP_SUB && x[0] == self->words->least &&
                    germ_term_is_constant(self->context, x[1]);
  if ((flags & MAY_OVERFLOW) && !wraps_back)
    wraps = wraps_with(self, wraps, node, exact);
  bool stays_exact = self->mode != MODE_CODE && !(flags & UNSIGNED);
  return (Value){stays_exact ? exact : word_wrap(self->words, exact), .wraps = wraps};
}

bool lower_operator(Lowering *self, const Node *node, Value *out) {
  const Operator *form = find_operator(node->name);
  if (form == NULL)
    return false;
  bool is_whole = expect_arguments(self, node, form->arity, form->arity);
  *out = is_whole ? apply(self, form, node) : value_of(NUMBER(0));
  return true;
}

Value lower_compound(Lowering *self, const Node *assignment) {
  return apply(self, find_operator((const char[]){assignment->name[0], '\0'}), assignment);
}
