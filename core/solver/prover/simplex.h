/* Whether integer bounds on a tableau's variables can all hold over the rationals: the general
 * simplex method of Dutertre and de Moura. Variables that are not basic stay within their bounds
 * and at integers. */
#ifndef CORE_SOLVER_PROVER_SIMPLEX_H
#define CORE_SOLVER_PROVER_SIMPLEX_H

#include "literal.h"
#include "tableau.h"

typedef enum Side { LOWER, UPPER } Side;

typedef struct Bound {
  Integer limit;
  Literal cause; /* NO_LITERAL: there is no bound. */
} Bound;

typedef struct Limits {
  Bound sides[2];
} Limits;

typedef struct Tightening {
  Variable variable;
  Side side;
  Bound before;
  uint32_t time;
} Tightening;

/* All zero, but for `conflict` and the tableau's scratch, is empty. */
typedef struct Simplex {
  Tableau tableau;
  LIST(Limits) limits;
  LIST(Tightening) history;
  Literals *conflict; /* Gets the negated causes of bounds that cannot all hold. */
} Simplex;

Variable simplex_add(Simplex *self, const Form *definition);
/* Whether the variable's present bound on that side is at least as tight. */
bool simplex_knows(const Simplex *self, Variable variable, Side side, Integer limit);
/* Sets a tighter bound; false on a conflict. Times never go down, but for a retraction. */
bool simplex_tighten(Simplex *self, Variable variable, Side side, Bound bound, uint32_t time);
/* Undoes the bounds set from `time` on. */
void simplex_retract(Simplex *self, uint32_t time);
/* Brings all values within their bounds; false on a conflict, or if the steps are spent. */
bool simplex_repair(Simplex *self);

static inline const Bound *simplex_bound(const Simplex *self, Variable variable, Side side) {
  return &self->limits.items[variable].sides[side];
}

static inline Side opposite(Side side) {
  return side == LOWER ? UPPER : LOWER;
}

#endif
