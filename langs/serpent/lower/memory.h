/* A call's byte memory, as a map of words.
 *
 * Allocations lie as the compiler lays them out, one after another with a spare word between, but
 * its own buffers take no room and the first one starts at a fixed address. Below that, where the
 * compiler keeps locals, only those whose address is taken are modelled. The arguments come first
 * in the heap, and stay in their own map so that they need no copying. */
#ifndef SERPENT_MEMORY_H
#define SERPENT_MEMORY_H

#include "overflow.h"

/* Bytes to read: word k is inner[k - origin] if from <= k < until, and else outer[k]. */
typedef struct Bytes {
  GermTerm outer, inner, origin, from, until;
} Bytes;

Bytes bytes_of_packet(GermTerm words);
Bytes bytes_of_memory(Lowering *self);
/* Address 0 is just after the selector. */
Bytes bytes_of_calldata(Lowering *self);
/* The 32 bytes at any address. */
GermTerm bytes_word(Lowering *self, Bytes bytes, GermTerm address);

/* How many words gas can pay for. */
GermTerm memory_limit(Lowering *self);
/* Throws if the range is more than gas can pay for, and else returns its length. */
GermTerm memory_reach(Lowering *self, GermTerm address, GermTerm length);
/* As memory_reach(), for a range that is about to be read in bulk. */
GermTerm memory_reach_to_read(Lowering *self, GermTerm address, GermTerm length);

Holder memory_holder(Lowering *self, GermTerm address);
Value memory_load(Lowering *self, GermTerm address);
GermTerm memory_load_byte(Lowering *self, GermTerm address);
void memory_store(Lowering *self, GermTerm address, Value value);
void memory_store_byte(Lowering *self, GermTerm address, GermTerm byte);
/* The source is read as it was before the copy. */
void memory_copy(Lowering *self, GermTerm to, Bytes source, GermTerm from, GermTerm length);

GermTerm memory_size(Lowering *self);
GermTerm memory_allocate(Lowering *self, GermTerm bytes);
/* Returns the address of the first item; the length is in the word before. */
GermTerm memory_new_sequence(Lowering *self, GermTerm length, uint32_t item_bytes);
/* Sets an item that is known to lie within a sequence just made. */
void memory_fill(Lowering *self, GermTerm sequence, GermTerm index, Value value);
GermTerm memory_length(Lowering *self, GermTerm sequence);
GermTerm memory_item_address(Lowering *self, GermTerm sequence, GermTerm index);

GermTerm memory_place_local(Lowering *self);
/* Emit this first in a routine with array or string parameters. */
void memory_receive_arguments(Lowering *self);
/* The address of the array or string that lies at an offset in the arguments. */
GermTerm memory_argument(Lowering *self, GermTerm offset);

#endif
