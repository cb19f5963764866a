/* Unary and binary operators. */
#ifndef SOLIDITY_OPERATORS_H
#define SOLIDITY_OPERATORS_H

#include "lowering.h"

Value lower_unary(Lowering *self, const Node *node);
Value lower_binary(Lowering *self, const Node *node);
/* An operator that gives the type of `left`, such as "+" or "<<". It converts `right`. */
Value operate(Lowering *self, const char *sign, Value left, Value right);

#endif
