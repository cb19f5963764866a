/* Statements. */
#ifndef SOLIDITY_STATEMENTS_H
#define SOLIDITY_STATEMENTS_H

#include "lowering.h"

void lower_statement(Lowering *self, const Node *node); /* Takes NULL. */
/* Begins a loop's body, after its test. Endless loops stop an exact run here. */
void begin_iteration(Lowering *self, GermTerm condition);

#endif
