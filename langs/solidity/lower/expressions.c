#include "expressions.h"

#include "assignments.h"
#include "bytes.h"
#include "calls.h"
#include "conversions.h"
#include "decode.h"
#include "frame.h"
#include "functions.h"
#include "lvalues.h"
#include "member_access.h"
#include "memory.h"
#include "objects.h"
#include "operators.h"
#include "reverts.h"
#include "routines.h"

#include <string.h>

Value kept_across(Lowering *self, Value value, const Node *next) {
  return has_effects(PROJECT, next) ? pin_value(self, value) : value;
}

static Value lower_literal(Lowering *self, const Node *node) {
  const Type *type = TYPE_OF(node);
  if (type->kind == TYPE_BOOL)
    return value_of(type, germ_bool(text_is(node, "value", "true")));
  if (type->kind == TYPE_STRING_LITERAL) {
    g_autoptr(GByteArray) bytes = literal_bytes(node);
    return value_of_bytes(self, type, constant_bytes(self, bytes->data, bytes->len));
  }
  g_autoptr(GString) digits = g_string_new(text_of(node, "value"));
  g_string_replace(digits, "_", "", 0);
  GermTerm address =
      type->kind == TYPE_ADDRESS ? germ_int_parse(self->context, digits->str) : GERM_NO_TERM;
  return address != GERM_NO_TERM ? value_of_word(self, type, address) : value_of(type, NUMBER(0));
}

/* The legacy pipeline writes a constant out where it is used, `unchecked` or not. */
Value lower_constant(Lowering *self, const Node *declaration) {
  bool was_unchecked = self->front->is_unchecked;
  self->front->is_unchecked &= !USES_IR;
  Value value =
      lower_as(self, child_of(declaration, "value"), type_in(TYPE_OF(declaration), IN_MEMORY));
  self->front->is_unchecked = was_unchecked;
  return value;
}

Value lower_name(Lowering *self, const Node *node) {
  const Node *declaration = declaration_of(PROJECT, node);
  const Type *type = TYPE_OF(node);
  if (is_constant(declaration))
    return lower_constant(self, declaration);
  if (node_is(declaration, "VariableDeclaration"))
    return lvalue_read(self, lower_lvalue(self, node));
  if (node_is(declaration, "FunctionDefinition") && has_flavour(type, "internal"))
    return value_of(type, pointer_to(self, resolve(PROJECT, INSTANCE->contract, node)));
  if (declaration == NULL && text_is(node, "name", "this"))
    return value_of(type, this_address(self));
  return value_of_terms(self, type, NULL); /* A type, a module or a built-in. */
}

static Value lower_tuple(Lowering *self, const Node *node) {
  const Type *type = TYPE_OF(node);
  size_t count = count_of(node, "components");
  bool is_array = flag_of(node, "isInlineArray") && type->kind == TYPE_ARRAY;
  const Node **nodes = scratch_allocate(self, count * sizeof(Node *));
  const Type **types = scratch_allocate(self, count * sizeof(Type *));
  for (size_t i = 0; i < count; i++) {
    nodes[i] = item_of(node, "components", i);
    types[i] = is_array ? type->element : NULL;
  }
  GermTerm pointer = is_array ? memory_allocate(self, NUMBER(count)) : GERM_NO_TERM;
  const Value *parts = lower_in_order(self, nodes, types, count, true);
  if (is_array)
    return new_object(self, type, pointer, parts, count);
  return count == 1 ? parts[0] : tuple_value(self, parts, count);
}

/* Puts what is not in memory yet there, as a branch must before it ends. */
static Value settled(Lowering *self, Value value) {
  if (value.type->kind != TYPE_TUPLE)
    return is_reference_in(value.type, IN_MEMORY) ? value_of(value.type, pointer_of(self, value))
                                                  : value;
  Value *parts = scratch_allocate(self, value.type->count * sizeof(Value));
  for (uint32_t i = 0; i < value.type->count; i++)
    parts[i] = settled(self, value.parts[i]);
  return tuple_value(self, parts, value.type->count);
}

static Value merged(Lowering *self, const Type *type, GermTerm condition, Value yes, Value no) {
  if (type->kind == TYPE_TUPLE) {
    Value *parts = scratch_allocate(self, type->count * sizeof(Value));
    for (uint32_t i = 0; i < type->count; i++)
      parts[i] =
          merged(self, type->parts[i], condition, part_at(self, yes, i), part_at(self, no, i));
    return tuple_value(self, parts, type->count);
  }
  GermTerm terms[MAX_TERMS];
  GermTerm others[MAX_TERMS];
  size_t count = value_terms(self, yes, terms);
  count = value_terms(self, no, others) == count ? count : 0;
  for (size_t i = 0; i < count; i++)
    terms[i] = TERM(ITE, condition, terms[i], others[i]);
  return value_of_terms(self, type, count > 0 ? terms : NULL);
}

static Value lower_branch(Lowering *self, GermTerm condition, const Node *node, const Type *type) {
  begin_when(self, condition);
  Value value = settled(self, lower_as(self, node, type));
  end_when(self);
  return value;
}

static Value lower_conditional(Lowering *self, const Node *node) {
  const Type *type = TYPE_OF(node);
  const Node *yes = child_of(node, "trueExpression");
  const Node *no = child_of(node, "falseExpression");
  GermTerm condition = lower_condition(self, child_of(node, "condition"));
  if (has_effects(PROJECT, yes) || has_effects(PROJECT, no))
    condition = pin(self, condition);
  Value first = lower_branch(self, condition, yes, type);
  return merged(self, type, condition, first, lower_branch(self, TERM(NOT, condition), no, type));
}

static Value lower_index(Lowering *self, const Node *node) {
  const Node *base = child_of(node, "baseExpression");
  if (TYPE_OF(node)->kind == TYPE_TYPE)
    return value_of(TYPE_OF(node), NUMBER(0));
  if (TYPE_OF(base)->kind != TYPE_FIXED_BYTES && !is_reference_in(TYPE_OF(base), IN_CALLDATA))
    return lvalue_read(self, lower_lvalue(self, node));
  Value sequence =
      kept_across(self, lower_expression(self, base), child_of(node, "indexExpression"));
  GermTerm index = lower_as(self, child_of(node, "indexExpression"), UINT).term;
  if (sequence.type->kind == TYPE_FIXED_BYTES) {
    require_in_bounds(self, index, NUMBER(sequence.type->bits / 8));
    return value_of(TYPE_OF(node), word_byte(self->words, index, word_of(self, sequence)));
  }
  require_in_bounds(self, index, length_of(self, sequence));
  if (sequence.type->kind == TYPE_BYTES)
    return value_of(TYPE_OF(node), bytes_byte(self, bytes_of(self, sequence), index));
  return element_of(self, sequence, index);
}

static Value lower_slice(Lowering *self, const Node *node) {
  const Node *start = child_of(node, "startExpression");
  const Node *end = child_of(node, "endExpression");
  Value whole = pin_value(self, lower_expression(self, child_of(node, "baseExpression")));
  if (whole.length == GERM_NO_TERM)
    return unsupported(self, "a slice outside calldata", TYPE_OF(node));
  GermTerm from =
      start != NULL ? kept_across(self, lower_as(self, start, UINT), end).term : NUMBER(0);
  GermTerm until = end != NULL ? lower_as(self, end, UINT).term : whole.length;
  revert_if(self, TERM(OR, TERM(GT, from, until), TERM(GT, until, whole.length)));
  return (Value){whole.type, TERM(ADD, whole.term, TERM(MUL, from, stride_of(self, whole.type))),
                 .length = TERM(MAX, TERM(SUB, until, from), NUMBER(0))};
}

/* The options count only where the function is called, or else are dropped. */
static Value lower_options(Lowering *self, const Node *node) {
  if (node != self->front->discarded)
    return unsupported(self, "a function with call options as a value", TYPE_OF(node));
  Value function = pin_value(self, lower_without_options(self, child_of(node, "expression")));
  EACH (option, node, "options")
    lower_expression(self, option);
  return function;
}

Value lower_without_options(Lowering *self, const Node *function) {
  if (node_is(without_brackets(function), "FunctionCallOptions"))
    self->front->discarded = without_brackets(function);
  return lower_expression(self, function);
}

static const struct {
  const char *kind;
  Value (*lower)(Lowering *self, const Node *node);
} EXPRESSIONS[] = {
    {"Identifier", lower_name},
    {"Literal", lower_literal},
    {"BinaryOperation", lower_binary},
    {"FunctionCall", lower_call},
    {"MemberAccess", lower_member_access},
    {"IndexAccess", lower_index},
    {"Assignment", lower_assignment},
    {"UnaryOperation", lower_unary},
    {"TupleExpression", lower_tuple},
    {"Conditional", lower_conditional},
    {"IndexRangeAccess", lower_slice},
    {"FunctionCallOptions", lower_options},
    {"ElementaryTypeNameExpression", lower_name},
    {"NewExpression", lower_name},
};

static bool is_whole(Value value) {
  return is_reference_in(value.type, IN_STORAGE) == (value.place != NULL) &&
         (value.type->kind == TYPE_TUPLE) == (value.parts != NULL);
}

Value lower_expression(Lowering *self, const Node *node) {
  const Type *type = TYPE_OF(node);
  if (!may_go_on(self))
    return value_of_terms(self, type, NULL);
  if (type->kind == TYPE_NUMBER_LITERAL)
    return value_of(type, type->number);
  GermSpan outer = enter_node(self, node);
  const char *kind = text_of(node, "nodeType");
  size_t i = 0;
  while (i < G_N_ELEMENTS(EXPRESSIONS) && strcmp(EXPRESSIONS[i].kind, kind) != 0)
    i++;
  Value value = i < G_N_ELEMENTS(EXPRESSIONS)
                    ? EXPRESSIONS[i].lower(self, node)
                    : unsupported(self, FORMAT("`%s`", source_of(PROJECT, node)), type);
  if (!is_intact(self, is_whole(value)))
    value = value_of_terms(self, type, NULL);
  if (value.place != NULL) /* Hashing its slot takes scratch space. */
    memory_disturb(self);
  leave_node(self, outer);
  return value;
}

Value lower_as(Lowering *self, const Node *node, const Type *type) {
  return convert(self, lower_expression(self, node), type);
}

GermTerm lower_condition(Lowering *self, const Node *node) {
  return lower_as(self, node, type_named(PROJECT, "t_bool")).term;
}
