/* What one attempt at a query found. */
#ifndef CORE_SOLVER_OUTCOME_H
#define CORE_SOLVER_OUTCOME_H

#include "solver/backend.h"
#include "solver/model.h"

typedef struct Outcome {
  GermAnswer answer;
  Model *model;              /* With GERM_SAT; not yet compared with the query. */
  bool *needed;              /* With GERM_UNSAT, for each assumption; NULL if all may be. */
  char reason[REASON_BYTES]; /* With GERM_UNDECIDED. */
} Outcome;

static inline void outcome_clear(Outcome *self) {
  model_free(self->model);
  g_free(self->needed);
  *self = (Outcome){0};
}

static inline void outcome_give_up(Outcome *self, const char *reason) {
  outcome_clear(self);
  g_strlcpy(self->reason, reason, sizeof self->reason);
}

#endif
