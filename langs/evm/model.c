#include "model.h"

void model_init(Model *self, GermProgram *program, bool is_exact) {
  *self = (Model){program,
                  is_exact,
                  .choices = g_hash_table_new(NULL, NULL),
                  .checks = g_hash_table_new(g_str_hash, g_str_equal),
                  .causes = g_ptr_array_new(),
                  .blocks = g_ptr_array_new_with_free_func(g_free)};
}

void model_clear(Model *self) {
  g_clear_pointer(&self->choices, g_hash_table_unref);
  g_clear_pointer(&self->checks, g_hash_table_unref);
  g_clear_pointer(&self->causes, g_ptr_array_unref);
  g_clear_pointer(&self->blocks, g_ptr_array_unref);
}

const GermCheck *model_same_check(const Model *self, const Model *other, const GermCheck *check) {
  GHashTableIter checks;
  g_hash_table_iter_init(&checks, other->checks);
  for (gpointer key, value; g_hash_table_iter_next(&checks, &key, &value);)
    if (value == check)
      return g_hash_table_lookup(self->checks, key);
  return NULL;
}
