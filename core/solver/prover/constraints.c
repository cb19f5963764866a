#include "constraints.h"

#include <string.h>

static const Atom *atom_of(const Constraints *self, uint32_t proposition) {
  bool is_atom =
      proposition < self->atoms.count && self->atoms.items[proposition].limit != GERM_NO_TERM;
  return is_atom ? &self->atoms.items[proposition] : NULL;
}

/* How many of the variable's atoms have a lower limit. */
static uint32_t rank_of(const Constraints *self, Variable variable, Integer limit) {
  Literals atoms = self->quantities.items[variable].atoms;
  uint32_t low = 0;
  for (uint32_t high = atoms.count; low < high;) {
    uint32_t middle = (low + high) / 2;
    Integer other = self->atoms.items[proposition_of(atoms.items[middle])].limit;
    if (integer_compare(self->scratch, other, limit) < 0)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

/* Settles the next weaker atom of the same variable, which in turn settles the one after. A
 * conflict near at hand is then found before a long row of atoms has been passed. */
static void imply_neighbour(Constraints *self, const Atom *atom, Literal literal) {
  Literals atoms = self->quantities.items[atom->variable].atoms;
  uint32_t rank = rank_of(self, atom->variable, atom->limit);
  if (rank == (is_negated(literal) ? 0 : atoms.count - 1))
    return;
  Literal weaker = is_negated(literal) ? negation(atoms.items[rank - 1]) : atoms.items[rank + 1];
  if (search_is_open(&self->search, weaker))
    search_imply(&self->search, weaker, literal);
}

static bool absorb(Constraints *self, Literal literal, uint32_t time) {
  const Atom *atom = atom_of(self, proposition_of(literal));
  if (atom == NULL)
    return true;
  Side side = is_negated(literal) ? LOWER : UPPER;
  Bound bound = {INTEGER(self->scratch, ADD, atom->limit, SMALL(side == LOWER)), literal};
  imply_neighbour(self, atom, literal);
  return simplex_knows(&self->simplex, atom->variable, side, bound.limit) ||
         simplex_tighten(&self->simplex, atom->variable, side, bound, time);
}

static bool propagate(void *user) {
  Constraints *self = user;
  const Search *search = &self->search;
  for (; self->absorbed < search->propagated; self->absorbed++)
    if (!absorb(self, search->trail.items[self->absorbed], self->absorbed))
      return false;
  /* Clauses are cheaper, so they go first. */
  return search->propagated < search->trail.count || simplex_repair(&self->simplex);
}

static void retract(void *user, uint32_t trail_length) {
  Constraints *self = user;
  self->absorbed = MIN(self->absorbed, trail_length);
  simplex_retract(&self->simplex, trail_length);
  relevance_retract(&self->relevance, trail_length);
}

static uint32_t require(void *user) {
  return proposition_of(relevance_next(&((Constraints *)user)->relevance));
}

/* An atom follows the present value, which costs no pivot; from a fraction, it heads for 0. */
static bool prefer(void *user, uint32_t proposition, bool last) {
  const Constraints *self = user;
  const Atom *atom = atom_of(self, proposition);
  if (atom == NULL)
    return last;
  Ratio value = tableau_column(&self->simplex.tableau, atom->variable)->value;
  Integer rounded = INTEGER(self->scratch, QUOT, value.top, value.bottom);
  return integer_compare(self->scratch, rounded, atom->limit) <= 0;
}

void constraints_init(Constraints *self, Scratch *scratch) {
  *self = (Constraints){.scratch = scratch, .sums = form_table_new()};
  search_init(&self->search, scratch, (Theory){propagate, retract, require, prefer, self});
  self->relevance.search = &self->search;
  self->simplex = (Simplex){.tableau.scratch = scratch, .conflict = &self->search.conflict};
}

void constraints_clear(Constraints *self) {
  g_hash_table_unref(self->sums);
  table_clear(&self->conjunctions);
}

static Variable add_quantity(Constraints *self, const Form *definition) {
  LIST_ADD(self->scratch, self->quantities, (Quantity){.definition = definition});
  return simplex_add(&self->simplex, definition);
}

const Form *constraints_unknown(Constraints *self, Integer low, Integer high) {
  Variable variable = add_quantity(self, NULL);
  if (low != GERM_NO_TERM)
    simplex_tighten(&self->simplex, variable, LOWER, (Bound){low, ALWAYS}, 0);
  if (high != GERM_NO_TERM)
    simplex_tighten(&self->simplex, variable, UPPER, (Bound){high, ALWAYS}, 0);
  return form_of_variable(self->scratch, variable);
}

/* The variable for the form's summands over `divisor`, which makes the first factor positive. */
static Variable variable_for(Constraints *self, const Form *form, Integer divisor) {
  if (form->count == 1)
    return form->summands[0].variable;
  Form *sum = form_new(self->scratch, SMALL(0), form->count);
  for (; sum->count < form->count; sum->count++) {
    Summand summand = form->summands[sum->count];
    summand.factor = INTEGER(self->scratch, DIV, summand.factor, divisor);
    sum->summands[sum->count] = summand;
  }
  gpointer known = NULL;
  if (g_hash_table_lookup_extended(self->sums, sum, NULL, &known))
    return GPOINTER_TO_UINT(known);
  Variable variable = add_quantity(self, sum);
  g_hash_table_insert(self->sums, sum, GUINT_TO_POINTER(variable));
  return variable;
}

static bool always_knows(const Constraints *self, Variable variable, Side side, Integer limit) {
  return simplex_bound(&self->simplex, variable, side)->cause == ALWAYS &&
         simplex_knows(&self->simplex, variable, side, limit);
}

static Literal atom_for(Constraints *self, Variable variable, Integer limit) {
  if (always_knows(self, variable, UPPER, limit))
    return ALWAYS;
  if (always_knows(self, variable, LOWER, INTEGER(self->scratch, ADD, limit, SMALL(1))))
    return NEVER;
  Literals *atoms = &self->quantities.items[variable].atoms;
  uint32_t rank = rank_of(self, variable, limit);
  if (rank < atoms->count && self->atoms.items[proposition_of(atoms->items[rank])].limit == limit)
    return atoms->items[rank];
  Literal literal = search_new_literal(&self->search);
  while (self->atoms.count < proposition_of(literal))
    LIST_ADD(self->scratch, self->atoms, (Atom){0});
  LIST_ADD(self->scratch, self->atoms, (Atom){variable, limit, false});
  const Form *definition = self->quantities.items[variable].definition;
  Duty unknowns = {.form =
                       definition != NULL ? definition : form_of_variable(self->scratch, variable)};
  relevance_add(&self->relevance, literal_subject(literal), unknowns);
  relevance_add(&self->relevance, literal_subject(negation(literal)), unknowns);
  LIST_ADD(self->scratch, *atoms, literal);
  memmove(&atoms->items[rank + 1], &atoms->items[rank], (atoms->count - 1 - rank) * sizeof literal);
  return atoms->items[rank] = literal;
}

Literal constraints_at_most_zero(Constraints *self, const Form *form) {
  Scratch *scratch = self->scratch;
  if (form->count == 0)
    return int_sign(scratch->numbers, form->constant) <= 0 ? ALWAYS : NEVER;
  Integer divisor = SMALL(0);
  for (uint32_t i = 0; i < form->count; i++)
    divisor = int_gcd(scratch->numbers, divisor, form->summands[i].factor);
  Integer limit = INTEGER(scratch, DIV, INTEGER(scratch, SUB, SMALL(0), form->constant), divisor);
  if (int_sign(scratch->numbers, form->summands[0].factor) > 0)
    return atom_for(self, variable_for(self, form, divisor), limit);
  /* -s <= k is !(s <= -k - 1). */
  Variable turned = variable_for(self, form, INTEGER(scratch, SUB, SMALL(0), divisor));
  return negation(atom_for(self, turned, INTEGER(scratch, SUB, SMALL(-1), limit)));
}

Literal constraints_at_most(Constraints *self, const Form *left, const Form *right) {
  return constraints_at_most_zero(self, form_subtract(self->scratch, left, right));
}

Literal constraints_equal(Constraints *self, const Form *left, const Form *right) {
  Literal at_most = constraints_at_most(self, left, right);
  return constraints_and(self, at_most, constraints_at_most(self, right, left));
}

/* The gate implies one of the two literals. */
static void wire(Constraints *self, Literal gate, Literal first, Literal second) {
  ADD_CLAUSE(&self->search, negation(gate), first, second);
  relevance_add(&self->relevance, literal_subject(gate), (Duty){.options = {first, second}});
}

Literal constraints_and(Constraints *self, Literal left, Literal right) {
  Literal first = MIN(left, right); /* The constants are the least. */
  Literal second = MAX(left, right);
  if (first == NEVER || first == negation(second))
    return NEVER;
  if (first == ALWAYS || first == second)
    return second;
  Literal both = (Literal)table_get_pair(&self->conjunctions, first, second);
  if (both != NO_LITERAL)
    return both;
  both = search_new_literal(&self->search);
  table_set_pair(&self->conjunctions, first, second, both);
  wire(self, both, first, NEVER);
  wire(self, both, second, NEVER);
  wire(self, negation(both), negation(first), negation(second));
  return both;
}

Literal constraints_choose(Constraints *self, Literal condition, Literal yes, Literal no) {
  Literal chosen = search_new_literal(&self->search);
  wire(self, chosen, negation(condition), yes);
  wire(self, chosen, condition, no);
  wire(self, negation(chosen), negation(condition), negation(yes));
  wire(self, negation(chosen), condition, negation(no));
  return chosen;
}

void constraints_define(Constraints *self, const Form *owner, Literal first, Literal second,
                        Literal third) {
  ADD_CLAUSE(&self->search, first, second, third);
  relevance_add(&self->relevance, unknown_subject(owner->summands[0].variable),
                (Duty){.options = {first, second, third}});
}

void constraints_equate_if(Constraints *self, Literal condition, const Form *left,
                           const Form *right) {
  constraints_define(self, left, negation(condition), constraints_at_most(self, left, right),
                     NEVER);
  constraints_define(self, left, negation(condition), constraints_at_most(self, right, left),
                     NEVER);
}

void constraints_depend(Constraints *self, const Form *owner, const Form *needed) {
  for (uint32_t i = 0; i < owner->count; i++)
    relevance_add(&self->relevance, unknown_subject(owner->summands[i].variable),
                  (Duty){.form = needed});
}
