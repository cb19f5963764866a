#include "node.h"

#include <string.h>

static const Node *as_node(const json_t *json) {
  return json_is_object(json) ? json : NULL;
}

bool node_is(const Node *node, const char *kind) {
  return text_is(node, "nodeType", kind);
}

const Node *child_of(const Node *node, const char *field) {
  return as_node(json_object_get(node, field));
}

const char *text_of(const Node *node, const char *field) {
  const char *text = json_string_value(json_object_get(node, field));
  return text != NULL ? text : "";
}

bool text_is(const Node *node, const char *field, const char *text) {
  return strcmp(text_of(node, field), text) == 0;
}

bool flag_of(const Node *node, const char *field) {
  return json_is_true(json_object_get(node, field));
}

const char *name_of(const Node *node) {
  return text_of(node, "name");
}

size_t count_of(const Node *node, const char *field) {
  return json_array_size(json_object_get(node, field));
}

const Node *item_of(const Node *node, const char *field, size_t index) {
  return as_node(json_array_get(json_object_get(node, field), index));
}

const Node *parameters_of(const Node *node) {
  return child_of(node, "parameters");
}

const Node *results_of(const Node *node) {
  return child_of(node, "returnParameters");
}

const Node *without_brackets(const Node *expression) {
  while (node_is(expression, "TupleExpression") && !flag_of(expression, "isInlineArray") &&
         count_of(expression, "components") == 1)
    expression = item_of(expression, "components", 0);
  return expression;
}

const Node *callee_of(const Node *call) {
  const Node *callee = without_brackets(child_of(call, "expression"));
  while (node_is(callee, "FunctionCallOptions"))
    callee = without_brackets(child_of(callee, "expression"));
  return callee;
}

const Node *argument_for(const Node *call, const Node *list, const char *field, size_t index) {
  const json_t *names = json_object_get(call, "names");
  const char *wanted = name_of(item_of(list, field, index));
  for (size_t i = 0; i < json_array_size(names); i++)
    if (g_strcmp0(json_string_value(json_array_get(names, i)), wanted) == 0)
      return item_of(call, "arguments", i);
  /* The first parameter of an attached function has no argument. */
  return item_of(call, "arguments", index + count_of(call, "arguments") - count_of(list, field));
}

GByteArray *literal_bytes(const Node *literal) {
  GByteArray *bytes = g_byte_array_new();
  for (const char *at = text_of(literal, "hexValue"); at[0] != '\0' && at[1] != '\0'; at += 2) {
    guint8 byte = (guint8)(g_ascii_xdigit_value(at[0]) * 16 + g_ascii_xdigit_value(at[1]));
    g_byte_array_append(bytes, &byte, 1);
  }
  return bytes;
}

bool is_yul_call(const Node *node, const char *name) {
  return text_is(child_of(node, "functionName"), "name", name);
}

void node_walk(const Node *node, NodeVisitor visit, void *user) {
  for (size_t i = 0; i < json_array_size(node); i++)
    node_walk(json_array_get(node, i), visit, user);
  if (!json_is_object(node) || json_object_get(node, "nodeType") == NULL || !visit(user, node))
    return;
  json_t *object = (json_t *)node;
  for (void *at = json_object_iter(object); at != NULL; at = json_object_iter_next(object, at))
    node_walk(json_object_iter_value(at), visit, user);
}
