#include "context.h"

#include "term/store.h"

#include <math.h>

GermContext *germ_context_new(void) {
  GermContext *self = g_new0(GermContext, 1);
  self->terms = term_store_new();
  self->options = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  term_add_builtin_types(self);
  return self;
}

static void release_part(const ContextPart *part) {
  if (part->data != NULL && part->release != NULL)
    part->release(part->data);
}

void germ_context_free(GermContext *self) {
  if (self == NULL)
    return;
  release_part(&self->z3);
  release_part(&self->texts);
  table_clear(&self->refuted);
  term_store_free(self->terms);
  g_hash_table_destroy(self->options);
  g_free(self->error);
  g_free(self);
}

const char *germ_context_error(const GermContext *self) {
  return self->error != NULL ? self->error : "";
}

GermStatus germ_context_fail(GermContext *self, GermStatus status, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  char *message = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  g_free(self->error); /* Only now: an argument may be the old message. */
  self->error = message;
  return status;
}

void germ_context_set_option(GermContext *self, const char *name, const char *value) {
  if (value == NULL)
    g_hash_table_remove(self->options, name);
  else
    g_hash_table_insert(self->options, g_strdup(name), g_strdup(value));
}

const char *germ_context_option(const GermContext *self, const char *name) {
  return g_hash_table_lookup(self->options, name);
}

uint64_t germ_context_number(const GermContext *self, const char *name, uint64_t fallback) {
  const char *text = germ_context_option(self, name);
  guint64 number = 0;
  if (text == NULL || !g_ascii_string_to_unsigned(text, 10, 0, G_MAXUINT64, &number, NULL))
    return fallback;
  return number;
}

void germ_context_set_timeout(GermContext *self, double seconds) {
  const double century = 3.2e9;
  bool limited = seconds > 0 && seconds < century;
  self->deadline = limited ? g_get_monotonic_time() + (int64_t)(seconds * G_USEC_PER_SEC) : 0;
}

void germ_context_set_memory_limit(GermContext *self, uint64_t bytes) {
  self->memory_limit = bytes;
  self->tool_outgrew_limit = false;
}

double germ_context_seconds_left(const GermContext *self) {
  if (self->deadline == 0)
    return INFINITY;
  return (double)MAX(self->deadline - g_get_monotonic_time(), 0) / G_USEC_PER_SEC;
}

void germ_context_interrupt(GermContext *self) {
  atomic_store(&self->interrupted, true);
}

const char *germ_context_exhausted(const GermContext *self) {
  if (atomic_load(&self->interrupted))
    return "interrupted";
  if (self->memory_limit != 0 &&
      (self->tool_outgrew_limit || term_store_bytes(self->terms) > self->memory_limit))
    return "out of memory";
  if (self->deadline != 0 && g_get_monotonic_time() >= self->deadline)
    return "out of time";
  return NULL;
}
