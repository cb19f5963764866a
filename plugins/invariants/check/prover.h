/* Decides whether a condition can hold. Linear conditions go straight to the solver. In others each
 * product becomes an unknown of its own, and lemmas of algebra are added as models call for them;
 * the solver sees the products themselves only if that settles nothing. */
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

/* A refutation is remembered, so that asking again costs nothing. */
Finding prover_examine(Prover *self, GermTerm condition);
bool prover_refutes(Prover *self, GermTerm condition);
/* The same, but it gives up rather than hand products to the solver. */
bool prover_refutes_easily(Prover *self, GermTerm condition);

/* After a model or a near one, until the next question. GERM_NO_TERM if the solver fails. */
GermTerm prover_value(Prover *self, GermTerm term);

#endif
