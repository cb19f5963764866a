#include "compound.h"

#include <glib.h>
#include <string.h>

GermCompound *compound_of_parts(const GermValue *parts, size_t count) {
  GermCompound *self = g_malloc0(sizeof *self + count * sizeof *parts);
  self->references = 1;
  self->part_count = count;
  for (size_t i = 0; i < count; i++)
    self->parts[i] = germ_value_copy(&parts[i]);
  return self;
}

GermCompound *compound_of_bytes(const char *bytes, size_t length) {
  GermCompound *self = compound_of_parts(NULL, 0);
  self->length = length;
  self->bytes = g_malloc0(length + 1);
  if (length > 0)
    memcpy(self->bytes, bytes, length);
  return self;
}

void compound_release(GermCompound *self) {
  GermCompound *dead = --self->references == 0 ? self : NULL;
  while (dead != NULL) {
    GermCompound *current = dead;
    dead = current->next_dead;
    for (size_t i = 0; i < current->part_count; i++) {
      GermCompound *inner = current->parts[i].compound;
      if (inner != NULL && --inner->references == 0) {
        inner->next_dead = dead;
        dead = inner;
      }
    }
    g_free(current->bytes);
    g_free(current);
  }
}
