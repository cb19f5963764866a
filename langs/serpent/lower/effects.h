/* Effects are stores, payments and destruction: what a call cannot afford on a `send`'s stipend.
 *
 * A call with so little gas is frugal. It may read and fail checks, but throws at its first effect.
 * The exact program keeps a flag for that. The open one has frugal copies of the routines that can
 * fail a check so, which spares a contract that only sends the cost of proofs about recursion. */
#ifndef SERPENT_EFFECTS_H
#define SERPENT_EFFECTS_H

#include "evm/lower/findings.h"
#include "evm/lower/strangers.h"
#include "lowering.h"

/* Whether the code at hand runs frugally, and whether a call from it does. `gas` may be no term. */
GermTerm is_frugal(Lowering *self);
GermTerm call_is_frugal(Lowering *self, GermTerm gas, GermTerm value);

/* An effect is attempted if the condition holds. */
void effects_attempt(Lowering *self, GermTerm condition);
/* Whether the code at hand is a frugal copy that has thrown by now. */
bool effects_rule_out(const Lowering *self);

/* The source throws here, perhaps under a condition. */
void effects_on_throw(Lowering *self);
/* Whether it may do so after the statement at hand, and so undo earlier effects. */
bool throw_may_follow(Lowering *self);

/* These find the routines that need a frugal copy. A late check counts only on completion. */
void effects_on_check(Lowering *self);
void effects_on_late_check(Lowering *self);
void effects_on_leaving(Lowering *self);
void effects_on_self_call(Lowering *self, const Routine *callee);

#endif
