/* The assumption that a run has fewer than 2^64 transactions, self-calls and iterations, by which a
 * counter cannot overflow. Properties know the count as `run.steps`. A program has it only if it
 * could help a proof. */
#ifndef EVM_STEPS_H
#define EVM_STEPS_H

#include "emit.h"

#define STEPS_NAME "run.steps"

void steps_declare(Lowering *self);
void steps_count(Lowering *self);
GermTerm steps_read(Lowering *self);

#endif
