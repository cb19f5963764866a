/* Nodes whose value is not wanted, and the forms that steer control. */
#ifndef SERPENT_STATEMENT_H
#define SERPENT_STATEMENT_H

#include "lowering.h"

void lower_statement(Lowering *self, const Node *node);
/* Blocks, loops, `with`, assignments and the like. False if the node is none of them. */
bool lower_control(Lowering *self, const Node *node, Value *out);
/* The value has been evaluated; the target's indices are yet to be. */
void lower_assignment(Lowering *self, const Node *target, Value value);

#endif
