/* Finds the routines in which exposure to callbacks must be followed. A transaction's self-calls
 * count as part of it. */
#ifndef SERPENT_REENTRANCY_H
#define SERPENT_REENTRANCY_H

#include "evm/lower/exposure.h"
#include "lowering.h"

void reentrancy_on_entry(Lowering *self);
void reentrancy_on_read(Lowering *self, GermTerm slot);
void reentrancy_on_write(Lowering *self, const Node *target, GermTerm slot);
void reentrancy_on_self_call(Lowering *self, const Routine *callee);
/* Call this where a loop starts, and again where its body ends. */
void reentrancy_on_loop(Lowering *self, const Node *loop);
Exposure reentrancy_before_callbacks(Lowering *self);
/* These change nothing, and so expose nothing. */
Exposure reentrancy_before_frugal_callbacks(Lowering *self);

#endif
