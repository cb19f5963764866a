/* The world around a contract: its deployment, any sequence of transactions, and callbacks. */
#ifndef SERPENT_WORLD_H
#define SERPENT_WORLD_H

#include "lowering.h"

void world_declare(Lowering *self);
void world_lower(Lowering *self, Routine *main, const Routine *deployment);
/* While `callee` runs, any accounts may call the contract any number of times. */
void let_call_back(Lowering *self, GermTerm callee);

#endif
