/* Inline assembly: Yul's statements, and the Solidity variables that it names. */
#ifndef SOLIDITY_ASSEMBLY_H
#define SOLIDITY_ASSEMBLY_H

#include "lowering.h"

void lower_assembly(Lowering *self, const Node *node);

#endif
