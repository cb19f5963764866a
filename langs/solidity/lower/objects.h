/* Arrays, bytes and structs, wherever they lie: reading them, and making them in memory. */
#ifndef SOLIDITY_OBJECTS_H
#define SOLIDITY_OBJECTS_H

#include "lowering.h"

GermTerm length_of(Lowering *self, Value sequence);
Bytes bytes_of(Lowering *self, Value value); /* Of bytes, a string or a literal. */
/* The index is taken to be in bounds. Calldata is validated. */
Value element_of(Lowering *self, Value array, GermTerm index);
Value member_of(Lowering *self, Value object, size_t index); /* Of a struct or a tuple. */
/* For elements of a value type, within a tabulation: emits nothing, and cleans calldata. */
Value element_term(Lowering *self, Value array, GermTerm index);
/* The same as a word, with any bits outside its type that memory or calldata has. */
GermTerm element_word(Lowering *self, Value array, GermTerm index);

Value default_object(Lowering *self, const Type *type);
Value new_sequence(Lowering *self, const Type *type, GermTerm length);
/* A struct or a fixed array of these values, which have the right types and need no pinning. With
 * GERM_NO_TERM for the pointer, it allocates. */
Value new_object(Lowering *self, const Type *type, GermTerm pointer, const Value *parts,
                 size_t count);
/* Of an object in storage or calldata. */
Value copy_to_memory(Lowering *self, Value object);

#endif
