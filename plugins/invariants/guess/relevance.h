/* Which unknowns of the trace can bear on a check. Guessing leaves the other variables alone. */
#ifndef INVARIANTS_RELEVANCE_H
#define INVARIANTS_RELEVANCE_H

#include "check/trace.h"

typedef struct Relevance {
  Terms symbols;  /* All that bear on a check. */
  Terms data;     /* Those of them that flow into it as values, not only through guards. */
  bool nonlinear; /* Some of them are multiplied or divided by others. */
} Relevance;

Relevance relevance_of(const Trace *trace);
void relevance_clear(Relevance *self);

/* Whether a term of any size contains one of the symbols. */
bool depends_on(GermContext *context, GermTerm term, Terms *symbols);

#endif
