/* The public solver: keeps the assertions, and makes a query of them for each check. */
#include "solver/strategy.h"

struct GermSolver {
  GermContext *context;
  Strategy strategy;
  LemmaCache cache;
  GArray *assertions, *assumptions; /* Simplified; GERM_NO_TERM for one that was no condition. */
  GArray *scopes;                   /* For each, the number of assertions before it. */
  Outcome last;
};

GermSolver *germ_solver_new(GermContext *context) {
  GermSolver *self = g_new0(GermSolver, 1);
  self->context = context;
  self->cache.simplifier = germ_rewriter_new(context, GERM_REWRITE_SIMPLIFY, NULL, NULL);
  self->assertions = term_list_new();
  self->assumptions = term_list_new();
  self->scopes = g_array_new(FALSE, FALSE, sizeof(size_t));
  return self;
}

void germ_solver_free(GermSolver *self) {
  if (self == NULL)
    return;
  outcome_clear(&self->last);
  prover_clear(&self->strategy.prover);
  session_free(self->strategy.session);
  lemma_cache_clear(&self->cache);
  g_array_unref(self->assertions);
  g_array_unref(self->assumptions);
  g_array_unref(self->scopes);
  g_free(self);
}

void germ_solver_set_effort(GermSolver *self, uint64_t effort) {
  self->strategy.effort = effort;
}

void germ_solver_set_thorough(GermSolver *self, bool thorough) {
  self->strategy.thorough = thorough;
}

static GermTerm simplified_condition(GermSolver *self, GermTerm term) {
  bool is_condition = germ_term_sort(self->context, term) == GERM_SORT_BOOL;
  return is_condition ? germ_rewrite(self->cache.simplifier, term) : GERM_NO_TERM;
}

void germ_solver_assert(GermSolver *self, GermTerm condition) {
  condition = simplified_condition(self, condition);
  if (condition != GERM_TRUE)
    term_list_add(self->assertions, condition);
}

void germ_solver_push(GermSolver *self) {
  size_t count = self->assertions->len;
  g_array_append_val(self->scopes, count);
}

void germ_solver_pop(GermSolver *self) {
  if (self->scopes->len == 0)
    return;
  size_t depth = self->scopes->len - 1;
  g_array_set_size(self->assertions, g_array_index(self->scopes, size_t, depth));
  g_array_set_size(self->scopes, depth);
  if (self->strategy.session != NULL)
    session_leave_scopes(self->strategy.session, depth, self->assertions->len);
}

static size_t position_of(const GArray *terms, GermTerm wanted) {
  size_t at = 0;
  while (at < terms->len && term_at(terms, at) != wanted)
    at++;
  return at;
}

static bool contains(const GArray *terms, GermTerm wanted) {
  return position_of(terms, wanted) < terms->len;
}

static bool settle_at_once(GermSolver *self) {
  if (contains(self->assertions, GERM_NO_TERM) || contains(self->assumptions, GERM_NO_TERM)) {
    outcome_give_up(&self->last, "the solver was given a term that is not a condition");
  } else if (contains(self->assertions, GERM_FALSE) || contains(self->assumptions, GERM_FALSE)) {
    self->last.answer = GERM_UNSAT;
    self->last.needed = g_new0(bool, self->assumptions->len + 1);
    self->last.needed[position_of(self->assumptions, GERM_FALSE)] = true;
  } else if (germ_context_exhausted(self->context) != NULL) {
    outcome_give_up(&self->last, germ_context_exhausted(self->context));
  } else {
    return false;
  }
  return true;
}

GermAnswer germ_solver_check(GermSolver *self, const GermTerm *assumptions, size_t count) {
  outcome_clear(&self->last);
  g_array_set_size(self->assumptions, 0);
  for (size_t i = 0; i < count; i++)
    term_list_add(self->assumptions, simplified_condition(self, assumptions[i]));
  if (!settle_at_once(self)) {
    Query query;
    query_init(&query, self->context, &self->cache, self->assertions, self->assumptions);
    strategy_solve(&self->strategy, &query, self->scopes, &self->last);
    query_clear(&query);
  }
  return self->last.answer;
}

const char *germ_solver_reason(const GermSolver *self) {
  return self->last.reason;
}

GermTerm germ_solver_value(GermSolver *self, GermTerm term) {
  if (self->last.model == NULL)
    return GERM_NO_TERM;
  term = germ_rewrite(self->cache.simplifier, term);
  return term != GERM_NO_TERM ? model_value(self->last.model, term) : GERM_NO_TERM;
}

bool germ_solver_needed(GermSolver *self, size_t assumption) {
  return self->last.needed == NULL || assumption >= self->assumptions->len ||
         self->last.needed[assumption];
}
