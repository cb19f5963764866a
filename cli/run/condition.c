#include "condition.h"

#include <germ/print.h>
#include <germ/solver.h>

enum { EFFORT = 20 };

bool condition_may_hold(GermContext *context, GermTerm condition) {
  if (germ_term_is_constant(context, condition))
    return condition == GERM_TRUE;
  GermSolver *solver = germ_solver_new(context);
  germ_solver_set_effort(solver, EFFORT);
  GermAnswer answer = germ_solver_check(solver, &condition, 1);
  germ_solver_free(solver);
  return answer != GERM_UNSAT;
}

char *condition_text(GermContext *context, GermTerm condition) {
  if (!condition_may_hold(context, GERM_APPLY(context, NOT, condition)))
    return NULL;
  return germ_value_print(context, condition, GERM_TYPE_BOOL);
}
