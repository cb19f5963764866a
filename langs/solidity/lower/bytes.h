/* Runs of bytes, wherever they lie. Where offsets turn out to be whole words, as they mostly do,
 * a run's simplifier leaves plain reads and writes of words. */
#ifndef SOLIDITY_BYTES_H
#define SOLIDITY_BYTES_H

#include "lowering.h"

Bytes no_bytes(Lowering *self);
Bytes constant_bytes(Lowering *self, const uint8_t *bytes, size_t length);
/* The first `size` bytes of a word whose others are 0. */
Bytes bytes_of_word(Lowering *self, GermTerm word, size_t size);
Bytes bytes_slice(Lowering *self, Bytes bytes, GermTerm offset, GermTerm size);
Bytes pin_bytes(Lowering *self, Bytes bytes);
Value value_of_bytes(Lowering *self, const Type *type, Bytes bytes);

/* The 32 bytes from `offset` on. Those past the end are anything, or in the second, 0. */
GermTerm bytes_word(Lowering *self, Bytes bytes, GermTerm offset);
GermTerm bytes_padded_word(Lowering *self, Bytes bytes, GermTerm offset);
GermTerm bytes_byte(Lowering *self, Bytes bytes, GermTerm offset);

/* The map with the bytes written from its byte `position` on. */
GermTerm bytes_write(Lowering *self, GermTerm map, GermTerm position, Bytes bytes);
/* The same at a whole word, with zeros in the rest of the last one. */
GermTerm bytes_write_words(Lowering *self, GermTerm map, GermTerm key, Bytes bytes);
/* The same bytes, padded, and with that origin. */
Bytes bytes_moved(Lowering *self, Bytes bytes, int origin);
Bytes bytes_joined(Lowering *self, Bytes first, Bytes second);
/* `arguments` are padded, and have the origin 0. */
Bytes with_selector(Lowering *self, GermTerm selector, Bytes arguments);
GermTerm bytes_hash(Lowering *self, Digest kind, Bytes bytes);

#endif
