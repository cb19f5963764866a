#include "linear.h"

#include "integer.h"

#include <string.h>

Monomial monomial_of(const GermContext *context, GermTerm term) {
  if (op_of(context, term) == GERM_OP_MUL) {
    const GermTerm *operands = node_of(context, term)->operands;
    if (is_int(context, operands[0]) && operands[0] != SMALL(0) && !is_int(context, operands[1]))
      return (Monomial){operands[0], operands[1]};
  }
  return (Monomial){SMALL(1), term};
}

void linear_init(Linear *self, GermContext *context, GermTerm term) {
  self->context = context;
  self->constant = SMALL(0);
  self->count = 0;
  linear_add(self, SMALL(1), term);
}

void linear_remove(Linear *self, size_t index) {
  self->count--;
  memmove(&self->monomials[index], &self->monomials[index + 1],
          (self->count - index) * sizeof(Monomial));
}

void linear_add_summand(Linear *self, GermTerm factor, GermTerm term) {
  GermContext *context = self->context;
  if (is_int(context, term)) {
    self->constant = INT_OP(context, ADD, self->constant, INT_OP(context, MUL, factor, term));
    return;
  }
  Monomial added = monomial_of(context, term);
  added.factor = INT_OP(context, MUL, factor, added.factor);
  size_t at = self->count;
  while (at > 0 && self->monomials[at - 1].atom > added.atom)
    at--;
  if (at > 0 && self->monomials[at - 1].atom == added.atom) {
    Monomial *same = &self->monomials[at - 1];
    same->factor = INT_OP(context, ADD, same->factor, added.factor);
    if (same->factor == SMALL(0))
      linear_remove(self, at - 1);
    return;
  }
  g_assert(self->count < G_N_ELEMENTS(self->monomials));
  memmove(&self->monomials[at + 1], &self->monomials[at], (self->count - at) * sizeof(Monomial));
  self->monomials[at] = added;
  self->count++;
}

void linear_add(Linear *self, GermTerm factor, GermTerm term) {
  GermContext *context = self->context;
  if (factor == SMALL(0))
    return;
  if (op_of(context, term) != GERM_OP_ADD || arity_of(context, term) > LINEAR_MAX_OPENED) {
    linear_add_summand(self, factor, term);
    return;
  }
  for (size_t i = 0; i < arity_of(context, term); i++)
    linear_add_summand(self, factor, operand_of(context, term, i));
}

GermTerm linear_content(const Linear *self) {
  GermTerm content = SMALL(0);
  for (size_t i = 0; i < self->count; i++)
    content = int_gcd(self->context, content, self->monomials[i].factor);
  return content;
}

void linear_divide(Linear *self, GermTerm divisor) {
  for (size_t i = 0; i < self->count; i++)
    self->monomials[i].factor = INT_OP(self->context, DIV, self->monomials[i].factor, divisor);
}

GermTerm linear_term(const Linear *self) {
  GermTerm summands[G_N_ELEMENTS(self->monomials) + 1];
  size_t count = 0;
  for (; count < self->count; count++) {
    Monomial monomial = self->monomials[count];
    summands[count] = monomial.factor == SMALL(1)
                          ? monomial.atom
                          : TERM_INTERN(self->context, MUL, monomial.factor, monomial.atom);
  }
  if (count == 0 || self->constant != SMALL(0))
    summands[count++] = self->constant;
  return count == 1 ? summands[0] : term_intern(self->context, GERM_OP_ADD, 0, summands, count);
}
