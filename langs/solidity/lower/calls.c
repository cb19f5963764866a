#include "calls.h"

#include "builtins.h"
#include "conversions.h"
#include "expressions.h"
#include "functions.h"
#include "memory.h"
#include "objects.h"
#include "routines.h"

Value *lower_in_order(Lowering *self, const Node *const *nodes, const Type *const *types,
                      size_t count, bool converts_at_once) {
  Value *values = scratch_allocate(self, count * sizeof(Value));
  size_t last_effect = 0;
  for (size_t i = 1; i < count; i++)
    last_effect = has_effects(PROJECT, nodes[i]) ? i : last_effect;
  for (size_t i = 0; i < count; i++) {
    values[i] = lower_expression(self, nodes[i]);
    if (converts_at_once && types != NULL && types[i] != NULL)
      values[i] = convert(self, values[i], types[i]);
    values[i] = i < last_effect ? pin_value(self, values[i]) : values[i];
  }
  for (size_t i = 0; i < count; i++)
    if (!converts_at_once && types != NULL && types[i] != NULL)
      values[i] = convert(self, values[i], types[i]);
  return values;
}

/* The legacy pipeline evaluates named arguments in the parameters' order, the other as written. */
Value lower_arguments(Lowering *self, const Node *call, const Node *declaration,
                      const Type *types) {
  size_t count = count_of(call, "arguments");
  const char *field = node_is(declaration, "StructDefinition") ? "members" : "parameters";
  const Node *list =
      node_is(declaration, "StructDefinition") ? declaration : parameters_of(declaration);
  const Node **nodes = scratch_allocate(self, count * sizeof(Node *));
  const Type **wanted = scratch_allocate(self, count * sizeof(Type *));
  size_t *turns = scratch_allocate(self, count * sizeof(size_t));
  for (size_t i = 0; i < count; i++) {
    bool is_named = count_of(call, "names") > 0;
    const Node *argument = is_named
                               ? argument_for(call, list, field, i + count_of(list, field) - count)
                               : item_of(call, "arguments", i);
    turns[i] = i;
    EACH (written, is_named && USES_IR ? call : NULL, "arguments")
      turns[i] = written == argument ? written_at : turns[i];
    nodes[turns[i]] = argument;
    wanted[turns[i]] =
        types != NULL && types->count >= count ? part_of(types, i + types->count - count) : NULL;
  }
  const Value *values =
      lower_in_order(self, nodes, wanted, count, !USES_IR || !node_is(call, "FunctionCall"));
  Value *parts = scratch_allocate(self, count * sizeof(Value));
  for (size_t i = 0; i < count; i++)
    parts[i] = values[turns[i]];
  return tuple_value(self, parts, count);
}

Value kept_across_arguments(Lowering *self, Value value, const Node *call) {
  return kept_across(self, value, json_object_get(call, "arguments"));
}

Value prepended(Lowering *self, Value first, Value tuple) {
  Value *parts = scratch_allocate(self, (tuple.type->count + 1) * sizeof(Value));
  parts[0] = first;
  for (uint32_t i = 0; i < tuple.type->count; i++)
    parts[i + 1] = tuple.parts[i];
  return tuple_value(self, parts, tuple.type->count + 1);
}

/* The legacy pipeline evaluates the arguments before the function, and what it is attached to. */
static Value lower_internal_call(Lowering *self, const Node *node, const Node *callee) {
  const Type *type = TYPE_OF(callee);
  const Node *declaration = declaration_of(PROJECT, callee);
  bool is_direct = node_is(declaration, "FunctionDefinition");
  bool is_attached = type->parameters->count > count_of(node, "arguments");
  const Node *head = is_attached ? child_of(callee, "expression") : is_direct ? NULL : callee;
  Value first = no_value(self);
  if (head != NULL && USES_IR)
    first = kept_across_arguments(self, lower_expression(self, head), node);
  Value arguments = kept_across(self, lower_arguments(self, node, declaration, type->parameters),
                                USES_IR ? NULL : head);
  if (head != NULL && !USES_IR)
    first = lower_expression(self, head);
  if (is_attached)
    arguments = prepended(self, first, arguments);
  const Node *function = is_direct ? resolve(PROJECT, INSTANCE->contract, callee) : NULL;
  size_t wanted =
      is_direct ? count_of(parameters_of(function), "parameters") : type->parameters->count;
  if (arguments.type->count != wanted || (!is_direct && first.type != type))
    return unsupported(self, "this call", TYPE_OF(node));
  return unpacked(is_direct ? call_function(self, function, arguments.parts)
                            : call_pointer(self, first, arguments.parts));
}

static Value lower_conversion(Lowering *self, const Node *node) {
  Value value = lower_expression(self, item_of(node, "arguments", 0));
  if (value.type->kind == TYPE_TYPE)
    return unsupported(self, "the address of a library", TYPE_OF(node));
  return convert(self, value, TYPE_OF(node));
}

static Value lower_struct(Lowering *self, const Node *node) {
  const Type *type = TYPE_OF(node);
  GermTerm pointer = USES_IR ? GERM_NO_TERM : memory_allocate(self, NUMBER(type->count));
  Value members = lower_arguments(self, node, type->declaration, type);
  return new_object(self, type, pointer, members.parts, members.type->count);
}

Value lower_call(Lowering *self, const Node *node) {
  if (text_is(node, "kind", "typeConversion"))
    return lower_conversion(self, node);
  if (text_is(node, "kind", "structConstructorCall"))
    return lower_struct(self, node);
  if (has_flavour(TYPE_OF(callee_of(node)), "internal"))
    return lower_internal_call(self, node, callee_of(node));
  return lower_builtin(self, node);
}
