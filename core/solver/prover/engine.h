/* One translation of queries, and the search on it. Given the same query again it goes on where
 * it stopped, and given another it keeps all that it has learnt. */
#ifndef CORE_SOLVER_PROVER_ENGINE_H
#define CORE_SOLVER_PROVER_ENGINE_H

#include "solver/outcome.h"

typedef struct Engine Engine;

/* With `splits`, it lifts the conditionals out of comparisons, and gives up if it takes more. */
Engine *engine_new(GermContext *context, size_t splits);
void engine_free(Engine *self);

/* Each query's assertions must include those of the queries before. */
void engine_pose(Engine *self, const Query *query);
/* Works on the query posed last. False if more steps would be of no use. */
bool engine_run(Engine *self, int64_t steps, Outcome *outcome);

#endif
