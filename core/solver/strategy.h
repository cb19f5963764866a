/* Who is asked about a query, in which encoding, and whether the answer is believed. */
#ifndef CORE_SOLVER_STRATEGY_H
#define CORE_SOLVER_STRATEGY_H

#include "solver/prover/prover.h"
#include "solver/session.h"

/* All zero is the start. */
typedef struct Strategy {
  uint64_t effort;
  bool thorough;
  Prover prover;
  Session *session; /* NULL until a query needs it. */
  /* The prover sits out more queries each time in a row that one is too much for it. */
  uint32_t prover_defeats, prover_pause;
} Strategy;

/* A model in the outcome satisfies the query. `scopes` is as for session_solve(). */
void strategy_solve(Strategy *self, Query *query, const GArray *scopes, Outcome *outcome);

#endif
