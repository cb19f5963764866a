/* The lemmas for what solvers do not understand. A `state_` function adds those that the query's
 * terms suggest. A `refine_` function adds those that a model breaks, and says if there are any. */
#ifndef CORE_SOLVER_LEMMAS_H
#define CORE_SOLVER_LEMMAS_H

#include "solver/model.h"
#include "solver/query.h"

/* A range of keys is spelt out, when a model calls for that, up to this width. */
enum { MAX_SPELLED_KEYS = 128 };

/* instances.c */
void state_counterexamples(Query *query); /* A false quantifier fails at some key. */
void state_instances(Query *query);       /* A true one holds at the keys in use. */
bool refine_quantifiers(Query *query, Model *model);

/* sums.c */
void state_sum_definitions(Query *query);
void state_running_totals(Query *query);
bool refine_sums(Query *query, Model *model);

/* conjunctions.c */
bool refine_conjunctions(Query *query, Model *model);

#endif
