/* Simplified terms as a back end's expressions. */
#ifndef CORE_SOLVER_ENCODER_H
#define CORE_SOLVER_ENCODER_H

#include "solver/backend.h"
#include "solver/query.h"
#include "term/fold.h"

typedef struct Encoder {
  Backend *backend;
  Fold fold;           /* From terms to expressions. */
  TermTable functions; /* By operator and intrinsic. */
} Encoder;

/* Exact but for what query.h leaves to lemmas, and for the bounds of unknowns, reads and calls. */
void encoder_init_integers(Encoder *self, Backend *backend);
void encoder_clear(Encoder *self);

static inline Expr encode(Encoder *self, GermTerm term) {
  return fold_run(&self->fold, term);
}

Expr smt_apply(Backend *backend, SmtOp op, SmtSort sort, const Expr *operands, size_t count);
Expr smt_unknown(Backend *backend, SmtSort sort);

#endif
