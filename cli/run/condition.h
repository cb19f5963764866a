/* The conditions of a symbolic run, with a little help from the solver to keep them honest. */
#ifndef CLI_RUN_CONDITION_H
#define CLI_RUN_CONDITION_H

#include <germ/term.h>

/* False if a short search shows that the condition never holds. */
bool condition_may_hold(GermContext *context, GermTerm condition);
/* For germ_free(); NULL if it always holds. */
char *condition_text(GermContext *context, GermTerm condition);

#endif
