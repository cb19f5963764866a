/* Gas is not counted. But some functions are so plain that a little of it is sure to last. */
#ifndef SOLIDITY_GAS_H
#define SOLIDITY_GAS_H

#include "../read/project.h"

enum { UNBOUNDED_GAS = 1 << 30 };

/* No less than a message costs that runs this function or getter of the contract. NULL stands for
 * one that selects nothing. */
int64_t most_gas(const Project *project, const Node *contract, const Node *declaration);

#endif
