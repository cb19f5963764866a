/* What code can learn of its message, its block and other accounts. */
#ifndef SERPENT_ENVIRONMENT_H
#define SERPENT_ENVIRONMENT_H

#include "lowering.h"

/* `msg.sender`, `block.number`, `x.balance`: any `a.b` that is no path into storage. */
Value lower_member(Lowering *self, const Node *node);
/* The value of an opcode without operands, such as `caller`, or GERM_NO_TERM. */
GermTerm environment_value(Lowering *self, const char *opcode);
GermTerm environment_balance(Lowering *self, GermTerm account);
GermTerm environment_block_hash(Lowering *self);

#endif
