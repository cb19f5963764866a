/* Boolean combinations of linear constraints on integers: a search whose literals may stand for
 * bounds in a simplex. Its assignments hold over the rationals; see branch.h for the rest. */
#ifndef CORE_SOLVER_PROVER_CONSTRAINTS_H
#define CORE_SOLVER_PROVER_CONSTRAINTS_H

#include "relevance.h"
#include "simplex.h"

/* What a proposition says: variable <= limit. */
typedef struct Atom {
  Variable variable;
  Integer limit; /* GERM_NO_TERM: the proposition is no atom. */
  bool is_split; /* It was made only to exclude a fraction. */
} Atom;

typedef struct Quantity {
  const Form *definition; /* Over unknowns; NULL if it is one. */
  Literals atoms;         /* By ascending limit. */
} Quantity;

typedef struct Constraints {
  Scratch *scratch;
  Search search;
  Simplex simplex;
  Relevance relevance;
  LIST(Atom) atoms;          /* By proposition, up to the last atom. */
  LIST(Quantity) quantities; /* By variable. */
  GHashTable *sums;          /* The variable that each definition has. */
  TermTable conjunctions;
  uint32_t absorbed; /* How much of the trail the simplex has. */
} Constraints;

void constraints_init(Constraints *self, Scratch *scratch);
void constraints_clear(Constraints *self);

/* A new unknown integer. GERM_NO_TERM leaves a side open. */
const Form *constraints_unknown(Constraints *self, Integer low, Integer high);

/* form <= 0. Unlike those below it adds no clause, so the search keeps its place. */
Literal constraints_at_most_zero(Constraints *self, const Form *form);
Literal constraints_at_most(Constraints *self, const Form *left, const Form *right);

Literal constraints_equal(Constraints *self, const Form *left, const Form *right);
Literal constraints_and(Constraints *self, Literal left, Literal right);
Literal constraints_choose(Constraints *self, Literal condition, Literal yes, Literal no);

/* A clause of up to three literals, which is part of what the unknowns of `owner` mean. */
void constraints_define(Constraints *self, const Form *owner, Literal first, Literal second,
                        Literal third);
/* Likewise: left == right if the condition holds, where `left` is the owner. */
void constraints_equate_if(Constraints *self, Literal condition, const Form *left,
                           const Form *right);
/* Makes `needed` relevant whenever an unknown of `owner` is. */
void constraints_depend(Constraints *self, const Form *owner, const Form *needed);

/* Values last from one run of the search to the next, whatever is added in between. */
static inline Ratio constraints_value(const Constraints *self, const Form *form) {
  return tableau_evaluate(&self->simplex.tableau, form);
}

#endif
