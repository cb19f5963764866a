#include "prover.h"

#include "lemmas.h"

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
};

struct Prover {
  GermContext *context;
  GermSolver *linear, *nonlinear; /* Each keeps one scope open, for the last question. */
  GermSolver *answered;
  Terms refuted;
  uint64_t patience, work;
};

static GermSolver *open_solver(GermContext *context) {
  GermSolver *solver = germ_solver_new(context);
  germ_solver_push(solver);
  return solver;
}

Prover *prover_new(GermContext *context) {
  Prover *self = g_new0(Prover, 1);
  self->context = context;
  self->linear = open_solver(context);
  self->patience = 1;
  return self;
}

void prover_free(Prover *self) {
  if (self == NULL)
    return;
  germ_solver_free(self->linear);
  germ_solver_free(self->nonlinear);
  terms_clear(&self->refuted);
  g_free(self);
}

void prover_set_patience(Prover *self, uint64_t patience) {
  self->patience = patience;
}

uint64_t prover_work(const Prover *self) {
  return self->work;
}

static Finding check(Prover *self, GermSolver *solver, GermTerm assumption) {
  GermAnswer answer = germ_solver_check(solver, &assumption, assumption != GERM_TRUE);
  self->work += answer == GERM_UNDECIDED ? UNDECIDED_WORK * self->patience : 1;
  if (answer != GERM_SAT)
    return answer == GERM_UNSAT ? FINDING_REFUTED : FINDING_NOTHING;
  self->answered = solver;
  return FINDING_MODEL;
}

static Finding ask(Prover *self, GermSolver *solver, GermTerm condition, uint64_t effort) {
  germ_solver_pop(solver);
  germ_solver_push(solver);
  germ_solver_set_effort(solver, effort * self->patience);
  germ_solver_assert(solver, condition);
  return check(self, solver, GERM_TRUE);
}

/* Looks for a true model in which enough factors keep the values that they have now. If there is
 * none, the present model is lost. */
static bool pin_down(Prover *self, Ring *ring, GermTerm condition) {
  GermTerm pins[] = {pin_products(ring, self->linear, true),
                     pin_products(ring, self->linear, false)};
  for (size_t i = 0; i < G_N_ELEMENTS(pins); i++) {
    if (pins[i] != GERM_NO_TERM && check(self, self->linear, pins[i]) == FINDING_MODEL &&
        prover_value(self, condition) == GERM_TRUE)
      return true;
  }
  return false;
}

static Finding ask_with_lemmas(Prover *self, GermTerm condition) {
  Ring *ring = ring_new(self->context);
  GermTerm linear = linearise(ring, condition);
  Finding finding = ask(self, self->linear, linear, LINEARISED_EFFORT);
  Terms lemmas = {0};
  uint64_t limit = self->work + LEMMA_WORK * self->patience;
  for (uint64_t round = 0; finding == FINDING_MODEL && prover_value(self, condition) != GERM_TRUE;
       round++) {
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
    if (stuck && finding == FINDING_MODEL)
      finding = FINDING_NEAR_MODEL;
  }
  terms_clear(&lemmas);
  ring_free(ring);
  return finding;
}

static Finding remember(Prover *self, GermTerm condition, Finding finding) {
  if (finding == FINDING_REFUTED)
    terms_add(&self->refuted, condition);
  return finding;
}

static bool can_ask(const Prover *self, GermTerm condition) {
  return condition != GERM_NO_TERM && germ_context_exhausted(self->context) == NULL;
}

Finding prover_examine(Prover *self, GermTerm condition) {
  if (condition == GERM_FALSE || terms_has(&self->refuted, condition))
    return FINDING_REFUTED;
  if (!can_ask(self, condition))
    return FINDING_NOTHING;
  Measure measure = terms_measure(self->context, &condition, 1);
  self->work += measure.nodes / NODES_PER_WORK;
  return remember(self, condition,
                  measure.nonlinear ? ask_with_lemmas(self, condition)
                                    : ask(self, self->linear, condition, LINEAR_EFFORT));
}

Finding prover_insist(Prover *self, GermTerm condition) {
  if (!can_ask(self, condition) || !terms_measure(self->context, &condition, 1).nonlinear)
    return FINDING_NOTHING;
  if (self->nonlinear == NULL)
    self->nonlinear = open_solver(self->context);
  self->work += NONLINEAR_WORK;
  return remember(self, condition, ask(self, self->nonlinear, condition, NONLINEAR_EFFORT));
}

Finding prover_decide(Prover *self, GermTerm condition) {
  Finding finding = prover_examine(self, condition);
  return finding == FINDING_REFUTED || finding == FINDING_MODEL ? finding
                                                                : prover_insist(self, condition);
}

GermTerm prover_value(Prover *self, GermTerm term) {
  return germ_solver_value(self->answered, term);
}

bool prover_model_is_exact(Prover *self, GermTerm condition) {
  GermContext *context = self->context;
  if (!terms_measure(context, &condition, 1).approximated)
    return prover_value(self, condition) == GERM_TRUE;
  Terms symbols = {0};
  terms_collect(&symbols, context, GERM_OP_SYMBOL, &condition, 1);
  GermRewriter *evaluator = germ_rewriter_new(context, GERM_REWRITE_EVALUATE, NULL, NULL);
  for (size_t i = 0; i < symbols.count; i++)
    germ_rewriter_bind(evaluator, symbols.at[i], prover_value(self, symbols.at[i]));
  bool exact = germ_rewrite(evaluator, condition) == GERM_TRUE;
  germ_rewriter_free(evaluator);
  terms_clear(&symbols);
  return exact;
}
