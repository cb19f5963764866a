#include "campaign.h"

#include "diagnosis.h"
#include "search.h"

enum {
  PASSES = 3,
  GROWTH_PER_PASS = 4,
  LONG_RUNS = 3,
  LONG_RUN = 4000,
  FIRST_TRIAL_FUEL = 2000,
  TRIAL_FUEL = 200000
};

enum { TACTIC_COUNT = 6 };

/* A reach is: monomials, atoms in a premise, atoms in a clause. */
static const Tactic LINEAR_TACTICS[TACTIC_COUNT] = {
    {{0, 0, 0, .wide = false}, .steps = 24, .runs = 6, .length = 16},
    {{0, 1, 2, .wide = false}, .steps = 50, .runs = 24, .length = 48},
    {{40, 0, 0, .wide = true}, .steps = 40, .runs = 60, .length = 80},
    {{0, 1, 3, .wide = true}, .steps = 80, .lessons = 4, .runs = 8, .length = 128},
    {{0, 2, 5, .wide = true}, .steps = 120, .lessons = 12},
    {{220, 1, 0, .wide = false}, .steps = 30, .insists = true, .runs = 120, .length = 80},
};
static const Tactic NONLINEAR_TACTICS[TACTIC_COUNT] = {
    {{90, 0, 0, .wide = false}, .steps = 20, .runs = 80, .length = 80},
    {{0, 1, 2, .wide = false}, .steps = 20},
    {{250, 0, 0, .wide = true}, .steps = 30, .runs = 120, .length = 160},
    {{90, 1, 3, .wide = false}, .steps = 40, .lessons = 4},
    {{500, 0, 0, .wide = false}, .steps = 30, .insists = true, .runs = 120, .length = 320},
    {{90, 2, 5, .wide = true}, .steps = 80, .lessons = 12, .insists = true},
};
static const Tactic CONTRACT_TACTICS[TACTIC_COUNT] = {
    {{0, 0, 0, .frugal = true}, .steps = 24, .runs = 32, .length = 16},
    {{0, 1, 2, .frugal = true}, .steps = 30, .runs = 96, .length = 16},
    {{0, 0, 0, .wide = false}, .steps = 24, .runs = 64, .length = 32},
    {{40, 0, 0, .wide = true}, .steps = 24, .runs = 64, .length = 32},
    {{0, 1, 3, .wide = false}, .steps = 30, .lessons = 4},
    {{40, 2, 4, .wide = true}, .steps = 30, .lessons = 4, .insists = true},
};
static const Tactic NO_GUESSING = {
    .steps = 2, .barren = true, .insists = true, .runs = 6, .length = 16};

struct Campaign {
  GermResult *result;
  GermContext *context;
  Trace *trace;
  Places places;
  Facts facts;
  Search search;
  Standing *standings; /* By check. */
  bool guessing;

  size_t attempt;      /* How many tactics have been begun, over all passes. */
  Tactic tactic;       /* The current one. */
  uint32_t next_check; /* For that tactic. */
  bool searching, finished;
  bool has_succeeded; /* With the current tactic. */
  GArray *published;  /* The facts that the validator accepted last. */
  uint64_t guessing_work;
};

static uint32_t check_count(const Campaign *self) {
  return germ_program_check_count(self->trace->program);
}

Campaign *campaign_new(GermResult *result) {
  Trace *trace = trace_new(germ_result_program(result));
  if (trace == NULL)
    return NULL;
  Campaign *self = g_new0(Campaign, 1);
  self->result = result;
  self->context = trace->context;
  self->trace = trace;
  self->standings = g_new0(Standing, check_count(self) + 1);
  self->guessing = g_strcmp0(germ_context_option(self->context, "guess"), "off") != 0;
  self->next_check = check_count(self);
  places_init(&self->places, trace);
  facts_init(&self->facts, trace);
  self->published = g_array_copy(self->facts.list);
  self->search = (Search){.places = &self->places,
                          .prover = prover_new(self->context),
                          .explorer = explorer_new(&self->places, self->standings, result),
                          .facts = &self->facts};
  return self;
}

void campaign_free(Campaign *self) {
  if (self == NULL)
    return;
  search_clear(&self->search);
  explorer_free(self->search.explorer);
  prover_free(self->search.prover);
  facts_clear(&self->facts);
  g_array_unref(self->published);
  places_clear(&self->places);
  trace_free(self->trace);
  g_free(self->standings);
  g_free(self);
}

static bool is_open(const Campaign *self, const GermCheck *check) {
  return check->enabled && !self->standings[check->index].claimed &&
         germ_result_verdict(self->result, check) != GERM_VIOLATED;
}

static bool has_open_checks(const Campaign *self) {
  for (uint32_t i = 0; i < check_count(self); i++) {
    if (is_open(self, germ_program_check(self->trace->program, i)))
      return true;
  }
  return false;
}

static bool has_new_claims(const Campaign *self) {
  for (uint32_t i = 0; i < check_count(self); i++) {
    if (self->standings[i].claimed && !self->standings[i].proved)
      return true;
  }
  return false;
}

static bool validate_established(Campaign *self) {
  g_autofree GermTerm *assertions =
      g_new(GermTerm, germ_program_cut_count(self->trace->program) + 1);
  facts_assert(&self->facts, self->facts.established, assertions);
  if (!validate(self->trace, self->search.prover, assertions, self->standings, self->result))
    return false;
  g_array_set_size(self->published, 0);
  g_array_append_vals(self->published, self->facts.list->data, self->facts.established);
  return true;
}

/* Between searches: has the claims validated with as few facts as will do. If the prover cannot
 * repeat itself, goes back to the facts that were published last. */
static void publish(Campaign *self) {
  if (!self->has_succeeded)
    return;
  self->has_succeeded = false;
  g_autofree bool *claimed = g_new0(bool, check_count(self) + 1);
  for (uint32_t i = 0; i < check_count(self); i++)
    claimed[i] = self->standings[i].claimed;
  facts_minimise(&self->facts, self->search.prover, claimed);
  if (validate_established(self))
    return;
  facts_truncate(&self->facts, 0);
  for (guint i = 0; i < self->published->len; i++)
    facts_add(&self->facts, g_array_index(self->published, Fact, i).guess, 0);
  self->facts.established = self->published->len;
  for (uint32_t i = 0; i < check_count(self); i++)
    self->standings[i].claimed = self->standings[i].proved;
}

/* Each pass goes through the same tactics with more steps, more samples and a more patient solver.
 */
static bool begin_tactic(Campaign *self) {
  size_t per_pass = self->guessing ? TACTIC_COUNT : 1;
  if (self->attempt == PASSES * per_pass || !has_open_checks(self))
    return false;
  size_t growth = 1;
  for (size_t pass = 0; pass < self->attempt / per_pass; pass++)
    growth *= GROWTH_PER_PASS;
  const Tactic *tactics = self->trace->has_transactions      ? CONTRACT_TACTICS
                          : self->places.relevance.nonlinear ? NONLINEAR_TACTICS
                                                             : LINEAR_TACTICS;
  self->tactic = self->guessing ? tactics[self->attempt % per_pass] : NO_GUESSING;
  self->tactic.steps *= growth * (1 + MIN(germ_program_cut_count(self->trace->program), 16)) / 2;
  self->tactic.setbacks = growth * (1 + self->attempt % per_pass);
  self->tactic.fuel = self->attempt == 0 ? FIRST_TRIAL_FUEL : growth * TRIAL_FUEL;
  self->attempt++;
  self->next_check = 0;
  prover_set_patience(self->search.prover, growth);
  places_forget(&self->places);
  for (guint i = 0; i < self->facts.list->len; i++) {
    const Guess *guess = &facts_at(&self->facts, i)->guess;
    terms_add_new(&guess->place->excluded, guess->fact);
  }
  explorer_sample(self->search.explorer, self->tactic.runs, self->tactic.length);
  if (self->attempt % per_pass == 2)
    explorer_sample(self->search.explorer, LONG_RUNS, growth * LONG_RUN);
  places_confirm(&self->places);
  return true;
}

/* About what one guess costs, in the prover's units. */
static uint64_t step_work(const Reach *reach) {
  return (2 + 6 * reach->case_atoms * reach->case_atoms) * (reach->wide ? 3 : 1);
}

static void continue_search(Campaign *self) {
  const GermCheck *check = self->search.check;
  if (!is_open(self, check))
    self->search.tactic.steps = 0;
  Standstill standstill = search_step(&self->search);
  self->guessing_work += step_work(&self->tactic.reach);
  self->searching = standstill == SEARCH_GOING;
  self->standings[check->index].claimed = standstill == SEARCH_SUCCEEDED;
  self->has_succeeded |= standstill == SEARCH_SUCCEEDED;
}

static void take_step(Campaign *self) {
  if (self->searching) {
    continue_search(self);
  } else if (self->next_check < check_count(self)) {
    const GermCheck *check = germ_program_check(self->trace->program, self->next_check++);
    self->searching = is_open(self, check);
    if (self->searching)
      search_begin(&self->search, check, &self->tactic);
  } else {
    publish(self);
    self->finished = !begin_tactic(self);
    if (self->finished || self->attempt == TACTIC_COUNT + 1)
      explain_undecided(self->trace, self->search.prover, self->facts.assertions, self->result,
                        self->guessing);
  }
}

static uint64_t work_done(const Campaign *self) {
  return prover_work(self->search.prover) + self->guessing_work;
}

bool campaign_advance(Campaign *self, uint64_t work) {
  uint64_t limit = work_done(self) + work;
  while (!self->finished && (work_done(self) < limit || !self->searching) &&
         germ_context_exhausted(self->context) == NULL)
    take_step(self);
  /* The current search may take all the time that is left. */
  if (has_new_claims(self))
    validate_established(self);
  return !self->finished;
}

bool campaign_hunt(Campaign *self, uint64_t fuel) {
  return has_open_checks(self) && explorer_hunt(self->search.explorer, fuel);
}
