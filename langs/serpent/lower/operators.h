/* The operators and opcodes that compute a word from words. */
#ifndef SERPENT_OPERATORS_H
#define SERPENT_OPERATORS_H

#include "lowering.h"

/* False if the node is none of them. */
bool lower_operator(Lowering *self, const Node *node, Value *out);
/* The right side of `target += operand` and its kin. */
Value lower_compound(Lowering *self, const Node *assignment);

#endif
