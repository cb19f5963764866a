#include "flow.h"

#include "expression.h"
#include "locals.h"

enum { MAX_VERSIONED_DEPTH = 4 };

void flow_learn(Lowering *self, const char *key) {
  if (g_hash_table_add(self->front->is_known, (gpointer)key))
    g_ptr_array_add(self->front->known, (gpointer)key);
}

bool flow_knows(const Lowering *self, const char *key) {
  return g_hash_table_contains(self->front->is_known, key);
}

void flow_forget_all(Lowering *self) {
  g_hash_table_remove_all(self->front->is_known);
  g_ptr_array_set_size(self->front->known, 0);
  self->front->has_ended = false;
}

const char *version_of(Lowering *self, const Node *node) {
  if (node->is_token)
    return is_local_name(self, node) ? local_version(self, node) : node->name;
  if (node_is(node, ".", 2) && node_is_token(node->args[0], "msg") &&
      !node_is_token(node->args[1], "gas"))
    return TEXT(node);
  if (node->count != 2 || !node->only_reads || operator_level(node->name) == 0 ||
      node->depth > MAX_VERSIONED_DEPTH)
    return NULL;
  const char *left = version_of(self, node->args[0]);
  const char *right = version_of(self, node->args[1]);
  return left != NULL && right != NULL ? FORMAT("(%s %s %s)", left, node->name, right) : NULL;
}

Arm begin_arm(Lowering *self, GermTerm condition) {
  begin_when(self, condition);
  return (Arm){self->front->known->len, self->front->has_ended, .added = g_ptr_array_new()};
}

void end_arm(Lowering *self, Arm *arm) {
  end_when(self);
  for (guint i = arm->start; i < self->front->known->len; i++) {
    g_ptr_array_add(arm->added, self->front->known->pdata[i]);
    g_hash_table_remove(self->front->is_known, self->front->known->pdata[i]);
  }
  g_ptr_array_set_size(self->front->known, (gint)arm->start);
  arm->ends = self->front->has_ended;
  self->front->has_ended = arm->had_ended;
}

void flow_join(Lowering *self, Arm *first, Arm *second) {
  if (second != NULL) {
    const Arm *living = first->ends ? second : first;
    const Arm *other = first->ends ? first : second;
    for (guint i = 0; i < living->added->len; i++) {
      gpointer key = living->added->pdata[i];
      if (other->ends || g_ptr_array_find_with_equal_func(other->added, key, g_str_equal, NULL))
        flow_learn(self, key);
    }
    self->front->has_ended = first->ends && second->ends;
    g_ptr_array_unref(second->added);
  }
  g_ptr_array_unref(first->added);
}
