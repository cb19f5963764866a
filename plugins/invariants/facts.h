/* The guesses in use, which together make the assertions. */
#ifndef INVARIANTS_FACTS_H
#define INVARIANTS_FACTS_H

#include "check/prover.h"
#include "guess/guess.h"

typedef struct Fact {
  uint64_t number; /* Counts from 1, in the order of adding. */
  uint64_t parent; /* The fact that it was added to support; 0 for a check. */
  Guess guess;
  size_t setbacks; /* How many bounds have failed that were added to support it. */
} Fact;

/* One thing to show: that an obligation's check holds, or that `fact` does at an arrival. */
typedef struct Goal {
  Obligation *obligation;
  Fact fact;
} Goal;

typedef struct Facts {
  const Trace *trace;
  GArray *list;
  uint64_t added;
  /* The first so many hold at every arrival, given each other, and so stay. */
  size_t established;
  GermTerm *assertions; /* By cut. */
} Facts;

void facts_init(Facts *self, const Trace *trace);
void facts_clear(Facts *self);

Fact *facts_at(const Facts *self, size_t index);
void facts_add(Facts *self, Guess guess, uint64_t parent);
/* Removes a fact for good. What was added to support it goes too, but may be guessed again. */
void facts_reject(Facts *self, size_t index);
/* Keeps the first so many. The others may be guessed again. */
void facts_truncate(Facts *self, size_t count);

/* Writes the assertions that the first so many facts make, one for each cut. */
void facts_assert(const Facts *self, size_t count, GermTerm *assertions);

GermTerm goal_term(const Goal *self);
GermTerm facts_counterexample(const Facts *self, const Goal *goal);

/* Drops a fact if the obligations are met without it, for their check or for the fact `served`. */
bool facts_try_without(Facts *self, Prover *prover, size_t index, const GPtrArray *obligations,
                       Fact served);
/* Drops facts, dearest first, without which the others are still inductive and still imply the
 * checks that `wanted` marks. All must be established. */
void facts_minimise(Facts *self, Prover *prover, const bool *wanted);

#endif
