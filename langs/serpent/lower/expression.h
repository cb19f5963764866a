/* Lowers nodes. Serpent has one kind for expressions and statements: any may yield a value. */
#ifndef SERPENT_EXPRESSION_H
#define SERPENT_EXPRESSION_H

#include "lowering.h"

/* NO_VALUE if the node yields none. */
Value lower_node(Lowering *self, const Node *node);
/* It is an error if the node yields none. */
Value lower_value(Lowering *self, const Node *node);
GermTerm lower_term(Lowering *self, const Node *node);

typedef enum Order { LEFT_TO_RIGHT, RIGHT_TO_LEFT } Order;

/* The values of all nodes, each right after the last has been evaluated. */
Value *lower_all(Lowering *self, const Node *const *nodes, uint32_t count, Order order);
/* The same for the terms alone, pinned so that they stay right. */
GermTerm *lower_pinned(Lowering *self, const Node *const *nodes, uint32_t count, Order order);

/* Whether the node is a name that can stand for a local. */
bool is_local_name(Lowering *self, const Node *node);
/* Fails unless the node has between `least` and `most` arguments. */
bool expect_arguments(Lowering *self, const Node *node, uint32_t least, uint32_t most);

#endif
