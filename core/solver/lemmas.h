/* The lemmas for what solvers do not understand. A `state_` function adds those that the query's
 * terms suggest. A `refine_` function adds those that a model breaks, and says if there are any;
 * it spells out a range only if that has at most `widest` keys. */
#ifndef CORE_SOLVER_LEMMAS_H
#define CORE_SOLVER_LEMMAS_H

#include "solver/model.h"
#include "solver/query.h"

/* instances.c */
void state_counterexamples(Query *query); /* A false quantifier fails at some key. */
void state_instances(Query *query);       /* A true one holds at the keys in use. */
bool refine_quantifiers(Query *query, Model *model, int64_t widest);

/* sums.c */
void state_sum_definitions(Query *query);
void state_running_totals(Query *query);
bool refine_sums(Query *query, Model *model, int64_t widest);

/* conjunctions.c */
bool refine_conjunctions(Query *query, Model *model);

#endif
