/* Unknown functions on integers. That equal arguments give equal results is stated only for the
 * pairs of applications in which some values have broken it. */
#ifndef CORE_SOLVER_PROVER_FUNCTIONS_H
#define CORE_SOLVER_PROVER_FUNCTIONS_H

#include "constraints.h"

typedef struct Applied {
  uint64_t function; /* Any name, used with one arity. */
  uint32_t arity;
  const Form *result;
  const Form *arguments[];
} Applied;

typedef LIST(const Applied *) Applications;

void functions_note(Applications *self, Constraints *constraints, uint64_t function,
                    const Form *const *arguments, uint32_t arity, const Form *result);
/* Adds the clauses that the present values, all integers, break. False if there are none. */
bool functions_refine(const Applications *self, Constraints *constraints);

#endif
