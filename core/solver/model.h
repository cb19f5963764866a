/* Values for a query's terms. A solver supplies a few integers and booleans; everything else,
 * maps included, is computed here, so that no model has to be taken on trust. */
#ifndef CORE_SOLVER_MODEL_H
#define CORE_SOLVER_MODEL_H

#include "solver/query.h"

typedef struct Model Model;

/* The terms whose values make a model of the query. */
GArray *model_probes(const Query *query);
/* `values` has for each of `probes` a constant, or GERM_NO_TERM if any will do. NULL if one is
 * outside its term's bounds. */
Model *model_new(const Query *query, const GArray *probes, const GermTerm *values);
void model_free(Model *self);

/* Whether the query's assertions and assumptions all evaluate to true. */
bool model_satisfies(Model *self, const Query *query);

/* The constant for a simplified term, or GERM_NO_TERM. The query's calls, sums, quantifiers and
 * reads have the values that the solver gave them, and symbols outside the query are zero. */
GermTerm model_value(Model *self, GermTerm term);
/* What the solver gave one of the probes, or GERM_NO_TERM. */
GermTerm model_guess(const Model *self, GermTerm probe);
/* What a sum, a quantifier or a tabulation really is on the model's maps, or GERM_NO_TERM. */
GermTerm model_meaning(Model *self, GermTerm term);
/* The value of `until - from`; INT64_MAX if it is larger, or not known. */
int64_t model_distance(Model *self, GermTerm from, GermTerm until);

#endif
