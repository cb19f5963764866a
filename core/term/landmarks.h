/* Where a body's value can change as its bound symbol moves, so that a wide range can be handled
 * stretch by stretch. */
#ifndef CORE_TERM_LANDMARKS_H
#define CORE_TERM_LANDMARKS_H

#include "term/store.h"

typedef struct Survey {
  GermContext *context;
  GermTerm symbol;
  bool runs_calls;
  bool irregular;  /* The body computes with the symbol, so it may change at any key. */
  size_t unknowns; /* Symbols that nothing binds, and calls that would not run. */
  size_t weight;   /* How many comparisons and stores the landmarks come from. */
  GermTerms uses;  /* The comparisons with constants, and the reads of constant maps. */
  TermTable binders;
} Survey;

/* Its time does not depend on the size of the constant maps. */
Survey survey_body(GermContext *context, GermTerm body, GermTerm symbol, bool runs_calls);
void survey_clear(Survey *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Survey, survey_clear)

/* `from`, and then the keys below `until` at which a regular body may differ from what it is at the
 * key before, ascending. Both ends are constants. */
GArray *survey_landmarks(const Survey *self, GermTerm from, GermTerm until);

#endif
