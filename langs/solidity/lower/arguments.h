/* The calldata of a transaction in the open program.
 *
 * Code that sees only its arguments acts on any calldata as it does on some that is well formed, or
 * reverts. So each argument is a choice of its own, and each array lies at a fixed offset, far from
 * the others. Witnesses are encoded anew. */
#ifndef SOLIDITY_ARGUMENTS_H
#define SOLIDITY_ARGUMENTS_H

#include "lowering.h"

/* From word 0 on. `declaration` has the parameters' names. */
Packet choose_arguments(Lowering *self, const Node *declaration, const Type *tuple);
/* Any bytes at all, as a frame holds them. */
Packet choose_any_calldata(Lowering *self);

#endif
