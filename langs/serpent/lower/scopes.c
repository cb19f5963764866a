#include "scopes.h"

#include "expression.h"
#include "frame.h"

Scope *scope_find(const Lowering *self, const char *name) {
  Scope *scope = self->routine->scope;
  while (scope != NULL && !g_str_equal(scope->name, name))
    scope = scope->outer;
  return scope;
}

Scope *scope_on_stack(const Lowering *self, const char *name) {
  Scope *scope = scope_find(self, name);
  while (scope != NULL && scope->is_replaced)
    scope = scope->hidden;
  return scope;
}

Scope *scope_prepare(Lowering *self, const char *name, const char *owner) {
  Scope *scope = scratch_allocate(self, sizeof(Scope));
  Scope *hidden = scope_find(self, name);
  *scope = (Scope){name,
                   frame_fresh_name(self),
                   owner,
                   .hidden = hidden,
                   .depth = self->front->assignment_depth,
                   .changes_of_hidden = hidden != NULL ? hidden->changes : 0};
  return scope;
}

/* To the compiler, binding a name again changes the outer variable, unless the new value does. */
static void hide(Scope *hidden, const Scope *scope) {
  if (hidden == NULL || hidden->depth != scope->depth)
    return;
  bool value_changes_it = hidden->changes > scope->changes_of_hidden;
  hidden->changes = scope->changes_of_hidden + !value_changes_it;
}

void scope_open(Lowering *self, Scope *scope, Value value) {
  hide(scope->hidden, scope);
  scope->value = value;
  scope->is_replaced = value.is_folded && !survey_has(self->survey, FACT_REBOUND, scope->key);
  scope->value.is_folded = scope->is_replaced;
  scope->outer = self->routine->scope;
  self->routine->scope = scope;
}

Scope *scope_bind(Lowering *self, const char *name, const char *owner, Value value) {
  Scope *scope = scope_prepare(self, name, owner);
  scope_open(self, scope, value);
  return scope;
}

Scope *scope_bind_node(Lowering *self, const char *name, const char *owner, const Node *node) {
  Scope *scope = scope_prepare(self, name, owner);
  scope_open(self, scope, pin_value(self, lower_value(self, node)));
  return scope;
}

void scope_use(Lowering *self, const Scope *scope) {
  if (!scope->is_replaced)
    frame_take(self, scope->name);
}

void scope_close(Lowering *self, Scope *scope) {
  for (const Scope *inner = self->routine->scope; inner != scope->outer; inner = inner->outer)
    if (inner->changes > 0)
      survey_note(self->survey, FACT_REBOUND, inner->key);
  self->routine->scope = scope->outer;
}

Scope *scope_assign(Lowering *self, const char *name) {
  Scope *scope = scope_find(self, name);
  if (scope != NULL && scope->depth == self->front->assignment_depth)
    scope->changes++;
  return scope_on_stack(self, name);
}
