/* Checks by the nodes that they concern, and the places past which none can be proved. */
#ifndef SERPENT_CHECKS_H
#define SERPENT_CHECKS_H

#include "../kinds.h"
#include "evm/lower/doubts.h"
#include "evm/lower/findings.h"
#include "lowering.h"

/* Warns of something in the source that hardly does what its author meant. */
void warn(Lowering *self, const Node *node, const char *message);

/* The one check of that kind for a cause, which is a key; NULL stands for the node itself. */
const GermCheck *check_for(Lowering *self, const char *kind, const char *cause, const Node *node,
                           const char *message);
/* As check_for() the node, unless an earlier node on every path here has had the same `operand`,
 * unchanged, in the same `role`. Then the two fail together, and share its check.
 * With no `operand`, the check is the node's own. */
const GermCheck *check_for_operand(Lowering *self, const char *kind, const char *role,
                                   const Node *operand, const Node *node, const char *message);
/* As test_check(), which a frugal call may reach too. */
void check_now(Lowering *self, const GermCheck *check, GermTerm holds, GermTerm telling,
               GermTerm slot);
void check_division(Lowering *self, const Node *node, GermTerm divisor);

/* Past this point the model does not know what the contract does. */
void lose_track_if(Lowering *self, GermTerm condition, const char *cause);
/* The same where only the locals are unknown from here on, so that a call which changes nothing
 * leaves other routines' checks alone. */
void lose_locals_if(Lowering *self, GermTerm condition, const char *cause);
/* The same where code runs that the source does not hold, and that may destroy the contract. */
void lose_control_if(Lowering *self, GermTerm condition, const Node *node, const char *cause);

#endif
