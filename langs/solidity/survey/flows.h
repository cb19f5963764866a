/* Where the value of each variable can come from, whatever the order of the statements. */
#ifndef SOLIDITY_FLOWS_H
#define SOLIDITY_FLOWS_H

#include "../read/types.h"

typedef struct Flows Flows;

Flows *flows_new(const Project *project);
void flows_free(Flows *self);

/* Give it every node, each before those within it. */
void flows_add_node(Flows *self, const Node *node);
/* `call` has "arguments". `function` may also be a modifier, or NULL. */
void flows_add_call(Flows *self, const Node *call, const Node *function);
/* It is called by a message, which decodes its arguments, or else with anything. */
void flows_add_unknown_call(Flows *self, const Node *function, bool is_decoded);

/* The sources of a local's declaration or name, or of an internal call: expressions, declarations
 * of results, and ParameterLists for decoded values. An item is NULL for an unknown source, and the
 * list is NULL for any other node. A variable's first zero is not among them. */
const GPtrArray *flows_into(const Flows *self, const Node *node);
/* For a `keccak256` in assembly, the expression that is the last word it hashes, if that is plain.
 */
const Node *flows_last_hashed(const Flows *self, const Node *hash);

bool flows_is_unchecked(const Flows *self, const Node *node);

#endif
