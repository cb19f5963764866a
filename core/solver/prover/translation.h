/* Simplified terms as constraints: a literal for a boolean and a form for an integer. */
#ifndef CORE_SOLVER_PROVER_TRANSLATION_H
#define CORE_SOLVER_PROVER_TRANSLATION_H

#include "functions.h"
#include "products.h"
#include "term/fold.h"

typedef struct Translation {
  Fold fold;
  Constraints constraints;
  Applications applications;
  Choices choices;
  Products products;
  TermTable divisions; /* By dividend and divisor. */
} Translation;

void translation_init(Translation *self, GermContext *context, Scratch *scratch);
void translation_clear(Translation *self);

/* NO_LITERAL if the steps are spent. Maps must be only read. */
Literal translate_condition(Translation *self, GermTerm condition);
/* The present value of a boolean or an integer; GERM_NO_TERM if it is not relevant. */
GermTerm translation_value(const Translation *self, GermTerm term);

#endif
