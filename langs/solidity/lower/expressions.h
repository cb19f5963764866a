/* Expressions. */
#ifndef SOLIDITY_EXPRESSIONS_H
#define SOLIDITY_EXPRESSIONS_H

#include "values.h"

Value lower_expression(Lowering *self, const Node *node);
Value lower_as(Lowering *self, const Node *node, const Type *type);
GermTerm lower_condition(Lowering *self, const Node *node);
Value lower_without_options(Lowering *self, const Node *function);
/* The value, pinned if the expression that is evaluated next has effects. */
Value kept_across(Lowering *self, Value value, const Node *next);
/* A name, plain or qualified, of a variable, a constant or a function. */
Value lower_name(Lowering *self, const Node *node);
Value lower_constant(Lowering *self, const Node *declaration);

#endif
