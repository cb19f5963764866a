/* The public solver: keeps the assertions, and decides who is asked and whom to believe. */
#include "solver/lemmas.h"
#include "solver/prover/prover.h"
#include "solver/session.h"

enum { MAX_REFINEMENTS = 4, MAX_BIT_REFINEMENTS = 16, PROVER_STEPS = 2000000 };

struct GermSolver {
  GermContext *context;
  uint64_t effort;
  bool thorough;
  LemmaCache cache;
  GArray *assertions, *assumptions; /* Simplified; GERM_NO_TERM for one that was no condition. */
  GArray *scopes;                   /* For each, the number of assertions before it. */
  Session *session;                 /* NULL until a query needs it. */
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
  session_free(self->session);
  lemma_cache_clear(&self->cache);
  g_array_unref(self->assertions);
  g_array_unref(self->assumptions);
  g_array_unref(self->scopes);
  g_free(self);
}

void germ_solver_set_effort(GermSolver *self, uint64_t effort) {
  self->effort = effort;
}

void germ_solver_set_thorough(GermSolver *self, bool thorough) {
  self->thorough = thorough;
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
  if (self->session != NULL)
    session_leave_scopes(self->session, depth, self->assertions->len);
}

static void attempt(GermSolver *self, const Query *query) {
  outcome_clear(&self->last);
  if (backend_is_z3(self->context) &&
      g_strcmp0(germ_context_option(self->context, "prover"), "off") != 0) {
    prover_solve(query, PROVER_STEPS, &self->last);
    if (self->last.answer != GERM_UNDECIDED)
      return;
  }
  if (self->thorough) {
    solve_afresh(query, self->effort, &self->last);
    return;
  }
  if (self->session == NULL)
    self->session = session_new(self->context);
  session_solve(self->session, query, self->scopes, self->effort, &self->last);
  if (session_failed(self->session))
    g_clear_pointer(&self->session, session_free);
}

/* Asks again while a model shows lemmas to be missing. */
static void solve(GermSolver *self, Query *query) {
  for (int round = 0;; round++) {
    attempt(self, query);
    Model *model = self->last.model;
    if (self->last.answer != GERM_SAT)
      return;
    if (!model_satisfies(model, query)) {
      bool has_bits = query->conjunctions->len > 0;
      if (round < MAX_BIT_REFINEMENTS && refine_conjunctions(query, model))
        continue;
      outcome_give_up(&self->last, has_bits ? "the solver gave up: too many bit operations"
                                            : "the solver failed: its model is wrong");
      return;
    }
    if (round >= MAX_REFINEMENTS)
      return;
    bool refined = refine_quantifiers(query, model);
    if (!refine_sums(query, model) && !refined)
      return;
    query_complete(query);
  }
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
    solve(self, &query);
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
