#include "lemmas.h"

#include <germ/refuter.h>

enum {
  LINEAR_EFFORT = 120, /* In the solver's units, as are the next two. */
  LINEARISED_EFFORT = 40,
  NONLINEAR_EFFORT = 40,
  LEMMA_WORK = 400,
  PINNING_PERIOD = 3,
  NONLINEAR_WORK = 100,
  UNDECIDED_WORK = 1000,
  NODES_PER_WORK = 40,
  PRODUCTS_PER_WORK = 2,
  ROUND_WORK = 4,
  MAX_PATIENCE = 1 << 30,
};

struct GermRefuter {
  GermContext *context;
  GermSolver *linear, *nonlinear; /* Each keeps one scope open, for the last question. */
  GermSolver *answered;
  uint64_t patience, work;
};

typedef struct Measure {
  const GermContext *context;
  size_t nodes;
  bool nonlinear;
  bool approximated; /* By the solver: there are sums, binders or intrinsics. */
} Measure;

static void measure_part(void *user, GermTerm term) {
  Measure *self = user;
  GermOp op = op_of(self->context, term);
  self->nodes++;
  self->approximated |= op == GERM_OP_SUM || is_binder(op) || op == GERM_OP_CALL;
  self->nonlinear |= is_nonlinear(self->context, term);
}

static Measure measure_of(GermContext *context, GermTerm term) {
  Measure self = {.context = context};
  germ_walk(context, &term, 1, measure_part, &self);
  return self;
}

static GermSolver *open_solver(GermContext *context) {
  GermSolver *solver = germ_solver_new(context);
  germ_solver_push(solver);
  return solver;
}

GermRefuter *germ_refuter_new(GermContext *context) {
  GermRefuter *self = g_new0(GermRefuter, 1);
  self->context = context;
  self->linear = self->answered = open_solver(context);
  self->patience = 1;
  return self;
}

void germ_refuter_free(GermRefuter *self) {
  if (self == NULL)
    return;
  germ_solver_free(self->linear);
  germ_solver_free(self->nonlinear);
  g_free(self);
}

void germ_refuter_set_patience(GermRefuter *self, uint64_t patience) {
  self->patience = CLAMP(patience, 1, MAX_PATIENCE);
}

uint64_t germ_refuter_work(const GermRefuter *self) {
  return self->work;
}

static GermFinding check(GermRefuter *self, GermSolver *solver, GermTerm assumption) {
  GermAnswer answer = germ_solver_check(solver, &assumption, assumption != GERM_TRUE);
  self->work += answer == GERM_UNDECIDED ? UNDECIDED_WORK * self->patience : 1;
  if (answer != GERM_SAT)
    return answer == GERM_UNSAT ? GERM_FINDING_REFUTED : GERM_FINDING_NOTHING;
  self->answered = solver;
  return GERM_FINDING_MODEL;
}

static GermFinding ask(GermRefuter *self, GermSolver *solver, GermTerm condition, uint64_t effort) {
  germ_solver_pop(solver);
  germ_solver_push(solver);
  germ_solver_set_effort(solver, effort * self->patience);
  germ_solver_assert(solver, condition);
  return check(self, solver, GERM_TRUE);
}

/* Looks for a true model in which enough factors keep the values that they have now. If there is
 * none, the present model is lost. */
static bool pin_down(GermRefuter *self, Ring *ring, GermTerm condition) {
  GermTerm pins[] = {pin_products(ring, self->linear, true),
                     pin_products(ring, self->linear, false)};
  for (size_t i = 0; i < G_N_ELEMENTS(pins); i++) {
    if (pins[i] != GERM_NO_TERM && check(self, self->linear, pins[i]) == GERM_FINDING_MODEL &&
        germ_refuter_value(self, condition) == GERM_TRUE)
      return true;
  }
  return false;
}

static GermFinding ask_with_lemmas(GermRefuter *self, GermTerm condition) {
  Ring *ring = ring_new(self->context);
  GermTerm linear = linearise(ring, condition);
  GermFinding finding = ask(self, self->linear, linear, LINEARISED_EFFORT);
  GermTerms lemmas = {0};
  uint64_t limit = self->work + LEMMA_WORK * self->patience;
  for (uint64_t round = 0;
       finding == GERM_FINDING_MODEL && germ_refuter_value(self, condition) != GERM_TRUE; round++) {
    size_t known = lemmas.count;
    if (self->work < limit)
      lemmas_against_model(ring, self->linear, linear, &lemmas);
    bool stuck = lemmas.count == known;
    if ((stuck || round % PINNING_PERIOD == 0) && pin_down(self, ring, condition))
      break;
    for (size_t i = known; i < lemmas.count; i++)
      germ_solver_assert(self->linear, lemmas.at[i]);
    self->work += ROUND_WORK + (ring->symbols.count + lemmas.count) / PRODUCTS_PER_WORK;
    finding = check(self, self->linear, GERM_TRUE);
    if (stuck && finding == GERM_FINDING_MODEL)
      finding = GERM_FINDING_NEAR_MODEL;
  }
  germ_terms_clear(&lemmas);
  ring_free(ring);
  return finding;
}

static GermFinding remember(GermRefuter *self, GermTerm condition, GermFinding finding) {
  if (finding == GERM_FINDING_REFUTED)
    table_set(&self->context->refuted, condition, true);
  return finding;
}

static bool is_refuted(const GermRefuter *self, GermTerm condition) {
  return condition == GERM_FALSE || table_get(&self->context->refuted, condition);
}

static bool can_ask(const GermRefuter *self, GermTerm condition) {
  return germ_term_sort(self->context, condition) == GERM_SORT_BOOL &&
         germ_context_exhausted(self->context) == NULL;
}

GermFinding germ_refuter_examine(GermRefuter *self, GermTerm condition) {
  if (is_refuted(self, condition))
    return GERM_FINDING_REFUTED;
  if (!can_ask(self, condition))
    return GERM_FINDING_NOTHING;
  Measure measure = measure_of(self->context, condition);
  self->work += measure.nodes / NODES_PER_WORK;
  return remember(self, condition,
                  measure.nonlinear ? ask_with_lemmas(self, condition)
                                    : ask(self, self->linear, condition, LINEAR_EFFORT));
}

GermFinding germ_refuter_insist(GermRefuter *self, GermTerm condition) {
  if (!can_ask(self, condition) || !germ_any_nonlinear(self->context, &condition, 1))
    return GERM_FINDING_NOTHING;
  if (self->nonlinear == NULL)
    self->nonlinear = open_solver(self->context);
  self->work += NONLINEAR_WORK;
  return remember(self, condition, ask(self, self->nonlinear, condition, NONLINEAR_EFFORT));
}

GermFinding germ_refuter_decide(GermRefuter *self, GermTerm condition) {
  GermFinding finding = germ_refuter_examine(self, condition);
  return finding == GERM_FINDING_REFUTED || finding == GERM_FINDING_MODEL
             ? finding
             : germ_refuter_insist(self, condition);
}

GermTerm germ_refuter_value(GermRefuter *self, GermTerm term) {
  return germ_solver_value(self->answered, term);
}

bool germ_refuter_model_is_exact(GermRefuter *self, GermTerm condition) {
  GermContext *context = self->context;
  if (!measure_of(context, condition).approximated)
    return germ_refuter_value(self, condition) == GERM_TRUE;
  GermTerms symbols = {0};
  germ_terms_collect(&symbols, context, GERM_OP_SYMBOL, &condition, 1);
  GermRewriter *evaluator = germ_rewriter_new(context, GERM_REWRITE_EVALUATE, NULL, NULL);
  for (size_t i = 0; i < symbols.count; i++)
    germ_rewriter_bind(evaluator, symbols.at[i], germ_refuter_value(self, symbols.at[i]));
  bool exact = germ_rewrite(evaluator, condition) == GERM_TRUE;
  germ_rewriter_free(evaluator);
  germ_terms_clear(&symbols);
  return exact;
}
