/* Moving conditionals out of comparisons: `(c ? a : b) <= k` becomes `c ? a <= k : b <= k`. Equal
 * comparisons are one term, so a counter or a state machine, however often its paths have joined,
 * becomes a circuit with one gate for each value that matters at each step. */
#ifndef CORE_SOLVER_PROVER_LIFTING_H
#define CORE_SOLVER_PROVER_LIFTING_H

#include "scratch.h"
#include "term/fold.h"

typedef struct Lifting {
  Fold fold;
  Scratch *scratch;
  size_t splits_left;
} Lifting;

void lifting_init(Lifting *self, GermContext *context, Scratch *scratch, size_t splits);
void lifting_clear(Lifting *self);

/* An equal condition, or GERM_NO_TERM once the splits or the steps have run out. */
GermTerm lift(Lifting *self, GermTerm condition);

#endif
