#include "operators.h"

#include "assignments.h"
#include "conversions.h"
#include "expressions.h"
#include "functions.h"
#include "reverts.h"
#include "routines.h"
#include "slots.h"

#include <germ/derived.h>
#include <string.h>

typedef struct Sign {
  const char *text;
  GermOp op;
} Sign;

static const Sign COMPARISONS[] = {{"==", GERM_OP_EQ},  {"!=", GERM_OP_NE}, {"<", GERM_OP_LT},
                                   {"<=", GERM_OP_LE},  {">", GERM_OP_GT},  {">=", GERM_OP_GE},
                                   {NULL, GERM_OP_NONE}};
static const Sign ARITHMETIC[] = {
    {"+", GERM_OP_ADD},    {"-", GERM_OP_SUB},     {"*", GERM_OP_MUL},
    {"/", GERM_OP_QUOT},   {"%", GERM_OP_REM},     {"&", GERM_OP_BIT_AND},
    {"|", GERM_OP_BIT_OR}, {"^", GERM_OP_BIT_XOR}, {NULL, GERM_OP_NONE}};

static GermOp find_op(const Sign *signs, const char *text) {
  while (signs->text != NULL && strcmp(signs->text, text) != 0)
    signs++;
  return signs->op;
}

static Value wrapped(Lowering *self, const Type *type, GermTerm exact) {
  return value_of(type, germ_wrap(self->context, range_of(self, type), exact));
}

/* After the test a clamp changes nothing, and is easier on solvers than a wrap. */
static Value fitted(Lowering *self, const Type *type, GermTerm exact) {
  if (self->front->is_unchecked)
    return wrapped(self, type, exact);
  panic_if(self, TERM(NOT, fits_type(self, type, exact)), PANIC_OVERFLOW);
  return value_of(type, word_clamp(self->words, range_of(self, type), exact));
}

static Value power(Lowering *self, Value base, GermTerm exponent) {
  if (self->front->is_unchecked)
    return wrapped(self, base.type, word_power(self->words, word_of(self, base), exponent));
  return fitted(self, base.type, germ_power(self->context, base.term, exponent, base.type->bits));
}

Value operate(Lowering *self, const char *sign, Value left, Value right) {
  const Type *type = left.type;
  GermOp op = find_op(ARITHMETIC, sign);
  bool is_number = is_value_type(type) && type->kind != TYPE_BOOL;
  if (!is_number || (op == GERM_OP_NONE && !IS_AMONG(sign, "**", "<<", ">>")))
    return unsupported(self, FORMAT("`%s` on `%s`", sign, type->name), type);
  right = convert(self, right, op != GERM_OP_NONE ? type : UINT);
  if (strcmp(sign, "**") == 0)
    return power(self, left, right.term);
  if (op == GERM_OP_NONE)
    return wrapped(self, type,
                   (sign[0] == '<' ? germ_shift_left : germ_shift_right)(self->context, left.term,
                                                                         right.term, type->bits));
  if (op == GERM_OP_QUOT || op == GERM_OP_REM) {
    panic_if(self, TERM(EQ, right.term, NUMBER(0)), PANIC_DIVISION);
    op = type->is_signed ? op : op == GERM_OP_QUOT ? GERM_OP_DIV : GERM_OP_MOD;
  }
  GermTerm exact = germ_apply(self->context, op, GERM_OPERANDS(left.term, right.term));
  return (strchr("&|^%", sign[0]) != NULL ? wrapped : fitted)(self, type, exact);
}

static Value lower_defined(Lowering *self, const Node *function, const Node *first,
                           const Node *second) {
  Value arguments[] = {kept_across(self, lower_expression(self, first), second), no_value(self)};
  if (second != NULL)
    arguments[1] = lower_expression(self, second);
  if (count_of(parameters_of(function), "parameters") > G_N_ELEMENTS(arguments))
    return unsupported(self, "this operator", UINT);
  return unpacked(call_function(self, function, arguments));
}

Value lower_unary(Lowering *self, const Node *node) {
  const char *sign = text_of(node, "operator");
  const Node *operand = child_of(node, "subExpression");
  const Node *function = linked_by(PROJECT, node, "function");
  const Type *type = TYPE_OF(node);
  if (function != NULL)
    return lower_defined(self, function, operand, NULL);
  if (IS_AMONG(sign, "++", "--", "delete"))
    return lower_change(self, node);
  if (strcmp(sign, "!") == 0)
    return value_of(type, TERM(NOT, lower_condition(self, operand)));
  GermTerm negated = TERM(NEG, lower_as(self, operand, type).term);
  if (strcmp(sign, "-") == 0)
    return fitted(self, type, negated);
  return wrapped(self, type, TERM(SUB, negated, NUMBER(1)));
}

static Value lower_logic(Lowering *self, const Node *node, bool is_and) {
  const Node *right = child_of(node, "rightExpression");
  Value left = value_of(TYPE_OF(node), lower_condition(self, child_of(node, "leftExpression")));
  left = kept_across(self, left, right);
  begin_when(self, is_and ? left.term : TERM(NOT, left.term));
  GermTerm second = lower_condition(self, right);
  end_when(self);
  return value_of(left.type, is_and ? TERM(AND, left.term, second) : TERM(OR, left.term, second));
}

Value lower_binary(Lowering *self, const Node *node) {
  const char *sign = text_of(node, "operator");
  const Node *operands[] = {child_of(node, "leftExpression"), child_of(node, "rightExpression")};
  const Node *function = linked_by(PROJECT, node, "function");
  if (function != NULL)
    return lower_defined(self, function, operands[0], operands[1]);
  if (IS_AMONG(sign, "&&", "||"))
    return lower_logic(self, node, sign[0] == '&');
  const Type *common = type_named(PROJECT, text_of(child_of(node, "commonType"), "typeIdentifier"));
  size_t first = USES_IR ? 0 : 1; /* The legacy pipeline begins on the right. */
  Value values[2];
  values[first] = kept_across(self, lower_expression(self, operands[first]), operands[1 - first]);
  values[1 - first] = lower_expression(self, operands[1 - first]);
  Value left = convert(self, values[0], common);
  if (g_hash_table_contains(INSTANCE->layout->sums, node))
    guard_slot_offset(self, word_of(self, convert(self, values[1], common)));
  GermOp comparison = find_op(COMPARISONS, sign);
  if (comparison == GERM_OP_NONE)
    return operate(self, sign, left, values[1]);
  Value right = convert(self, values[1], common);
  return value_of(TYPE_OF(node),
                  germ_apply(self->context, comparison, GERM_OPERANDS(left.term, right.term)));
}
