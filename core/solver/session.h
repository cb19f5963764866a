/* A back end that follows a solver's scopes. It hears of assertions only when it gets a query. */
#ifndef CORE_SOLVER_SESSION_H
#define CORE_SOLVER_SESSION_H

#include "solver/outcome.h"

typedef struct Session Session;

Session *session_new(GermContext *context);
void session_free(Session *self);
/* A session that has failed answers nothing more. */
bool session_failed(const Session *self);

/* Forgets the scopes past `depth`, which began after `assertion_count` assertions. */
void session_leave_scopes(Session *self, size_t depth, size_t assertion_count);
/* `scopes` holds, as a size_t for each open scope, the number of assertions before it. */
void session_solve(Session *self, const Query *query, const GArray *scopes, uint64_t effort,
                   Outcome *outcome);

/* Puts the query to a new back end, all at once. */
void solve_afresh(const Query *query, uint64_t effort, Outcome *outcome);
/* The same, as bit-vectors. Undecided, perhaps with no reason, if they do not suit the query. */
void solve_as_bits(const Query *query, uint64_t effort, Outcome *outcome);

#endif
