#include "flow.h"

void flow_learn(Lowering *self, const char *key) {
  if (g_hash_table_add(self->is_known, (gpointer)key))
    g_ptr_array_add(self->known, (gpointer)key);
}

bool flow_knows(const Lowering *self, const char *key) {
  return g_hash_table_contains(self->is_known, key);
}

void flow_forget_all(Lowering *self) {
  g_hash_table_remove_all(self->is_known);
  g_ptr_array_set_size(self->known, 0);
  self->has_ended = false;
}

Arm begin_arm(Lowering *self, GermTerm condition) {
  begin_when(self, condition);
  return (Arm){self->known->len, self->has_ended, .added = g_ptr_array_new()};
}

void end_arm(Lowering *self, Arm *arm) {
  end_when(self);
  for (guint i = arm->start; i < self->known->len; i++) {
    g_ptr_array_add(arm->added, self->known->pdata[i]);
    g_hash_table_remove(self->is_known, self->known->pdata[i]);
  }
  g_ptr_array_set_size(self->known, (gint)arm->start);
  arm->ends = self->has_ended;
  self->has_ended = arm->had_ended;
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
    self->has_ended = first->ends && second->ends;
    g_ptr_array_unref(second->added);
  }
  g_ptr_array_unref(first->added);
}
