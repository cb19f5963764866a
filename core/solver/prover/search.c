#include "search.h"

#include "analysis.h"

#include <string.h>

enum { RESTART_CONFLICTS = 100, STEPS_AN_ASSIGNMENT = 4 };

static void assign(Search *self, Literal literal, const Clause *clause, Literal alternative) {
  Proposition *proposition = search_proposition(self, literal);
  proposition->holding = literal;
  proposition->level = self->levels.count;
  proposition->clause = clause;
  proposition->alternative = alternative;
  LIST_ADD(self->scratch, self->trail, literal);
  self->scratch->steps_left -= STEPS_AN_ASSIGNMENT;
}

void search_imply(Search *self, Literal literal, Literal cause) {
  assign(self, literal, NULL, negation(cause));
}

Literal search_new_literal(Search *self) {
  uint32_t proposition = self->propositions.count;
  LIST_ADD(self->scratch, self->propositions, (Proposition){0});
  return literal_for(proposition, true);
}

void search_insist(Search *self, Literal literal) {
  agenda_raise(&self->agenda, self->scratch, proposition_of(literal));
  agenda_offer(&self->agenda, self->scratch, proposition_of(literal));
}

void search_init(Search *self, Scratch *scratch, Theory theory) {
  *self = (Search){.scratch = scratch, .theory = theory, .next_restart = RESTART_CONFLICTS};
  LIST_ADD(scratch, self->propositions, (Proposition){0});  /* That of NO_LITERAL. */
  assign(self, search_new_literal(self), NULL, NO_LITERAL); /* ALWAYS */
}

static void backtrack(Search *self, uint32_t level) {
  if (level >= self->levels.count)
    return;
  while (self->trail.count > self->levels.items[level]) {
    Literal literal = self->trail.items[--self->trail.count];
    Proposition *proposition = search_proposition(self, literal);
    proposition->holding = NO_LITERAL;
    proposition->last = !is_negated(literal);
    agenda_offer(&self->agenda, self->scratch, proposition_of(literal));
  }
  self->levels.count = level;
  self->propagated = MIN(self->propagated, self->trail.count);
  self->theory.retract(self->theory.user, self->trail.count);
}

void search_drop_assumptions(Search *self) {
  backtrack(self, 0);
  self->assumptions.count = 0;
}

static Watches *watches_of(const Search *self, Literal literal) {
  return &search_proposition(self, literal)->watches[is_negated(literal)];
}

static void watch(Search *self, Clause *clause, size_t which) {
  Watches *watches = watches_of(self, clause->literals[which]);
  LIST_ADD(self->scratch, *watches, (Watch){clause, clause->literals[1 - which]});
}

/* Keeps `learnt` as a clause. One literal is just for the caller to assign. */
static const Clause *keep_learnt(Search *self) {
  size_t bytes = self->learnt.count * sizeof(Literal);
  if (self->learnt.count < 2)
    return NULL;
  Clause *clause = scratch_allocate(self->scratch, sizeof(Clause) + bytes);
  clause->count = self->learnt.count;
  memcpy(clause->literals, self->learnt.items, bytes);
  watch(self, clause, 0);
  watch(self, clause, 1);
  return clause;
}

void search_add_clause(Search *self, const Literal *literals, size_t count) {
  backtrack(self, 0);
  self->learnt.count = 0;
  for (size_t i = 0; i < count; i++) {
    if (search_holds(self, literals[i]))
      return;
    bool wanted = search_is_open(self, literals[i]);
    for (uint32_t j = 0; wanted && j < self->learnt.count; j++)
      wanted = self->learnt.items[j] != literals[i];
    if (wanted)
      LIST_ADD(self->scratch, self->learnt, literals[i]);
  }
  self->refuted |= self->learnt.count == 0;
  if (self->learnt.count == 1)
    assign(self, self->learnt.items[0], NULL, NO_LITERAL);
  keep_learnt(self);
}

/* Has the clause watch another literal than its second, if one is not false. */
static bool move_watch(Search *self, Clause *clause) {
  for (uint32_t i = 2; i < clause->count; i++) {
    Literal candidate = clause->literals[i];
    if (!search_holds(self, negation(candidate))) {
      clause->literals[i] = clause->literals[1];
      clause->literals[1] = candidate;
      watch(self, clause, 1);
      return true;
    }
  }
  return false;
}

/* The clause that `falsified` has made false, or NULL. */
static const Clause *visit_watches(Search *self, Literal falsified) {
  Watches *watches = watches_of(self, falsified);
  self->scratch->steps_left -= watches->count;
  for (uint32_t at = watches->count; at-- > 0;) {
    Watch *current = &watches->items[at];
    if (search_holds(self, current->blocker))
      continue;
    Clause *clause = current->clause;
    Literal other = clause->literals[clause->literals[0] == falsified];
    clause->literals[0] = current->blocker = other;
    clause->literals[1] = falsified;
    if (search_holds(self, other))
      continue;
    if (move_watch(self, clause))
      *current = watches->items[--watches->count];
    else if (search_is_open(self, other))
      assign(self, other, clause, NO_LITERAL);
    else
      return clause;
  }
  return NULL;
}

static bool propagate(Search *self) {
  self->conflict.count = 0;
  do {
    while (self->propagated < self->trail.count) {
      const Clause *broken = visit_watches(self, negation(self->trail.items[self->propagated++]));
      for (uint32_t i = 0; broken != NULL && i < broken->count; i++)
        LIST_ADD(self->scratch, self->conflict, broken->literals[i]);
      if (broken != NULL)
        return false;
    }
    if (!self->theory.propagate(self->theory.user))
      return false;
  } while (self->propagated < self->trail.count);
  return true;
}

static void learn(Search *self) {
  uint32_t level = 0;
  for (uint32_t i = 0; i < self->conflict.count; i++)
    level = MAX(level, search_proposition(self, self->conflict.items[i])->level);
  self->refuted = level == 0;
  if (self->refuted)
    return;
  backtrack(self, level);
  analyse_conflict(self);
  agenda_age(&self->agenda);
  const Literal *learnt = self->learnt.items;
  backtrack(self, self->learnt.count > 1 ? search_proposition(self, learnt[1])->level : 0);
  assign(self, learnt[0], keep_learnt(self), NO_LITERAL);
  if (++self->conflict_count == self->next_restart) {
    self->next_restart += RESTART_CONFLICTS + self->conflict_count / 8;
    backtrack(self, self->assumptions.count);
  }
}

/* The assumptions take a level each, before all else. NO_LITERAL when all is decided. */
static Literal next_decision(Search *self) {
  if (self->levels.count < self->assumptions.count)
    return self->assumptions.items[self->levels.count];
  uint32_t next = agenda_take(&self->agenda);
  while (next != 0 && self->propositions.items[next].holding != NO_LITERAL)
    next = agenda_take(&self->agenda);
  if (next == 0 && (next = self->theory.require(self->theory.user)) == 0)
    return NO_LITERAL;
  bool last = self->propositions.items[next].last;
  return literal_for(next, self->theory.prefer(self->theory.user, next, last));
}

GermAnswer search_run(Search *self) {
  while (!self->refuted) {
    bool consistent = propagate(self);
    if (self->conflict.count > 0)
      learn(self);
    if (scratch_is_spent(self->scratch))
      return GERM_UNDECIDED;
    if (!consistent)
      continue;
    Literal decision = next_decision(self);
    if (decision == NO_LITERAL)
      return GERM_SAT;
    if (search_holds(self, negation(decision))) {
      analyse_assumption(self, decision);
      return GERM_UNSAT;
    }
    LIST_ADD(self->scratch, self->levels, self->trail.count);
    if (search_is_open(self, decision))
      assign(self, decision, NULL, NO_LITERAL);
  }
  self->conflict.count = 0;
  return GERM_UNSAT;
}
