/* Calls of all that is neither an internal function nor a type. */
#ifndef SOLIDITY_BUILTINS_H
#define SOLIDITY_BUILTINS_H

#include "lowering.h"

Value lower_builtin(Lowering *self, const Node *node);
/* The check of a call of `assert`. */
const GermCheck *assert_check(Lowering *self, const Node *call);

#endif
