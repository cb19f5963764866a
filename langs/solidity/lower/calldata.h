/* The calldata of the call at hand. Positions count from the selector, and may be negative, as the
 * compiler's code takes offsets within calldata as signed. */
#ifndef SOLIDITY_CALLDATA_H
#define SOLIDITY_CALLDATA_H

#include "lowering.h"

Bytes calldata_all(Lowering *self);
Bytes calldata_range(Lowering *self, GermTerm position, GermTerm size);
GermTerm calldata_word(Lowering *self, GermTerm position);
GermTerm calldata_selector_term(Lowering *self);
/* The part whose head lies `offset` bytes into the object at `base`. Reverts if it is malformed. */
Value calldata_part(Lowering *self, const Type *type, GermTerm base, GermTerm offset);

#endif
