/* Solidity's variables, as assembly reads and writes them. */
#ifndef SOLIDITY_CROSSINGS_H
#define SOLIDITY_CROSSINGS_H

#include "lowering.h"

GermTerm read_crossing(Lowering *self, const Node *name);
void write_crossing(Lowering *self, const Node *assignment, const Node *name, GermTerm word);
/* Emit this after a block of assembly. */
void check_crossings(Lowering *self, const Node *assembly);

#endif
