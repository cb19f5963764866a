/* Decides whether a condition can hold. Linear conditions go straight to the solver. In others each
 * product becomes an unknown of its own, and lemmas of algebra are added as models call for them.
 * The solver is slow and weak on the products themselves, so they are the last resort. */
#ifndef INVARIANTS_PROVER_H
#define INVARIANTS_PROVER_H

#include <germ/term.h>

typedef struct Prover Prover;

typedef enum Finding {
  FINDING_REFUTED,
  FINDING_MODEL,
  FINDING_NEAR_MODEL, /* Undecided, with values that are right but for some products. */
  FINDING_NOTHING,
} Finding;

Prover *prover_new(GermContext *context);
void prover_free(Prover *self);

/* Multiplies the work that one question may take; 1 at first. */
void prover_set_patience(Prover *self, uint64_t patience);
/* The work done so far, in units of one small linear query. */
uint64_t prover_work(const Prover *self);

/* Never hands products to the solver. A refutation is remembered, so that asking again is free. */
Finding prover_examine(Prover *self, GermTerm condition);
/* For a condition that examining has left undecided: hands its products to the solver. */
Finding prover_insist(Prover *self, GermTerm condition);
/* Examines, and insists if it must. */
Finding prover_decide(Prover *self, GermTerm condition);

/* After a model or a near one, until the next question. GERM_NO_TERM if the solver fails. */
GermTerm prover_value(Prover *self, GermTerm term);

/* Whether the values of its symbols alone make the condition true. The solver may give sums,
 * quantifiers and intrinsics values that they cannot have. */
bool prover_model_is_exact(Prover *self, GermTerm condition);

#endif
