/* Writing to storage.
 *
 * The compiler's code clears what an array gives up, so that it need not clear what one gains. A
 * proof is easier the other way round, and that is the same unless a reference outlives its item,
 * or the array lies in slots. */
#ifndef SOLIDITY_STORAGE_H
#define SOLIDITY_STORAGE_H

#include "places.h"

/* An object is copied, from wherever it lies. */
void storage_write(Lowering *self, const Place *place, Value value);
void storage_clear(Lowering *self, const Place *place); /* As `delete` does. */
/* Of bytes: writes these from `offset` on, and makes the length `size`. */
void storage_patch(Lowering *self, const Place *place, GermTerm offset, Bytes bytes, GermTerm size);
/* Lengthens an array, and returns its new item, which is zero. */
const Place *storage_push(Lowering *self, const Place *array);
void storage_pop(Lowering *self, const Place *sequence);
/* Sets all of a region to zero, mappings too, for the keys from <= key < until. */
void region_wipe(Lowering *self, const Region *region, GermTerm from, GermTerm until);

#endif
