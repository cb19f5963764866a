/* Tracing a search's conflict back to its causes. */
#ifndef CORE_SOLVER_PROVER_ANALYSIS_H
#define CORE_SOLVER_PROVER_ANALYSIS_H

#include "search.h"

/* From a conflict with a literal of the current level, which is not 0, derives `learnt`: its first
 * literal is its only one of that level, and its second has the highest level of the rest. */
void analyse_conflict(Search *search);

/* Sets `conflict` to the negations of a false assumption and of those that made it so. */
void analyse_assumption(Search *search, Literal assumption);

#endif
