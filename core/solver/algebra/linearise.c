/* Multiplies products out, and replaces each division by an unknown with its defining facts. */
#include "linearise.h"

const Polynomial *polynomial_from_term(Ring *ring, GermTerm linear) {
  if (linear == GERM_NO_TERM)
    return NULL;
  size_t count = germ_summand_count(ring->context, linear);
  g_autofree GermSummand *summands = g_new(GermSummand, count);
  for (size_t i = 0; i < count; i++)
    summands[i] = germ_summand(ring->context, linear, i);
  return polynomial_of_summands(ring, summands, count);
}

static GermTerm name_monomial(Ring *ring, const Monomial *monomial) {
  if (ring_lookup(ring, monomial) == GERM_NO_TERM)
    ring_name(ring, monomial, germ_symbol(ring->context, "product", GERM_TYPE_INT));
  return ring_lookup(ring, monomial);
}

GermTerm polynomial_to_term(Ring *ring, const Polynomial *self) {
  if (self == NULL)
    return GERM_NO_TERM;
  GermTerm sum = germ_int(ring->context, 0);
  for (size_t i = 0; i < self->count; i++) {
    GermTerm atom = name_monomial(ring, &self->addends[i].monomial);
    sum = GERM_APPLY(ring->context, ADD, sum,
                     GERM_APPLY(ring->context, MUL, self->addends[i].coefficient, atom));
  }
  return sum;
}

typedef struct Lineariser {
  Ring *ring;
  TermTable divisions; /* From a quotient or remainder of linear operands to its symbol. */
  GermTerms definitions;
} Lineariser;

static GermTerm multiply(Ring *ring, GermTerm left, GermTerm right) {
  const Polynomial *a = polynomial_from_term(ring, left);
  const Polynomial *product = polynomial_multiply(ring, a, polynomial_from_term(ring, right));
  return product != NULL ? polynomial_to_term(ring, product)
                         : GERM_APPLY(ring->context, MUL, left, right);
}

/* A remainder is nearer to zero than the divisor, and has the sign of `model` unless it is zero. */
static GermTerm remainder_range(GermContext *context, GermTerm remainder, GermTerm divisor,
                                GermTerm model) {
  GermTerm zero = germ_int(context, 0);
  GermTerm size = GERM_APPLY(context, MAX, divisor, GERM_APPLY(context, NEG, divisor));
  GermTerm upward = GERM_APPLY(context, AND, GERM_APPLY(context, LE, zero, remainder),
                               GERM_APPLY(context, LT, remainder, size));
  GermTerm downward =
      GERM_APPLY(context, AND, GERM_APPLY(context, LE, remainder, zero),
                 GERM_APPLY(context, LT, GERM_APPLY(context, NEG, remainder), size));
  return GERM_APPLY(context, ITE, GERM_APPLY(context, LE, zero, model), upward, downward);
}

static GermTerm divide(Lineariser *self, GermOp op, const GermTerm *operands) {
  GermContext *context = self->ring->context;
  bool truncates = op == GERM_OP_QUOT || op == GERM_OP_REM;
  GermTerm quotient_key =
      germ_verbatim(context, truncates ? GERM_OP_QUOT : GERM_OP_DIV, operands, 2);
  GermTerm remainder_key =
      germ_verbatim(context, truncates ? GERM_OP_REM : GERM_OP_MOD, operands, 2);
  if (table_get(&self->divisions, quotient_key) == GERM_NO_TERM) {
    GermTerm dividend = operands[0];
    GermTerm divisor = operands[1];
    GermTerm zero = germ_int(context, 0);
    GermTerm quotient = germ_symbol(context, "quotient", GERM_TYPE_INT);
    GermTerm remainder = germ_symbol(context, "remainder", GERM_TYPE_INT);
    table_set(&self->divisions, quotient_key, quotient);
    table_set(&self->divisions, remainder_key, remainder);
    GermTerm whole = GERM_APPLY(context, ADD, multiply(self->ring, divisor, quotient), remainder);
    GermTerm range = remainder_range(context, remainder, divisor, truncates ? dividend : divisor);
    germ_terms_add(&self->definitions, GERM_APPLY(context, EQ, dividend, whole));
    germ_terms_add(&self->definitions,
                   GERM_APPLY(context, ITE, GERM_APPLY(context, EQ, divisor, zero),
                              GERM_APPLY(context, EQ, quotient, zero), range));
  }
  bool wants_quotient = op == GERM_OP_QUOT || op == GERM_OP_DIV;
  return table_get(&self->divisions, wants_quotient ? quotient_key : remainder_key);
}

static GermTerm image_of(void *user, GermTerm term, const GermTerm *operands) {
  Lineariser *self = user;
  GermContext *context = self->ring->context;
  GermOp op = germ_term_op(context, term);
  /* A product under a binder has a value for each key, which no single symbol can stand for. */
  if (is_binder(op))
    return term;
  if (!is_nonlinear(context, term))
    return germ_reapply(context, term, operands);
  return op == GERM_OP_MUL ? multiply(self->ring, operands[0], operands[1])
                           : divide(self, op, operands);
}

GermTerm linearise(Ring *ring, GermTerm condition) {
  Lineariser self = {.ring = ring};
  germ_terms_add(&self.definitions, germ_fold(ring->context, condition, image_of, &self));
  GermTerm linear = germ_terms_conjunction(&self.definitions, ring->context);
  germ_terms_clear(&self.definitions);
  table_clear(&self.divisions);
  return linear != GERM_NO_TERM ? linear : condition;
}
