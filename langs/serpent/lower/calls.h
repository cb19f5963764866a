/* The forms in which a source calls: `x.f(...)`, `send`, `create` and the call opcodes. */
#ifndef SERPENT_CALLS_H
#define SERPENT_CALLS_H

#include "lowering.h"

Value lower_call(Lowering *self, const Node *node);
Value lower_send(Lowering *self, const Node *node);
Value lower_raw_call(Lowering *self, const Node *node);
/* `callcode` and `delegatecall`, which run another account's code on this one's storage. */
Value lower_foreign_code(Lowering *self, const Node *node);
Value lower_create(Lowering *self, const Node *node);
/* `prefix(x.f)`: the selector, at the start of a word. */
Value lower_prefix(Lowering *self, const Node *node);

#endif
