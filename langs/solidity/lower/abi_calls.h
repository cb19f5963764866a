/* The members of `abi`, and `concat`. */
#ifndef SOLIDITY_ABI_CALLS_H
#define SOLIDITY_ABI_CALLS_H

#include "lowering.h"

Value lower_encode(Lowering *self, const Node *node);
Value lower_encode_packed(Lowering *self, const Node *node);
Value lower_encode_with_selector(Lowering *self, const Node *node); /* Or with a signature. */
Value lower_encode_call(Lowering *self, const Node *node);
Value lower_decode(Lowering *self, const Node *node);

#endif
