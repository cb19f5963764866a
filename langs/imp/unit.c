#include "syntax.h"

enum { MAX_ERRORS = 20 };

static void procedure_clear(void *procedure) {
  g_ptr_array_unref(((Procedure *)procedure)->parameters);
}

Unit *unit_new(GermContext *context) {
  Unit *self = g_new0(Unit, 1);
  self->context = context;
  self->procedures = g_ptr_array_new_with_free_func(procedure_clear);
  self->procedure_by_name = g_hash_table_new(g_str_hash, g_str_equal);
  self->globals = g_ptr_array_new();
  self->variable_by_name = g_hash_table_new(g_str_hash, g_str_equal);
  self->expressions = g_ptr_array_new();
  self->allocations = g_ptr_array_new_with_free_func(g_free);
  return self;
}

void unit_free(Unit *self) {
  g_ptr_array_unref(self->procedures);
  g_hash_table_unref(self->procedure_by_name);
  g_ptr_array_unref(self->globals);
  g_hash_table_unref(self->variable_by_name);
  g_ptr_array_unref(self->expressions);
  g_ptr_array_unref(self->allocations);
  g_free(self);
}

void *unit_allocate(Unit *self, size_t size) {
  void *memory = g_malloc0(size);
  g_ptr_array_add(self->allocations, memory);
  return memory;
}

bool unit_has_too_many_errors(const Unit *self) {
  return self->error_count >= MAX_ERRORS;
}

void unit_error(Unit *self, GermSpan span, const char *format, ...) {
  if (unit_has_too_many_errors(self))
    return;
  self->error_count++;
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *message = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  germ_diagnose(self->context, GERM_ERROR, span, "%s", message);
}

bool variable_starts_initialised(const Variable *self) {
  return self->storage == STORAGE_GLOBAL && self->initialiser != NULL &&
         self->initialiser->effects == 0;
}
