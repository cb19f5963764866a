/* The shared part of a large value, and the counting of references to it. */
#ifndef MEMORY_COMPOUND_H
#define MEMORY_COMPOUND_H

#include <germ/value.h>

/* Holds either bytes (a string, or the digits of a big integer) or parts. */
struct GermCompound {
  size_t references;
  GermCompound *next_dead; /* Lets nested values be freed without recursion. */
  char *bytes;
  size_t length; /* Of the bytes, or of an array. */
  uint32_t type; /* Of an array's elements. */
  size_t part_count;
  GermValue parts[];
};

GermCompound *compound_of_bytes(const char *bytes, size_t length);
GermCompound *compound_of_parts(const GermValue *parts, size_t count);
void compound_release(GermCompound *self);

static inline void value_retain(const GermValue *value) {
  if (value->compound != NULL)
    value->compound->references++;
}

static inline void value_release(const GermValue *value) {
  if (value->compound != NULL)
    compound_release(value->compound);
}

#endif
