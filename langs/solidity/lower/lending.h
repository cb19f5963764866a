/* References to storage, on their way into and out of a library's public function. The ABI has a
 * slot for each, which most state lacks here, so they go by hidden variables. */
#ifndef SOLIDITY_LENDING_H
#define SOLIDITY_LENDING_H

#include "lowering.h"

/* The tuple with a word in place of each reference. */
const Type *lent_types(Lowering *self, const Type *tuple);
/* Makes a tuple ready for encoding as these types. */
Value lend(Lowering *self, Value tuple, const Type *types);
/* The reverse, right after decoding. */
Value borrow(Lowering *self, Value tuple, const Type *types);

#endif
