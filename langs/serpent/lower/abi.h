/* Packs values into bytes, for calldata, events and output. */
#ifndef SERPENT_ABI_H
#define SERPENT_ABI_H

#include "lowering.h"

/* `heads` gets the first `count` words: each value, or for an array or a string its offset. The
 * values must be pinned, and the result is. */
Packet abi_encode(Lowering *self, const Shape *shapes, const GermTerm *values, uint32_t count,
                  GermTerm *heads);
/* The output for an array or a string whose items take `bytes` bytes. */
Packet abi_encode_sequence(Lowering *self, GermTerm address, GermTerm length, GermTerm bytes);
/* A range of memory as it is. */
Packet abi_raw(Lowering *self, GermTerm address, GermTerm bytes);

/* How many bytes that many items take. */
GermTerm abi_size(Lowering *self, Shape shape, GermTerm length);

#endif
