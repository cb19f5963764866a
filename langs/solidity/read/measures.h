/* How a type lies in storage and in the ABI. Sizes are constant terms, as they can be huge. */
#ifndef SOLIDITY_MEASURES_H
#define SOLIDITY_MEASURES_H

#include "types.h"

/* A slot, and how many bytes above its low end. */
typedef struct Position {
  GermTerm slot;
  uint32_t offset;
} Position;

typedef struct Measures {
  GermTerm slots;
  Position *members;  /* Of a struct, from its first slot. */
  bool is_dynamic;    /* In the ABI. */
  GermTerm head_size; /* In bytes, where it is a part. */
  GermTerm body_size; /* Of the heads of a tuple, a struct or a fixed array; else a word. */
} Measures;

const Measures *measures_of(const Type *type);
/* Where the next variable goes, if those so far end at `*end`, which it moves. */
Position place_next(Position *end, const Type *type);
/* What a value is multiplied by to lie where its word has it. */
GermTerm scale_in_word(const Type *type);
/* How many elements of this type share a slot. */
uint32_t elements_per_slot(const Type *element);

/* The type in storage, with a string as bytes, since a reference can be converted so. */
const Type *storage_class(const Type *type);
/* Adds the storage classes of the type and of all that lie within it to a set. */
void collect_types(const Type *type, GHashTable *set);
/* Whether a struct within it, or itself, lies within itself again. */
bool is_recursive(const Type *type);

/* Such as "(uint256,bytes)[]". */
void append_abi_name(GString *out, const Type *type);

#endif
