/* How many bits of two's complement hold each integer of a query. */
#ifndef CORE_SOLVER_WIDTHS_H
#define CORE_SOLVER_WIDTHS_H

#include "solver/query.h"
#include "term/fold.h"

typedef struct Widths {
  Fold fold;
  TermTable parameters; /* By function and position: the widest argument. */
  bool narrowed;        /* An unbounded unknown was given a width, so models may have been lost. */
} Widths;

/* False if the query does more with a map than read it, or has too wide a term. */
bool widths_init(Widths *self, const Query *query);
void widths_clear(Widths *self);

static inline uint32_t width_of(Widths *self, GermTerm term) {
  return (uint32_t)fold_run(&self->fold, term);
}

/* Of the operand at `position`, in all reads of the same map or calls of the same intrinsic. */
uint32_t parameter_width(const Widths *self, GermTerm application, size_t position);

#endif
