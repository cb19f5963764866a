/* Intervals that hold on every path still to be explored, such as those of a precondition. They
 * settle many conditions, and so end loops and recursions, with no solver. */
#ifndef CORE_RUN_FACTS_H
#define CORE_RUN_FACTS_H

#include "term/store.h"

typedef struct Facts {
  GermContext *context;
  TermTable lows, highs;
} Facts;

void facts_forget(Facts *self);
void facts_learn(Facts *self, GermTerm condition);
/* A condition that is equivalent wherever the facts hold. */
GermTerm facts_apply(Facts *self, GermTerm condition);

#endif
