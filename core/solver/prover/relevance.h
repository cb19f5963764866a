/* What the query's truth rests on, under the search's present assignment. In a program's formula
 * most terms lie in arms that are not taken. Those are never decided, and their values need not
 * be right: a model is computed from the relevant ones. */
#ifndef CORE_SOLVER_PROVER_RELEVANCE_H
#define CORE_SOLVER_PROVER_RELEVANCE_H

#include "form.h"
#include "search.h"

/* A literal, which is relevant only while it holds, or an unknown. */
typedef uint32_t Subject;

static inline Subject literal_subject(Literal literal) {
  return literal * 2;
}

static inline Subject unknown_subject(Variable variable) {
  return variable * 2 + 1;
}

/* What a relevant subject brings with it: the unknowns of a form, or else one of some literals. */
typedef struct Duty {
  const Form *form;
  Literal options[3]; /* The unused are NO_LITERAL. */
  const struct Duty *next;
} Duty;

typedef struct Dossier {
  const Duty *duties;
  bool relevant;
} Dossier;

typedef struct Checkpoint {
  uint32_t trail_length, met, pending, marked;
} Checkpoint;

/* All zero, but for `search`, is empty. */
typedef struct Relevance {
  const Search *search;
  LIST(Dossier) dossiers; /* By subject. */
  LIST(const Duty *) pending;
  uint32_t met; /* How many of those. */
  LIST(Subject) marked;
  LIST(Checkpoint) checkpoints;
} Relevance;

/* For a subject that is new, or while the search has made no decision. */
void relevance_add(Relevance *self, Subject subject, Duty duty);

/* These two only while the search has made no decision. */
void relevance_drop_roots(Relevance *self);
void relevance_add_root(Relevance *self, Literal literal);

/* An open literal of a duty that is not yet met, or NO_LITERAL if all are. Each duty must follow
 * from the search's clauses, and those must have been propagated. */
Literal relevance_next(Relevance *self);
void relevance_retract(Relevance *self, uint32_t trail_length);

bool is_relevant(const Relevance *self, Subject subject);
/* Whether all its unknowns are. */
bool is_relevant_form(const Relevance *self, const Form *form);

#endif
