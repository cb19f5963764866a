/* From rational values to integers, by splitting cases. */
#ifndef CORE_SOLVER_PROVER_BRANCH_H
#define CORE_SOLVER_PROVER_BRANCH_H

#include "constraints.h"

/* False if all relevant values are integers. Otherwise adds an atom that excludes the present
 * values whichever way it is decided. `attempt` counts the calls, and varies the choice. */
bool branch_on_fraction(Constraints *constraints, uint32_t attempt);

#endif
