#include "facts.h"

enum { MINIMISING_WORK = 2000 };

static const GermCut *cut_of(const Fact *fact) {
  return fact->guess.place->vocabulary.cut;
}

Fact *facts_at(const Facts *self, size_t index) {
  return &g_array_index(self->list, Fact, index);
}

void facts_assert(const Facts *self, size_t count, GermTerm *assertions) {
  for (uint32_t i = 0; i < germ_program_cut_count(self->trace->program); i++)
    assertions[i] = GERM_TRUE;
  for (size_t i = 0; i < count; i++) {
    const Fact *fact = facts_at(self, i);
    GermTerm *assertion = &assertions[cut_of(fact)->index];
    *assertion = GERM_APPLY(self->trace->context, AND, *assertion, fact->guess.fact);
  }
}

static void update_assertions(Facts *self) {
  facts_assert(self, self->list->len, self->assertions);
}

void facts_init(Facts *self, const Trace *trace) {
  *self = (Facts){.trace = trace,
                  .list = g_array_new(false, false, sizeof(Fact)),
                  .assertions = g_new(GermTerm, germ_program_cut_count(trace->program) + 1)};
  update_assertions(self);
}

void facts_clear(Facts *self) {
  g_array_unref(self->list);
  g_free(self->assertions);
}

void facts_add(Facts *self, Guess guess, uint64_t parent) {
  Fact fact = {++self->added, parent, guess, 0};
  g_array_append_val(self->list, fact);
  terms_add_new(&guess.place->excluded, guess.fact);
  update_assertions(self);
}

static void withdraw(Facts *self, size_t index) {
  const Guess *guess = &facts_at(self, index)->guess;
  terms_remove(&guess->place->excluded, guess->fact);
  g_array_remove_index(self->list, index);
}

void facts_reject(Facts *self, size_t index) {
  const Fact *fact = facts_at(self, index);
  GHashTable *strikes = fact->guess.place->strikes;
  table_insert(strikes, fact->guess.family, table_lookup(strikes, fact->guess.family) + 1);
  for (size_t i = 0; i < index; i++)
    facts_at(self, i)->setbacks +=
        facts_at(self, i)->number == fact->parent && fact->guess.family != 0;
  Terms gone = {0};
  terms_add(&gone, fact->number);
  g_array_remove_index(self->list, index);
  while (index < self->list->len) {
    fact = facts_at(self, index);
    if (terms_has(&gone, fact->parent)) {
      terms_add(&gone, fact->number);
      withdraw(self, index);
    } else {
      index++;
    }
  }
  terms_clear(&gone);
  update_assertions(self);
}

void facts_truncate(Facts *self, size_t count) {
  while (self->list->len > count)
    withdraw(self, self->list->len - 1);
  self->established = MIN(self->established, count);
  update_assertions(self);
}

GermTerm goal_term(const Goal *self) {
  return obligation_goal(self->obligation, self->fact.guess.fact);
}

GermTerm facts_counterexample(const Facts *self, const Goal *goal) {
  return trace_counterexample(self->trace, goal->obligation, self->assertions, goal_term(goal));
}

static bool rests_on(const Facts *self, Obligation *obligation, const GermCut *cut) {
  const GPtrArray *premises = trace_premises(self->trace, obligation);
  for (guint i = 0; i < premises->len; i++) {
    if (((const Resumption *)premises->pdata[i])->cut == cut)
      return true;
  }
  return false;
}

static bool all_still_met(const Facts *self, Prover *prover, const GPtrArray *obligations,
                          Fact fact, const GermCut *weakened) {
  for (guint i = 0; i < obligations->len; i++) {
    Goal goal = {obligations->pdata[i], fact};
    if (rests_on(self, goal.obligation, weakened) &&
        prover_examine(prover, facts_counterexample(self, &goal)) != FINDING_REFUTED)
      return false;
  }
  return true;
}

static bool proof_survives(const Facts *self, Prover *prover, const bool *wanted,
                           const GermCut *weakened) {
  const Trace *trace = self->trace;
  for (uint32_t i = 0; i < germ_program_check_count(trace->program); i++) {
    const GPtrArray *tests = trace_tests(trace, germ_program_check(trace->program, i));
    if (wanted[i] && !all_still_met(self, prover, tests, (Fact){0}, weakened))
      return false;
  }
  for (guint i = 0; i < self->list->len; i++) {
    const Fact *fact = facts_at(self, i);
    if (!all_still_met(self, prover, trace_arrivals(trace, cut_of(fact)), *fact, weakened))
      return false;
  }
  return true;
}

/* Takes a fact out on trial. */
static Fact suspend(Facts *self, size_t index) {
  Fact fact = *facts_at(self, index);
  g_array_remove_index(self->list, index);
  update_assertions(self);
  return fact;
}

static bool end_trial(Facts *self, size_t index, Fact fact, bool needless) {
  g_array_insert_val(self->list, index, fact);
  if (needless)
    withdraw(self, index);
  update_assertions(self);
  return needless;
}

bool facts_try_without(Facts *self, Prover *prover, size_t index, const GPtrArray *obligations,
                       Fact served) {
  Fact fact = suspend(self, index);
  return end_trial(self, index, fact,
                   all_still_met(self, prover, obligations, served, cut_of(&fact)));
}

/* The dearest fact that is not among `needed`, or the number of facts. */
static size_t next_to_try(const Facts *self, Terms *needed) {
  size_t best = self->list->len;
  for (guint i = 0; i < self->list->len; i++) {
    const Fact *fact = facts_at(self, i);
    if (!terms_has(needed, fact->number) &&
        (best == self->list->len || fact->guess.cost > facts_at(self, best)->guess.cost))
      best = i;
  }
  return best;
}

void facts_minimise(Facts *self, Prover *prover, const bool *wanted) {
  uint64_t limit = prover_work(prover) + MINIMISING_WORK;
  Terms needed = {0};
  for (size_t i = 0;
       (i = next_to_try(self, &needed)) < self->list->len && prover_work(prover) < limit;) {
    Fact fact = suspend(self, i);
    if (end_trial(self, i, fact, proof_survives(self, prover, wanted, cut_of(&fact))))
      terms_truncate(&needed, 0); /* It may have been all that another was needed for. */
    else
      terms_add(&needed, fact.number);
  }
  terms_clear(&needed);
  self->established = self->list->len;
}
