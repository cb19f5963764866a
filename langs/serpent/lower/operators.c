#include "operators.h"

#include "checks.h"
#include "expression.h"
#include "frame.h"
#include "overflow.h"
#include "quirks.h"

enum { MAX_EXACT_BITS = 4096, MAX_PAPER_DEPTH = 6 };

enum {
  UNSIGNED = 1,     /* It reads its operands as unsigned. */
  MAY_OVERFLOW = 2, /* A sum, difference or product. */
  DIVIDES = 4,      /* By its last operand, and 0 there gives 0. */
  IN_ORDER = 8,     /* Its operands run left to right, and into variables. */
  FOLDS = 16,       /* The compiler may work it out beforehand. */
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

/* GERM_NO_TERM unless the exponent is a constant, and small enough. */
static GermTerm exact_power(Lowering *self, GermTerm base, GermTerm exponent) {
  int64_t times = -1;
  size_t bits =
      germ_term_is_constant(self->context, base) ? germ_int_bits(self->context, base) : 256;
  if (!germ_int_get(self->context, exponent, &times) || times < 0 ||
      times > (int64_t)(MAX_EXACT_BITS / MAX(bits, 1)))
    return GERM_NO_TERM;
  GermTerm product = NUMBER(1);
  while (times-- > 0)
    product = TERM(MUL, product, base);
  return product;
}

static GermTerm power(Lowering *self, const GermTerm *x) {
  if (self->mode == MODE_CODE)
    return word_power(self->words, x[0], x[1]);
  GermTerm product = exact_power(self, x[0], x[1]);
  if (product != GERM_NO_TERM)
    return product;
  forest_fail(self->front->forest, self->span,
              "in a property, a power needs a constant exponent and at most %d bits",
              MAX_EXACT_BITS);
  return NUMBER(1);
}

static const Operator OPERATORS[] = {
    {"+", "add", 2, MAY_OVERFLOW | FOLDS, GERM_OP_ADD, NULL},
    {"-", "sub", 2, MAY_OVERFLOW | FOLDS, GERM_OP_SUB, NULL},
    {"*", "mul", 2, MAY_OVERFLOW | FOLDS, GERM_OP_MUL, NULL},
    {"/", "sdiv", 2, FOLDS | DIVIDES, GERM_OP_QUOT, NULL},
    {"%", "smod", 2, FOLDS | DIVIDES, GERM_OP_REM, NULL},
    {NULL, "div", 2, FOLDS | DIVIDES | UNSIGNED, GERM_OP_DIV, NULL},
    {NULL, "mod", 2, FOLDS | DIVIDES | UNSIGNED, GERM_OP_MOD, NULL},
    {NULL, "addmod", 3, DIVIDES | UNSIGNED, .compute = add_modulo},
    {NULL, "mulmod", 3, DIVIDES | UNSIGNED, .compute = multiply_modulo},
    {"^", "exp", 2, FOLDS, .compute = power},
    {"**", NULL, 2, FOLDS, .compute = power},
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
    {"ceil32", NULL, 1, FOLDS | UNSIGNED, .compute = round_to_words},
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

static bool is_at_least(Lowering *self, GermTerm left, GermTerm right) {
  return TERM(GE, left, right) == GERM_TRUE;
}

bool difference_is_folded(Lowering *self, Value from, Value subtracted) {
  return from.is_folded && subtracted.is_folded &&
         is_at_least(self, word_unsigned(self->words, from.term),
                     word_unsigned(self->words, subtracted.term));
}

static bool is_folded(Lowering *self, const Operator *form, const Node *node, const Value *x) {
  bool is_plainly_spelt =
      g_strcmp0(node->name, form->sign) == 0 || g_strcmp0(node->name, form->name) == 0;
  if (!(form->flags & FOLDS) || !is_plainly_spelt || !x[0].is_folded ||
      !x[node->count - 1].is_folded)
    return false;
  if (form->op == GERM_OP_SUB)
    return difference_is_folded(self, x[0], x[1]);
  if (!(form->flags & DIVIDES))
    return true;
  return form->flags & UNSIGNED
             ? x[1].term != NUMBER(0)
             : is_at_least(self, x[0].term, NUMBER(0)) && is_at_least(self, x[1].term, NUMBER(1));
}

/* What a sum, difference, product or power of literals comes to on paper, or GERM_NO_TERM. */
static GermTerm on_paper(Lowering *self, const Node *node) {
  if (node->is_token)
    return literal_value(self->front->forest, node);
  const Operator *form = node->count == 2 ? find_operator(node->name) : NULL;
  if (form == NULL || !((form->flags & MAY_OVERFLOW) || form->compute == power) ||
      node->depth > MAX_PAPER_DEPTH)
    return GERM_NO_TERM;
  GermTerm x[] = {on_paper(self, node->args[0]), on_paper(self, node->args[1])};
  if (x[0] == GERM_NO_TERM || x[1] == GERM_NO_TERM)
    return GERM_NO_TERM;
  return form->compute == power ? exact_power(self, x[0], x[1])
                                : germ_apply(self->context, form->op, x, 2);
}

static GermTerm ideal_result(Lowering *self, const Operator *form, const Value *operands) {
  bool is_signed = form->compute == NULL && !(form->flags & UNSIGNED);
  if (!is_signed || ideal_of(operands[0]) == GERM_NO_TERM || ideal_of(operands[1]) == GERM_NO_TERM)
    return GERM_NO_TERM;
  return germ_apply(self->context, form->op,
                    GERM_OPERANDS(ideal_of(operands[0]), ideal_of(operands[1])));
}

static Value compare(Lowering *self, const Operator *form, const Node *node, const Value *operands,
                     GermTerm holds) {
  Value value = value_of_truth(self, holds);
  GermTerm ideal = ideal_result(self, form, operands);
  value.wraps = wraps_compared(self, node, operands,
                               ideal != GERM_NO_TERM ? TERM(NE, holds, ideal) : GERM_TRUE);
  return value;
}

static Value calculate(Lowering *self, const Operator *form, const Node *node,
                       const Value *operands, GermTerm exact) {
  if (form->flags & DIVIDES) {
    GermTerm divisor = operands[node->count - 1].term;
    check_division(self, node, divisor);
    if (form->op != GERM_OP_QUOT && form->op != GERM_OP_DIV)
      exact = TERM(ITE, TERM(EQ, divisor, NUMBER(0)), NUMBER(0), exact);
  }
  bool stays_exact = self->mode != MODE_CODE && !(form->flags & UNSIGNED);
  Value value = {stays_exact ? exact : word_wrap(self->words, exact),
                 .is_folded = is_folded(self, form, node, operands)};
  /* `-2^255` and `2^255 - 1` wrap on the way, but come out as written. */
  if (germ_term_is_constant(self->context, exact) && on_paper(self, node) == value.term)
    return value;
  for (uint32_t i = 0; i < node->count; i++)
    value.wraps = mishaps_joined(self, operands[i].wraps, value.wraps);
  if (form->flags & MAY_OVERFLOW)
    value.wraps = wraps_with(self, value.wraps, node, exact);
  if (value.wraps != NULL)
    value.ideal = ideal_result(self, form, operands);
  return value;
}

static Value operate(Lowering *self, const Operator *form, const Node *node,
                     const Value *operands) {
  if (form->compute == is_zero) {
    Value value = value_of_truth(self, TERM(NOT, truth_of(self, operands[0])));
    value.wraps = wraps_tested(self, operands[0]);
    return value;
  }
  GermTerm x[3] = {0};
  for (uint32_t i = 0; i < node->count; i++)
    x[i] = form->flags & UNSIGNED ? word_unsigned(self->words, operands[i].term) : operands[i].term;
  GermTerm exact =
      form->compute != NULL ? form->compute(self, x) : germ_apply(self->context, form->op, x, 2);
  bool compares = germ_term_sort(self->context, exact) == GERM_SORT_BOOL;
  return (compares ? compare : calculate)(self, form, node, operands, exact);
}

static Value apply(Lowering *self, const Operator *form, const Node *node) {
  bool in_order = form->flags & IN_ORDER;
  const Value *operands =
      lower_all_carried(self, node->args, node->count, in_order ? LEFT_TO_RIGHT : RIGHT_TO_LEFT);
  Value value = operate(self, form, node, operands);
  for (uint32_t i = 0; i < node->count; i++) {
    value.sends = mishaps_joined(self, operands[i].sends, value.sends);
    if (in_order)
      frame_take_for(self, operands[i]);
  }
  return value;
}

bool lower_operator(Lowering *self, const Node *node, Value *out) {
  const Operator *form = find_operator(node->name);
  if (form == NULL)
    return false;
  bool is_whole = expect_arguments(self, node, form->arity, form->arity);
  *out = is_whole ? apply(self, form, node) : value_of(NUMBER(0));
  return true;
}

Value lower_assigned(Lowering *self, const Node *assignment) {
  if (NAME_IS(assignment->name, "=", "set"))
    return lower_carried(self, assignment->args[1]);
  quirks_on_repetition(self, assignment->args[0], "twice");
  return apply(self, find_operator((const char[]){assignment->name[0], '\0'}), assignment);
}
