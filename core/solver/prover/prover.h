/* GERM's own solver, for the small queries that are most of all. It decides one in far less time
 * than Z3 takes to load. Its arithmetic is exact, for numbers of any size. */
#ifndef CORE_SOLVER_PROVER_PROVER_H
#define CORE_SOLVER_PROVER_PROVER_H

#include "solver/outcome.h"

/* Leaves the outcome undecided, with no reason, if the query takes more than `steps` or does more
 * with a map than read it. Returns the steps taken. */
int64_t prover_solve(const Query *query, int64_t steps, Outcome *outcome);

#endif
