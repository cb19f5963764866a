/* The `#@` comments. Their terms are pure, and their arithmetic does not wrap. */
#ifndef SERPENT_PROPERTY_H
#define SERPENT_PROPERTY_H

#include "lowering.h"

void lower_assertion(Lowering *self, const Node *property);
void lower_loop_invariant(Lowering *self, const Node *property, const GermCut *loop);
/* `applies` says whether the contract still exists. */
void lower_contract_invariants(Lowering *self, const GermCut *loop, GermTerm applies);
void lower_requires(Lowering *self, const Function *function);
void lower_ensures(Lowering *self, const Function *function);

/* For lower_node(). The second is false unless the form exists only in properties. */
Value property_name(Lowering *self, const Node *name);
bool property_form(Lowering *self, const Node *node, Value *out);

#endif
