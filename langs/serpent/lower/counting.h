/* Which steps count towards `run.steps`. It leaves out what could not help a proof: all steps if
 * nothing is added up, and loops that only move their own index. */
#ifndef SERPENT_COUNTING_H
#define SERPENT_COUNTING_H

#include "evm/lower/steps.h"
#include "lowering.h"

void steps_on_assignment(Lowering *self, const Node *assignment);
void steps_count_iteration(Lowering *self, const Node *loop);

#endif
