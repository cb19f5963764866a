/* Calls of any kind, and their arguments. */
#ifndef SOLIDITY_CALLS_H
#define SOLIDITY_CALLS_H

#include "lowering.h"

Value lower_call(Lowering *self, const Node *node);

/* Evaluates the nodes from first to last, so that all values are right at the end. Each is
 * converted to its type, if `types` and that item are not NULL: at once, or else all at the end. */
Value *lower_in_order(Lowering *self, const Node *const *nodes, const Type *const *types,
                      size_t count, bool converts_at_once);
/* The tuple of a call's arguments, in the order of the parameters, without an attached first one.
 * `declaration` has the parameters' names, if the call needs them. The arguments are converted to
 * the last parts of `types`, unless that is NULL. */
Value lower_arguments(Lowering *self, const Node *call, const Node *declaration, const Type *types);
/* The value, pinned if an argument of the call has effects. */
Value kept_across_arguments(Lowering *self, Value value, const Node *call);
/* The tuple with another value in front. */
Value prepended(Lowering *self, Value first, Value tuple);

#endif
