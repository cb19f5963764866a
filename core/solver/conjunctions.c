/* Lemmas for a BIT_AND of two wide unknowns, in the encoding as integers. */
#include "solver/lemmas.h"
#include "term/simplify.h"

/* With a natural operand, the result lies between 0 and it. */
static GermTerm at_most_operand(GermContext *context, GermTerm conjunction, GermTerm operand) {
  GermTerm within =
      make_between(context, SMALL(0), conjunction, make_add(context, operand, SMALL(1)));
  return make_implies(context, make_le(context, SMALL(0), operand), within);
}

/* The signs of the disjunction, which is `a + b - (a & b)`, and the case of equal operands. */
static GermTerm general_laws(GermContext *context, GermTerm conjunction) {
  const GermTerm *in = node_of(context, conjunction)->operands;
  GermTerm disjunction = make_sub(context, make_add(context, in[0], in[1]), conjunction);
  GermTerm some_negative =
      make_lt(context, make_extremum(context, GERM_OP_MIN, in[0], in[1]), SMALL(0));
  GermTerm laws = make_eq(context, some_negative, make_lt(context, disjunction, SMALL(0)));
  laws = make_and(context, laws, at_most_operand(context, conjunction, in[0]));
  laws = make_and(context, laws, at_most_operand(context, conjunction, in[1]));
  GermTerm same = make_eq(context, conjunction, in[0]);
  return make_and(context, laws, make_implies(context, make_eq(context, in[0], in[1]), same));
}

/* With one operand at its value in the model, the other is under a constant mask. */
static GermTerm at_value(GermContext *context, Model *model, GermTerm conjunction, size_t side) {
  const GermTerm *in = node_of(context, conjunction)->operands;
  GermTerm mask = model_value(model, in[side]);
  if (mask == GERM_NO_TERM)
    return GERM_TRUE;
  GermTerm masked = make_bitwise(context, GERM_OP_BIT_AND, in[1 - side], mask);
  return make_implies(context, make_eq(context, in[side], mask),
                      make_eq(context, conjunction, masked));
}

bool refine_conjunctions(Query *query, Model *model) {
  GermContext *context = query->context;
  bool refined = false;
  for (size_t i = 0, count = query->conjunctions->len; i < count; i++) {
    GermTerm conjunction = term_at(query->conjunctions, i);
    GermTerm guess = model_guess(model, conjunction);
    if (guess == GERM_NO_TERM || guess == model_value(model, conjunction))
      continue;
    if (!query_state(query, general_laws(context, conjunction))) {
      query_state(query, at_value(context, model, conjunction, 0));
      query_state(query, at_value(context, model, conjunction, 1));
    }
    refined = true;
  }
  return refined;
}
