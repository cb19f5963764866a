/* Functions and their modifiers. Each modifier is a routine, whose `_` calls the next. */
#ifndef SOLIDITY_FUNCTIONS_H
#define SOLIDITY_FUNCTIONS_H

#include "lowering.h"

/* Returns the tuple of results. */
Value call_function(Lowering *self, const Node *function, const Value *arguments);
void lower_placeholder(Lowering *self, const Node *node);
void lower_return(Lowering *self, const Node *node);

/* Internal functions as values. 0 is none. So is the other number, which the legacy pipeline gets
 * from a slot whose higher bytes are set, and which may fail without a panic. */
enum { UNSET_IN_SLOT = INT32_MAX };
GermTerm pointer_to(Lowering *self, const Node *function);
Value call_pointer(Lowering *self, Value pointer, const Value *arguments);

#endif
