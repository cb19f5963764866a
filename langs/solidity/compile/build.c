#include "info.h"
#include "standard_json.h"

#include <string.h>

static int compare_units(const void *left, const void *right) {
  return strcmp((*(Unit *const *)left)->file.name, (*(Unit *const *)right)->file.name);
}

Build *build_read(GermContext *context, const GermSource *source) {
  Build *self = units_new(context, source);
  self->is_embedded = info_is_meant(source);
  if (!(self->is_embedded ? info_read(self) : compile_origin(self))) {
    build_free(self);
    return NULL;
  }
  g_ptr_array_sort(self->units, compare_units);
  return self;
}

const BuildFile *build_file(const Build *self, size_t index) {
  return index < self->units->len ? &((const Unit *)self->units->pdata[index])->file : NULL;
}

GermSpan build_span(Build *self, const char *src) {
  enum { START, LENGTH, ID, PART_COUNT };
  int64_t parts[PART_COUNT];
  for (int i = 0; i < PART_COUNT; i++) {
    if (src == NULL || !g_ascii_isdigit(*src))
      return GERM_NO_SPAN;
    char *end = NULL;
    parts[i] = g_ascii_strtoll(src, &end, 10);
    if (parts[i] > INT32_MAX || *end != (i == ID ? '\0' : ':'))
      return GERM_NO_SPAN;
    src = end + 1;
  }
  return units_span(self, g_hash_table_lookup(self->by_id, &parts[ID]), parts[START],
                    parts[START] + parts[LENGTH]);
}

bool build_uses_ir(const Build *self) {
  return self->uses_ir;
}
