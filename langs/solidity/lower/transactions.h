/* What comes from outside: a deployment, transactions, and callbacks. */
#ifndef SOLIDITY_TRANSACTIONS_H
#define SOLIDITY_TRANSACTIONS_H

#include "routines.h"

/* A dispatcher, as evm/lower/world.h has it, for the deployed contract and those that it creates.
 */
const Routine *transaction_routine(Lowering *self, Licence licence);
/* Emits the whole life of the surveyed contract into main. */
void lower_life(Lowering *self);

#endif
