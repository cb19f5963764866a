/* Conflict-driven search for an assignment that satisfies clauses and a theory. */
#ifndef CORE_SOLVER_PROVER_SEARCH_H
#define CORE_SOLVER_PROVER_SEARCH_H

#include "agenda.h"
#include "literal.h"

#include <germ/solver.h>

typedef struct Theory {
  /* Takes in the trail, and may extend it with search_imply(). False if it cannot all hold, with
   * the search's `conflict` set, or if the steps are spent. */
  bool (*propagate)(void *user);
  void (*retract)(void *user, uint32_t trail_length);
  /* An open proposition that must be decided; 0 if the assignment will do as it is. */
  uint32_t (*require)(void *user);
  /* The truth value to try first, given the one that the proposition last had. */
  bool (*prefer)(void *user, uint32_t proposition, bool last);
  void *user;
} Theory;

/* The first two literals are the watched ones. */
typedef struct Clause {
  uint32_t count;
  Literal literals[];
} Clause;

typedef struct Watch {
  Clause *clause;
  Literal blocker; /* Another of its literals: while that holds, the clause needs no visit. */
} Watch;

typedef LIST(Watch) Watches;

typedef struct Proposition {
  Literal holding; /* Its literal on the trail, or NO_LITERAL. */
  uint32_t level;
  /* What forced it: a clause, or one false literal. A decision has neither. */
  const Clause *clause;
  Literal alternative;
  bool last, marked;
  Watches watches[2]; /* To visit when the plain or the negated literal becomes false. */
} Proposition;

typedef struct Search {
  Scratch *scratch;
  Theory theory;
  LIST(Proposition) propositions;
  Literals trail;
  LIST(uint32_t) levels; /* Where each starts on the trail. */
  uint32_t propagated;
  Agenda agenda;
  Literals assumptions;
  /* False literals of which one must hold. After GERM_UNSAT: the needed assumptions, negated. */
  Literals conflict;
  Literals learnt;
  uint32_t conflict_count, next_restart;
  bool refuted; /* With no assumption. */
} Search;

void search_init(Search *self, Scratch *scratch, Theory theory);
Literal search_new_literal(Search *self);
/* Has the literal decided from now on, whether or not the theory requires it. */
void search_insist(Search *self, Literal literal);

/* Undoes all decisions first. */
void search_add_clause(Search *self, const Literal *literals, size_t count);
#define ADD_CLAUSE(search, ...)                                                                    \
  search_add_clause(search, (const Literal[]){__VA_ARGS__},                                        \
                    sizeof((const Literal[]){__VA_ARGS__}) / sizeof(Literal))

void search_drop_assumptions(Search *self);

/* Goes on from where it stood. GERM_SAT leaves the assignment in place. */
GermAnswer search_run(Search *self);

/* Puts an unassigned literal on the trail, as following from one that is there. */
void search_imply(Search *self, Literal literal, Literal cause);

static inline Proposition *search_proposition(const Search *self, Literal literal) {
  return &self->propositions.items[proposition_of(literal)];
}

static inline bool search_holds(const Search *self, Literal literal) {
  return search_proposition(self, literal)->holding == literal;
}

static inline bool search_is_open(const Search *self, Literal literal) {
  return search_proposition(self, literal)->holding == NO_LITERAL;
}

#endif
