#include "translation.h"

#include "solver/expand.h"
#include "solver/query.h"

enum { A_MAP = 1, STEPS_A_TERM = 10 };

typedef struct Division {
  const Form *quotient, *remainder;
} Division;

static const Form *as_form(uint64_t result) {
  return (const Form *)result;
}

static Integer own_integer(const Translation *self, GermTerm constant) {
  return copy_integer(self->constraints.scratch->numbers, self->fold.context, constant);
}

static Interval own_bounds(const Translation *self, GermTerm term) {
  Interval bounds = bounds_of(self->fold.context, term);
  return (Interval){own_integer(self, bounds.low), own_integer(self, bounds.high)};
}

static const Form *unknown_like(Translation *self, GermTerm term) {
  Interval bounds = own_bounds(self, term);
  return constraints_unknown(&self->constraints, bounds.low, bounds.high);
}

static uint64_t translate_leaf(void *user, GermTerm term) {
  Translation *self = user;
  GermOp op = op_of(self->fold.context, term);
  GermSort sort = sort_of(self->fold.context, term);
  if (op == GERM_OP_INT)
    return (uint64_t)form_of_constant(self->constraints.scratch, own_integer(self, term));
  if (op == GERM_OP_BOOL)
    return term == GERM_TRUE ? ALWAYS : NEVER;
  if (!is_unknown(op))
    return 0;
  if (sort == GERM_SORT_BOOL)
    return search_new_literal(&self->constraints.search);
  return sort == GERM_SORT_MAP ? A_MAP : (uint64_t)unknown_like(self, term);
}

static const Form *multiply(Translation *self, const Form *left, const Form *right) {
  const Form *product = products_multiply(&self->products, left, right);
  if (left->count > 0 && right->count > 0 && product->count > 0)
    functions_note(&self->applications, &self->constraints, SMALL(GERM_OP_MUL),
                   (const Form *[]){left, right}, 2, product);
  return product;
}

/* The divisor is positive. */
static const Division *divide(Translation *self, const GermTerm *terms, const uint64_t *in) {
  Division *division = (Division *)table_get_pair(&self->divisions, terms[0], terms[1]);
  if (division != NULL)
    return division;
  Constraints *constraints = &self->constraints;
  Scratch *scratch = constraints->scratch;
  const Form *operands[] = {as_form(in[0]), as_form(in[1])};
  const Form *quotient =
      unknown_like(self, TERM_INTERN(self->fold.context, DIV, terms[0], terms[1]));
  const Form *rest = form_subtract(scratch, operands[0], multiply(self, quotient, operands[1]));
  Literal natural = constraints_at_most(constraints, form_of_constant(scratch, SMALL(0)), rest);
  Literal reduced = negation(constraints_at_most(constraints, operands[1], rest));
  constraints_define(constraints, quotient, natural, NEVER, NEVER);
  constraints_define(constraints, quotient, reduced, NEVER, NEVER);
  if (operands[1]->count > 0)
    functions_note(&self->applications, constraints, SMALL(GERM_OP_DIV), operands, 2, quotient);
  division = scratch_allocate(scratch, sizeof(Division));
  *division = (Division){quotient, rest};
  table_set_pair(&self->divisions, terms[0], terms[1], (uint64_t)division);
  return division;
}

/* A read, a call or a BIT_AND. */
static uint64_t translate_call(Translation *self, GermTerm term, const uint64_t *in) {
  GermContext *context = self->fold.context;
  const Node *node = node_of(context, term);
  uint32_t first = node->op == GERM_OP_SELECT;
  g_autofree const Form **arguments = g_new(const Form *, node->arity + 1);
  for (uint32_t i = first; i < node->arity; i++) {
    GermSort sort = sort_of(context, node->operands[i]);
    arguments[i] =
        sort == GERM_SORT_BOOL ? choices_indicator(&self->choices, (Literal)in[i]) : as_form(in[i]);
  }
  Constraints *constraints = &self->constraints;
  bool is_test = node->sort == GERM_SORT_BOOL;
  const Form *result =
      is_test ? constraints_unknown(constraints, SMALL(0), SMALL(1)) : unknown_like(self, term);
  functions_note(&self->applications, constraints, function_of(context, term), arguments + first,
                 node->arity - first, result);
  return is_test ? negation(constraints_at_most_zero(constraints, result)) : (uint64_t)result;
}

static const Form *translate_arithmetic(Translation *self, GermTerm term, const uint64_t *in) {
  const Node *node = node_of(self->fold.context, term);
  switch (node->op) {
  case GERM_OP_ITE:
    return choices_select(&self->choices, (Choice){in[0], as_form(in[1]), as_form(in[2])},
                          own_bounds(self, term));
  case GERM_OP_MUL:
    return multiply(self, as_form(in[0]), as_form(in[1]));
  case GERM_OP_DIV:
    return divide(self, node->operands, in)->quotient;
  case GERM_OP_MOD:
    return divide(self, node->operands, in)->remainder;
  default:
    g_assert(node->op == GERM_OP_ADD);
    const Form *total = as_form(in[0]);
    for (uint32_t i = 1; i < node->arity; i++)
      total = form_add(self->constraints.scratch, total, SMALL(1), as_form(in[i]));
    return total;
  }
}

static Literal translate_logic(Translation *self, const Node *node, const uint64_t *in) {
  Constraints *constraints = &self->constraints;
  switch (node->op) {
  case GERM_OP_NOT:
    return negation(in[0]);
  case GERM_OP_AND:
    return constraints_and(constraints, in[0], in[1]);
  case GERM_OP_OR:
    return negation(constraints_and(constraints, negation(in[0]), negation(in[1])));
  case GERM_OP_ITE:
    return constraints_choose(constraints, in[0], in[1], in[2]);
  case GERM_OP_LE:
    return constraints_at_most(constraints, as_form(in[0]), as_form(in[1]));
  default:
    g_assert(node->op == GERM_OP_EQ);
    if (sort_of(self->fold.context, node->operands[0]) == GERM_SORT_BOOL)
      return constraints_choose(constraints, in[0], in[1], negation(in[1]));
    return constraints_equal(constraints, as_form(in[0]), as_form(in[1]));
  }
}

static uint64_t translate_application(void *user, GermTerm term, const uint64_t *in) {
  Translation *self = user;
  const Node *node = node_of(self->fold.context, term);
  self->constraints.scratch->steps_left -= STEPS_A_TERM;
  if (scratch_is_spent(self->constraints.scratch))
    return 0;
  GermTerm expanded = expand_operator(self->fold.context, term);
  if (expanded != GERM_NO_TERM)
    return fold_run(&self->fold, expanded);
  if (node->op == GERM_OP_SELECT || node->op == GERM_OP_CALL || node->op == GERM_OP_BIT_AND)
    return translate_call(self, term, in);
  if (node->sort == GERM_SORT_BOOL)
    return translate_logic(self, node, in);
  return (uint64_t)translate_arithmetic(self, term, in);
}

void translation_init(Translation *self, GermContext *context, Scratch *scratch) {
  *self =
      (Translation){.fold = {context, translate_leaf, translate_application, self, .results = {0}}};
  constraints_init(&self->constraints, scratch);
  self->choices.constraints = &self->constraints;
  products_init(&self->products, &self->choices);
}

void translation_clear(Translation *self) {
  table_clear(&self->fold.results);
  table_clear(&self->divisions);
  choices_clear(&self->choices);
  products_clear(&self->products);
  constraints_clear(&self->constraints);
}

Literal translate_condition(Translation *self, GermTerm condition) {
  return (Literal)fold_run(&self->fold, condition);
}

GermTerm translation_value(const Translation *self, GermTerm term) {
  GermContext *context = self->fold.context;
  const Relevance *relevance = &self->constraints.relevance;
  uint64_t result = table_get(&self->fold.results, term);
  if (result == 0)
    return GERM_NO_TERM;
  if (sort_of(context, term) == GERM_SORT_BOOL) {
    bool truth = is_relevant(relevance, literal_subject(result));
    return truth || is_relevant(relevance, literal_subject(negation(result))) ? bool_term(truth)
                                                                              : GERM_NO_TERM;
  }
  if (!is_relevant_form(relevance, as_form(result)))
    return GERM_NO_TERM;
  return copy_integer(context, self->constraints.scratch->numbers,
                      constraints_value(&self->constraints, as_form(result)).top);
}
