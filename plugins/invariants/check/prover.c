#include "prover.h"

#include "lemmas.h"

enum {
  LINEAR_EFFORT = 400, /* In the solver's units, as is the next. */
  NONLINEAR_EFFORT = 40,
  LEMMA_ROUNDS = 24,
  NONLINEAR_WORK = 20,
  UNDECIDED_WORK = 200,
  NODES_PER_WORK = 100,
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

static Finding check(Prover *self, GermSolver *solver) {
  GermAnswer answer = germ_solver_check(solver, NULL, 0);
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
  return check(self, solver);
}

static Finding ask_with_lemmas(Prover *self, GermTerm condition) {
  Ring *ring = ring_new(self->context);
  GermTerm linear = linearise(ring, condition);
  Finding finding = ask(self, self->linear, linear, LINEAR_EFFORT);
  Terms lemmas = {0};
  for (uint64_t round = 0; finding == FINDING_MODEL; round++) {
    if (germ_solver_value(self->linear, condition) == GERM_TRUE)
      break;
    size_t known = lemmas.count;
    if (round < LEMMA_ROUNDS * self->patience)
      lemmas_against_model(ring, self->linear, linear, &lemmas);
    for (size_t i = known; i < lemmas.count; i++)
      germ_solver_assert(self->linear, lemmas.at[i]);
    finding = lemmas.count > known ? check(self, self->linear) : FINDING_NEAR_MODEL;
  }
  terms_clear(&lemmas);
  ring_free(ring);
  return finding;
}

static Finding ask_nonlinear(Prover *self, GermTerm condition) {
  if (self->nonlinear == NULL)
    self->nonlinear = open_solver(self->context);
  self->work += NONLINEAR_WORK;
  return ask(self, self->nonlinear, condition, NONLINEAR_EFFORT);
}

typedef struct Survey {
  const GermContext *context;
  uint64_t nodes;
  bool nonlinear;
} Survey;

static void survey_term(void *user, GermTerm term) {
  Survey *self = user;
  self->nodes++;
  self->nonlinear |= term_is_nonlinear(self->context, term);
}

static Finding examine(Prover *self, GermTerm condition, bool insist) {
  if (condition == GERM_FALSE || terms_has(&self->refuted, condition))
    return FINDING_REFUTED;
  if (condition == GERM_NO_TERM || germ_context_exhausted(self->context) != NULL)
    return FINDING_NOTHING;
  Survey survey = {.context = self->context};
  germ_walk(self->context, &condition, 1, survey_term, &survey);
  self->work += survey.nodes / NODES_PER_WORK;
  Finding finding = survey.nonlinear ? ask_with_lemmas(self, condition)
                                     : ask(self, self->linear, condition, LINEAR_EFFORT);
  if (survey.nonlinear && insist && finding != FINDING_REFUTED && finding != FINDING_MODEL) {
    Finding exact = ask_nonlinear(self, condition);
    finding = exact != FINDING_NOTHING ? exact : finding;
  }
  if (finding == FINDING_REFUTED)
    terms_add(&self->refuted, condition);
  return finding;
}

Finding prover_examine(Prover *self, GermTerm condition) {
  return examine(self, condition, true);
}

bool prover_refutes(Prover *self, GermTerm condition) {
  return examine(self, condition, true) == FINDING_REFUTED;
}

bool prover_refutes_easily(Prover *self, GermTerm condition) {
  return examine(self, condition, false) == FINDING_REFUTED;
}

GermTerm prover_value(Prover *self, GermTerm term) {
  return germ_solver_value(self->answered, term);
}
