/* The comparisons by which a model satisfies a linear condition. Lemmas name those that they use
 * as premises, so a poor choice here can lose a proof but cannot make a false one. */
#ifndef INVARIANTS_LITERALS_H
#define INVARIANTS_LITERALS_H

#include "terms.h"

#include <germ/solver.h>

typedef struct Literals {
  Terms zeros;
  Terms nonnegatives;
} Literals;

/* Also accounts for the values of `atoms`, which the condition may hide in its products. */
Literals literals_of_model(GermContext *context, GermSolver *solver, GermTerm condition,
                           const Terms *atoms);
void literals_clear(Literals *self);

/* Adds on which side of zero the model puts the term. */
void literals_add_sign(Literals *self, GermContext *context, GermSolver *solver, GermTerm term);

#endif
