/* A call's memory, in one of two forms.
 *
 * If assembly can see it, it is the EVM's: one map of words, with pointers that count bytes and the
 * free pointer at 0x40. What the compiler's own code leaves in scratch space and past the free
 * pointer is a guess. Otherwise pointers count words, and lengths, pointers and values have a map
 * each, so that a proof need not show that they stay apart. */
#ifndef SOLIDITY_MEMORY_H
#define SOLIDITY_MEMORY_H

#include "lowering.h"

void memory_declare(Lowering *self);
void memory_reset(Lowering *self);
GermType pointer_type(Lowering *self);

/* Returns a pointer to that many words, whose contents are the caller's to set. */
GermTerm memory_allocate(Lowering *self, GermTerm words);
/* The same for an array or for bytes. It writes the length, if the type has one. */
GermTerm memory_allocate_sequence(Lowering *self, const Type *type, GermTerm length);
/* Puts bytes into memory if they are not there yet. */
GermTerm pointer_of(Lowering *self, Value value);
/* The same, where the compiler's code leaves the rest of the last word as it was. */
GermTerm memory_put_unpadded(Lowering *self, Value value);
/* It does not round the size of these bytes, the last object, up to whole words. */
void memory_trim(Lowering *self, GermTerm pointer, GermTerm size);
/* A constructor keeps the immutables where other code has its first objects. */
void memory_reserve_immutables(Lowering *self);

/* Word `index` of an object. A value that is stored has its place's type. */
Value memory_load(Lowering *self, const Type *type, GermTerm pointer, GermTerm index);
void memory_store(Lowering *self, GermTerm pointer, GermTerm index, Value value);
/* Stores `count` words from `first` on. `item` is a term over memory_fill_index(). */
GermTerm memory_fill_index(Lowering *self, GermTerm pointer, GermTerm first);
void memory_fill(Lowering *self, GermTerm pointer, GermTerm first, GermTerm count, Value item);
GermTerm memory_length(Lowering *self, GermTerm pointer);
Bytes memory_contents(Lowering *self, GermTerm pointer);
void memory_patch(Lowering *self, GermTerm pointer, GermTerm offset, Bytes bytes);

/* The compiler's code may write to memory that nothing owns; or also keep some for itself. */
void memory_disturb(Lowering *self);
void memory_blur(Lowering *self, bool keeps_alignment);

/* For assembly. Begin each block with memory_expose(). */
void memory_expose(Lowering *self);
GermTerm memory_word(Lowering *self, GermTerm address); /* Emits nothing. */
Bytes memory_range(Lowering *self, GermTerm address, GermTerm size);
void memory_write(Lowering *self, GermTerm address, Bytes bytes);

#endif
