/* Decoding the ABI, with the checks that the compiler's code makes. */
#ifndef SOLIDITY_DECODE_H
#define SOLIDITY_DECODE_H

#include "lowering.h"

/* The tuple that starts at `position`. Parts may be of calldata types only if these are its bytes.
 */
Value decode_tuple(Lowering *self, Bytes bytes, GermTerm position, const Type *tuple);
Value decode_word(Lowering *self, const Type *type, GermTerm word);
Value decode_from_calldata(Lowering *self, Value object);
/* Reverts unless the words, all of a value type, are clean. */
void validate_words(Lowering *self, const Type *type, Bytes words, GermTerm count);
/* For words that are taken as they are: an enum that is out of range is not followed. */
void doubt_enums(Lowering *self, const Type *type, Bytes words, GermTerm count);
/* The bytes that each item of bytes or of an array takes. */
GermTerm stride_of(Lowering *self, const Type *sequence);
/* Whether the code at hand has ABI coder v1. */
bool has_old_coder(Lowering *self);

#endif
