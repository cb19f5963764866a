#include "lower.h"

typedef struct Pool {
  GPtrArray *variables;
  guint used;
  uint32_t statement_number; /* For which `used` counts. */
} Pool;

static void pool_free(void *pool) {
  g_ptr_array_unref(((Pool *)pool)->variables);
  g_free(pool);
}

GHashTable *temporaries_new(void) {
  return g_hash_table_new_full(NULL, NULL, NULL, pool_free);
}

const GermVariable *lowering_temporary(Lowering *self, GermType type) {
  Pool *pool = g_hash_table_lookup(self->temporaries, GUINT_TO_POINTER(type));
  if (pool == NULL) {
    pool = g_new0(Pool, 1);
    pool->variables = g_ptr_array_new();
    g_hash_table_insert(self->temporaries, GUINT_TO_POINTER(type), pool);
  }
  if (pool->statement_number != self->statement_number)
    *pool = (Pool){pool->variables, 0, self->statement_number};
  if (pool->used == pool->variables->len) {
    g_autofree char *name =
        g_strdup_printf("%s%u", type == GERM_TYPE_BOOL ? "flag" : "value", pool->used + 1);
    const GermVariable *variable =
        germ_declare_local(self->builder, name, type, GERM_VARIABLE_HIDDEN, GERM_NO_SPAN);
    g_ptr_array_add(pool->variables, (void *)variable);
  }
  return pool->variables->pdata[pool->used++];
}
