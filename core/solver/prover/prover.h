/* GERM's own solver, for the small queries that are most of all. It decides one in far less time
 * than Z3 takes to load. Its arithmetic is exact, for numbers of any size. */
#ifndef CORE_SOLVER_PROVER_PROVER_H
#define CORE_SOLVER_PROVER_PROVER_H

#include "engine.h"

/* Neither kind is better throughout, so they take turns. */
typedef enum EngineKind { ENGINE_PLAIN, ENGINE_LIFTING, ENGINE_KINDS } EngineKind;

/* All zero is the start. The engines are kept while the queries stay much the same. */
typedef struct Prover {
  Engine *engines[ENGINE_KINDS];
  bool retired[ENGINE_KINDS];
  EngineKind favourite; /* The last to decide a query. */
  bool restless;        /* For tests: turns start so short that every kind of work is cut off. */
  TermTable terms;      /* Of those queries. */
  GArray *assertions;   /* Of the last. */
} Prover;

void prover_clear(Prover *self);

/* For a query with no whole maps. Leaves the outcome undecided, with no reason, if it takes much
 * more than `steps` beyond those for reading it. */
void prover_solve(Prover *self, const Query *query, int64_t steps, Outcome *outcome);

#endif
