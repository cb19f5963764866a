/* Expressions that change a variable. */
#ifndef SOLIDITY_ASSIGNMENTS_H
#define SOLIDITY_ASSIGNMENTS_H

#include "lowering.h"

Value lower_assignment(Lowering *self, const Node *node);
Value lower_change(Lowering *self, const Node *node); /* `++`, `--` or `delete`. */

#endif
