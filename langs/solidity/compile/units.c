#include "units.h"

static void free_unit(void *data) {
  Unit *unit = data;
  json_decref((json_t *)unit->file.tree);
  g_free((char *)unit->file.name);
  g_free((char *)unit->file.text);
  g_free(unit->path);
  g_free(unit);
}

Build *units_new(GermContext *context, const GermSource *origin) {
  Build *self = g_new(Build, 1);
  *self = (Build){.context = context,
                  .origin = origin,
                  .units = g_ptr_array_new_with_free_func(free_unit),
                  .by_name = g_hash_table_new(g_str_hash, g_str_equal),
                  .by_id = g_hash_table_new(g_int64_hash, g_int64_equal)};
  return self;
}

void build_free(Build *self) {
  if (self == NULL)
    return;
  g_hash_table_destroy(self->by_name);
  g_hash_table_destroy(self->by_id);
  g_ptr_array_unref(self->units);
  g_free(self);
}

Unit *units_add(Build *self, char *name, char *path, char *text, size_t length) {
  Unit *unit = g_new0(Unit, 1);
  unit->file.name = name;
  unit->file.text = text;
  unit->file.length = length;
  unit->path = path;
  g_ptr_array_add(self->units, unit);
  g_hash_table_insert(self->by_name, name, unit);
  return unit;
}

Unit *units_find(const Build *self, const char *name) {
  return name != NULL ? g_hash_table_lookup(self->by_name, name) : NULL;
}

GermSpan units_span(Build *self, Unit *unit, int64_t begin, int64_t end) {
  if (unit == NULL || begin < 0 || end < begin || begin > (int64_t)unit->file.length)
    return GERM_NO_SPAN;
  if (!self->is_embedded)
    return germ_span_of_exact_text(self->context, unit->source, (size_t)begin, (size_t)end);
  if (unit->source == NULL)
    unit->source = germ_source_embedded(self->context, self->origin, unit->path, unit->file.text,
                                        unit->file.length);
  return germ_span_of_bytes(self->context, unit->source, (size_t)begin, (size_t)end);
}

bool units_fail(const Build *self, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *message = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  germ_diagnose(self->context, GERM_ERROR, GERM_NO_SPAN, "%s", message);
  return false;
}
