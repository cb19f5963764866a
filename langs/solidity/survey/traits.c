#include "traits.h"

#include <string.h>

bool is_this(const Project *project, const Node *node) {
  while (node = without_brackets(node),
         text_is(node, "kind", "typeConversion") && type_of(project, node)->kind == TYPE_ADDRESS)
    node = item_of(node, "arguments", 0);
  return text_is(node, "name", "this") && declaration_of(project, node) == NULL;
}

bool deletes_whole_word(const Project *project, const Node *operation) {
  const Type *whole = type_of(
      project, child_of(without_brackets(child_of(operation, "subExpression")), "baseExpression"));
  return text_is(operation, "operator", "delete") && whole->kind == TYPE_BYTES &&
         whole->location == IN_MEMORY && !build_uses_ir(project->build);
}

typedef struct Search {
  const Project *project;
  bool found;
} Search;

static bool find_effect(void *user, const Node *node) {
  Search *self = user;
  const Type *callee =
      text_is(node, "kind", "functionCall") ? type_of(self->project, callee_of(node)) : NULL;
  bool is_pure_builtin = callee != NULL && callee->kind == TYPE_FUNCTION &&
                         strcmp(callee->mutability, "pure") == 0 &&
                         !IS_AMONG(callee->flavour, "internal", "external", "delegatecall");
  self->found |= (callee != NULL && !is_pure_builtin) || node_is(node, "Assignment") ||
                 json_object_get(node, "function") != NULL ||
                 IS_AMONG(text_of(node, "operator"), "++", "--", "delete");
  return !self->found;
}

bool has_effects(const Project *project, const Node *expression) {
  Search search = {project, false};
  node_walk(expression, find_effect, &search);
  return search.found;
}
