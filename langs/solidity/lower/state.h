/* Declares the state of contracts, as regions.h describes it. */
#ifndef SOLIDITY_STATE_H
#define SOLIDITY_STATE_H

#include "../regions.h"
#include "lowering.h"

void state_declare(Lowering *self, const Instance *instance);
/* The contract's place among the project's. */
uint32_t contract_number(const Project *project, const Node *contract);
/* Code that is emitted from now on has the authority of the contract that declares the node. */
void act_for(Lowering *self, const Node *declaration);
/* Zeroed; lasts as long as the program. */
void *legend_allocate(Lowering *self, size_t size);
/* Tells `run --break` what a variable of that type holds. */
void describe_block(Lowering *self, const GermVariable *variable, const Type *type,
                    const Node *declaration);

#endif
