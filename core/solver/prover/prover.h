/* GERM's own solver, for the small queries that are most of all. It decides one in far less time
 * than Z3 takes to load. Its arithmetic is exact, for numbers of any size. */
#ifndef CORE_SOLVER_PROVER_PROVER_H
#define CORE_SOLVER_PROVER_PROVER_H

#include "solver/outcome.h"

/* For a query with no whole maps. Leaves the outcome undecided, with no reason, if it takes more
 * than `steps`. Returns the steps taken. */
int64_t prover_solve(const Query *query, int64_t steps, Outcome *outcome);

#endif
