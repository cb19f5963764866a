#include "dirt.h"

typedef struct Inspection {
  const Project *project;
  const Flows *flows;
  GHashTable *seen;
} Inspection;

static bool is_dirty(const Inspection *self, const Node *node, const Type *as);

static bool has_dirty_source(const Inspection *self, const Node *node, bool follows_assembly) {
  const GPtrArray *sources = flows_into(self->flows, node);
  if (sources == NULL || (!follows_assembly && !g_hash_table_add(self->seen, (gpointer)sources)))
    return false;
  for (guint i = 0; i < sources->len; i++) {
    const Node *source = sources->pdata[i];
    bool is_yul = g_str_has_prefix(text_of(source, "nodeType"), "Yul");
    if (is_yul ? !follows_assembly : is_dirty(self, source, type_of(self->project, node)))
      return true;
  }
  return false;
}

static bool is_dirty_operation(const Inspection *self, const Node *node) {
  const char *sign = text_of(node, "operator");
  if (json_object_get(node, "function") != NULL)
    return true;
  if (IS_AMONG(sign, "+", "-", "*", "/", "%", "+=", "-=", "++", "--"))
    return flows_is_unchecked(self->flows, node);
  return !IS_AMONG(sign, "delete", "!", "==", "!=", "<", "<=", ">", ">=");
}

/* ABI coder v1 and loads from memory pass on what they find. */
static bool is_dirty_as_is(const Inspection *self, const Node *node, const Type *type) {
  const Type *callee = type_of(self->project, callee_of(node));
  const Node *declaration = declaration_of(self->project, node);
  const Node *whole =
      child_of(node, node_is(node, "IndexAccess") ? "baseExpression" : "expression");
  bool has_old_coder = g_hash_table_size(self->project->old_coders) > 0;
  if (text_is(node, "kind", "typeConversion") || has_flavour(callee, "wrap") ||
      has_flavour(callee, "unwrap"))
    return is_dirty(self, item_of(node, "arguments", 0), type);
  if (*text_of(node, "operator") != '\0')
    return is_dirty_operation(self, node);
  if (is_constant(declaration))
    return !node_is(child_of(declaration, "value"), "Literal") &&
           type_of(self->project, child_of(declaration, "value"))->kind != TYPE_NUMBER_LITERAL;
  if (node_is(node, "FunctionCall") && !has_flavour(callee, "internal"))
    return has_old_coder;
  if (is_reference_type(type_of(self->project, whole)))
    return type_of(self->project, whole)->location == IN_MEMORY ||
           (has_old_coder && type_of(self->project, whole)->location == IN_CALLDATA);
  return node_is(node, "Conditional") || has_dirty_source(self, node, false);
}

static bool is_dirty(const Inspection *self, const Node *node, const Type *as) {
  node = without_brackets(node);
  const Type *type = type_of(self->project, node);
  if (node == NULL)
    return true;
  if (node_is(node, "ParameterList"))
    return g_hash_table_size(self->project->old_coders) > 0;
  bool widens = type->kind == as->kind && type->bits < as->bits;
  if (widens || type->kind == TYPE_NUMBER_LITERAL || type->kind == TYPE_STRING_LITERAL)
    return false;
  return type->bits != as->bits || type->is_signed != as->is_signed ||
         is_dirty_as_is(self, node, type);
}

bool may_be_dirty(const Survey *survey, const Node *declaration, bool follows_assembly) {
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  return has_dirty_source(&(Inspection){survey->project, survey->flows, seen}, declaration,
                          follows_assembly);
}
