/* Choosing the keys at which a quantifier is worth stating. Any key is sound. */
#ifndef CORE_SOLVER_TRIGGERS_H
#define CORE_SOLVER_TRIGGERS_H

#include "solver/query.h"

/* The integer terms that make the body read or call what the query does, with no repeats. */
GArray *keys_of_interest(const Query *query, GermTerm quantifier);

#endif
