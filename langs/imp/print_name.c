#include "phrase.h"

#include <string.h>

static bool can_name(const Printer *self, const GermVariable *variable) {
  if (variable == NULL || (variable->flags & GERM_VARIABLE_HIDDEN))
    return false;
  return self->cut == NULL || germ_cut_sees(self->program, self->cut, variable);
}

static bool is_taken(const Printer *self, const char *name) {
  const GermVariable *variable = NULL;
  for (uint32_t i = 0; (variable = germ_program_variable(self->program, i)) != NULL; i++)
    if (strcmp(variable->name, name) == 0)
      return true;
  return g_hash_table_contains(self->names, name);
}

static Phrase say_bound_symbol(const Printer *self) {
  char *name = g_strdup("k");
  for (unsigned i = 1; is_taken(self, name); i++) {
    g_free(name);
    name = g_strdup_printf("k%u", i);
  }
  g_hash_table_add(self->names, name);
  return (Phrase){germ_symbol(self->context, name, GERM_TYPE_INT), BASE_INT};
}

Phrase say_symbol(const Printer *self, GermTerm symbol) {
  if (g_hash_table_contains(self->bound, GSIZE_TO_POINTER(symbol)))
    return say_bound_symbol(self);
  const GermVariable *variable = germ_program_find(self->program, symbol);
  if (variable == germ_program_thrown(self->program))
    return (Phrase){germ_symbol(self->context, "thrown", GERM_TYPE_BOOL), BASE_BOOL};
  if (!can_name(self, variable))
    return unspeakable;
  GermType element = germ_type_info(self->context, variable->type)->element;
  GermType type = element != GERM_NO_TYPE ? element : variable->type;
  return (Phrase){symbol, type == GERM_TYPE_BOOL  ? BASE_BOOL
                          : type == GERM_TYPE_NAT ? BASE_NAT
                                                  : BASE_INT};
}
