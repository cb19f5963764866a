/* Simplified terms as a back end's expressions. Both encodings are exact but for what query.h
 * leaves to lemmas, and for the bounds of unknowns, reads and calls, which must be asserted. */
#ifndef CORE_SOLVER_ENCODER_H
#define CORE_SOLVER_ENCODER_H

#include "solver/backend.h"
#include "solver/widths.h"

typedef struct Encoder {
  Backend *backend;
  Fold fold;           /* From terms to expressions. */
  TermTable functions; /* By function_of(). */
  Widths *widths;      /* NULL in the encoding as integers. */
} Encoder;

void encoder_init_integers(Encoder *self, Backend *backend);
/* Only for the query that `widths` has measured. */
void encoder_init_bits(Encoder *self, Backend *backend, Widths *widths);
void encoder_clear(Encoder *self);

static inline Expr encode(Encoder *self, GermTerm term) {
  return fold_run(&self->fold, term);
}

/* The value of `term`, from the back end's value for its expression. */
GermTerm encoder_decode(Encoder *self, GermTerm term, GermTerm value);

/* Applies the unknown function that `term` applies, which is declared on first use. */
Expr encoder_call(Encoder *self, GermTerm term, const SmtSort *parameters, const Expr *arguments,
                  size_t count, SmtSort result);

Expr smt_apply(Backend *backend, SmtOp op, SmtSort sort, const Expr *operands, size_t count);
Expr smt_boolean(Backend *backend, GermTerm constant);
Expr smt_unknown(Backend *backend, SmtSort sort);

#endif
