#include "products.h"

enum {
  MAX_MONOMIALS = 100, /* A product with more is not multiplied out. */
  MAX_CHOICE_DEPTH = 3,
  MAX_CORRECTED = 3, /* In one round. Later products mostly take in the earlier ones. */
};

void products_init(Products *self, Choices *choices) {
  *self = (Products){choices->constraints, choices, .monomial_by_powers = form_table_new()};
}

void products_clear(Products *self) {
  g_hash_table_unref(self->monomial_by_powers);
  table_clear(&self->powers_by_variable);
}

static const Form *powers_of(const Products *self, Variable variable) {
  const Form *powers = (const Form *)table_get(&self->powers_by_variable, SMALL(variable));
  return powers != NULL ? powers : form_of_variable(self->constraints->scratch, variable);
}

static const Form *multiply_out(Products *self, const Form *left, const Form *right, int depth);

/* (c ? a : b) * x is c ? a * x : b * x, which keeps the identities of each arm. NULL if `chosen`
 * is no choice. */
static const Form *multiply_arms(Products *self, Variable chosen, Variable other, int depth) {
  const Choice *choice = choices_behind(self->choices, chosen);
  if (choice == NULL || depth >= MAX_CHOICE_DEPTH)
    return NULL;
  const Form *factor = form_of_variable(self->constraints->scratch, other);
  Choice product = {choice->condition, NULL, NULL};
  product.yes = multiply_out(self, choice->yes, factor, depth + 1);
  product.no = multiply_out(self, choice->no, factor, depth + 1);
  return choices_select(self->choices, product, (Interval){0});
}

static const Form *monomial(Products *self, Variable left, Variable right, int depth) {
  Scratch *scratch = self->constraints->scratch;
  const Form *powers = form_add(scratch, powers_of(self, left), SMALL(1), powers_of(self, right));
  const Form *result = g_hash_table_lookup(self->monomial_by_powers, powers);
  if (result != NULL)
    return result;
  if (!scratch_is_spent(scratch) && (result = multiply_arms(self, left, right, depth)) == NULL)
    result = multiply_arms(self, right, left, depth);
  if (result == NULL) {
    result = constraints_unknown(self->constraints, left == right ? SMALL(0) : GERM_NO_TERM,
                                 GERM_NO_TERM);
    table_set(&self->powers_by_variable, SMALL(result->summands[0].variable), (uint64_t)powers);
  }
  g_hash_table_insert(self->monomial_by_powers, (gpointer)powers, (gpointer)result);
  return result;
}

/* The linear part of (left - a) * (right - b), which is all of it but `left * right`. */
static const Form *linear_part(Scratch *scratch, const Product *product, Integer a, Integer b) {
  const Form *part = form_of_constant(scratch, INTEGER(scratch, MUL, a, b));
  part = form_add(scratch, part, INTEGER(scratch, SUB, SMALL(0), b), product->left);
  return form_add(scratch, part, INTEGER(scratch, SUB, SMALL(0), a), product->right);
}

static const Form *multiply_out(Products *self, const Form *left, const Form *right, int depth) {
  Scratch *scratch = self->constraints->scratch;
  const Form *total = form_scale(scratch, SMALL(-1),
                                 linear_part(scratch, &(Product){.left = left, .right = right},
                                             left->constant, right->constant));
  for (uint32_t i = 0; i < left->count; i++)
    for (uint32_t j = 0; j < right->count; j++) {
      Summand a = left->summands[i];
      Summand b = right->summands[j];
      total = form_add(scratch, total, INTEGER(scratch, MUL, a.factor, b.factor),
                       monomial(self, a.variable, b.variable, depth));
    }
  return total;
}

const Form *products_multiply(Products *self, const Form *left, const Form *right) {
  Scratch *scratch = self->constraints->scratch;
  if (left->count == 0)
    return form_scale(scratch, left->constant, right);
  if (right->count == 0)
    return form_scale(scratch, right->constant, left);
  Product product = {.left = left, .right = right};
  product.result = (uint64_t)left->count * right->count <= MAX_MONOMIALS
                       ? multiply_out(self, left, right, 0)
                       : constraints_unknown(self->constraints, GERM_NO_TERM, GERM_NO_TERM);
  if (product.result->count > 0)
    LIST_ADD(scratch, self->all, product);
  constraints_depend(self->constraints, product.result, product.result);
  constraints_depend(self->constraints, product.result, left);
  constraints_depend(self->constraints, product.result, right);
  return product.result;
}

/* The sign of (left - a) * (right - b) in each quadrant around that point. */
static void state_planes(Constraints *constraints, const Product *product, Integer a, Integer b) {
  Scratch *scratch = constraints->scratch;
  const Form *sides[] = {
      form_subtract(scratch, product->left, form_of_constant(scratch, a)),
      form_subtract(scratch, product->right, form_of_constant(scratch, b)),
      form_add(scratch, product->result, SMALL(1), linear_part(scratch, product, a, b)),
  };
  Literal below[3];
  Literal above[3];
  for (size_t i = 0; i < 3; i++) {
    below[i] = constraints_at_most_zero(constraints, sides[i]);
    above[i] = constraints_at_most_zero(constraints, form_scale(scratch, SMALL(-1), sides[i]));
  }
  constraints_define(constraints, product->result, negation(above[0]), negation(above[1]),
                     above[2]);
  constraints_define(constraints, product->result, negation(below[0]), negation(below[1]),
                     above[2]);
  constraints_define(constraints, product->result, negation(above[0]), negation(below[1]),
                     below[2]);
  constraints_define(constraints, product->result, negation(below[0]), negation(above[1]),
                     below[2]);
}

static bool is_wrong(const Constraints *constraints, const Product *product) {
  if (!is_relevant_form(&constraints->relevance, product->result))
    return false;
  Integer a = constraints_value(constraints, product->left).top;
  Integer b = constraints_value(constraints, product->right).top;
  return INTEGER(constraints->scratch, MUL, a, b) !=
         constraints_value(constraints, product->result).top;
}

bool products_refine(Products *self) {
  Constraints *constraints = self->constraints;
  g_autoptr(GPtrArray) wrong = g_ptr_array_new(); /* First, since a clause ends all relevance. */
  for (uint32_t i = 0; i < self->all.count && wrong->len < MAX_CORRECTED; i++)
    if (is_wrong(constraints, &self->all.items[i]))
      g_ptr_array_add(wrong, &self->all.items[i]);
  for (size_t i = 0; i < wrong->len; i++) {
    Product *product = g_ptr_array_index(wrong, i);
    state_planes(constraints, product, constraints_value(constraints, product->left).top,
                 constraints_value(constraints, product->right).top);
    if (!product->has_signs) {
      state_planes(constraints, product, SMALL(0), SMALL(0));
      state_planes(constraints, product, SMALL(1), SMALL(1));
    }
    product->has_signs = true;
  }
  return wrong->len > 0;
}
