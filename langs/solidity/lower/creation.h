/* Constructors, and the contracts that `new` makes. */
#ifndef SOLIDITY_CREATION_H
#define SOLIDITY_CREATION_H

#include "routines.h"

/* Runs all constructors. It takes their arguments from the frame's calldata, from its word 0 on. */
const Routine *construction_routine(Lowering *self, const Instance *instance);
/* Returns the new address, or 0 with the constructor's revert data. `salt` may be GERM_NO_TERM. */
GermTerm create_contract(Lowering *self, const Instance *instance, GermTerm value, GermTerm salt,
                         Bytes arguments);

#endif
