#include "campaign.h"

#include "diagnosis.h"
#include "search.h"

enum { PASSES = 3, GROWTH_PER_PASS = 4, STEP_WORK = 2 };

/* Reach: monomials in a linear and in a nonlinear program, atoms in a premise and in a clause. */
static const Tactic TACTICS[] = {
    {{0, 60, 0, 0, false}, .steps = 24, .runs = 6, .length = 16},
    {{0, 60, 1, 2, false}, .steps = 40, .runs = 6, .length = 32},
    {{40, 220, 0, 0, true}, .steps = 40, .runs = 40, .length = 32},
    {{40, 220, 1, 3, true}, .steps = 80, .lessons = 4, .runs = 8, .length = 128},
    {{0, 0, 2, 5, true}, .steps = 120, .lessons = 12},
    {{500, 500, 0, 0, false}, .steps = 30, .runs = 120, .length = 24},
};
static const Tactic NO_GUESSING = {.runs = 6, .length = 16};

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
  size_t validated; /* How many of the facts the validator has accepted. */
  uint64_t steps;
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

/* Has the new claims validated, with as few facts as will do. Those that fail are given up. */
static void publish(Campaign *self) {
  g_autofree bool *claimed = g_new0(bool, check_count(self) + 1);
  bool has_news = false;
  for (uint32_t i = 0; i < check_count(self); i++) {
    claimed[i] = self->standings[i].claimed;
    has_news |= claimed[i] && !self->standings[i].proved;
  }
  if (!has_news)
    return;
  Prover *prover = self->search.prover;
  g_autoptr(GArray) before = g_array_copy(self->facts.list);
  facts_minimise(&self->facts, prover, claimed);
  if (validate(self->trace, prover, self->facts.assertions, self->standings, self->result)) {
    self->validated = self->facts.list->len;
    return;
  }
  facts_truncate(&self->facts, 0);
  for (size_t i = 0; i < self->validated; i++)
    facts_add(&self->facts, g_array_index(before, Fact, i).guess, 0);
  self->facts.established = self->validated;
  for (uint32_t i = 0; i < check_count(self); i++)
    self->standings[i].claimed = self->standings[i].proved;
}

/* Each pass goes through the same tactics with more steps, more samples and a more patient solver.
 */
static bool begin_tactic(Campaign *self) {
  size_t per_pass = self->guessing ? G_N_ELEMENTS(TACTICS) : 1;
  if (self->attempt == PASSES * per_pass || !has_open_checks(self))
    return false;
  size_t growth = 1;
  for (size_t pass = 0; pass < self->attempt / per_pass; pass++)
    growth *= GROWTH_PER_PASS;
  self->tactic = self->guessing ? TACTICS[self->attempt % per_pass] : NO_GUESSING;
  self->tactic.steps *= growth * (1 + MIN(germ_program_cut_count(self->trace->program), 16)) / 2;
  self->attempt++;
  self->next_check = 0;
  prover_set_patience(self->search.prover, growth);
  places_forget(&self->places);
  for (guint i = 0; i < self->facts.list->len; i++) {
    const Guess *guess = &facts_at(&self->facts, i)->guess;
    terms_add_new(&guess->place->excluded, guess->fact);
  }
  explorer_sample(self->search.explorer, self->tactic.runs, self->tactic.length);
  places_confirm(&self->places);
  return true;
}

static void continue_search(Campaign *self) {
  const GermCheck *check = self->search.check;
  if (!is_open(self, check))
    self->search.tactic.steps = 0;
  Standstill standstill = search_step(&self->search);
  self->steps++;
  self->searching = standstill == SEARCH_GOING;
  self->standings[check->index].claimed = standstill == SEARCH_SUCCEEDED;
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
    if (self->finished || self->attempt == G_N_ELEMENTS(TACTICS) + 1)
      explain_undecided(self->trace, self->search.prover, self->facts.assertions, self->result,
                        self->guessing);
  }
}

static uint64_t work_done(const Campaign *self) {
  return prover_work(self->search.prover) + STEP_WORK * self->steps;
}

bool campaign_advance(Campaign *self, uint64_t work) {
  uint64_t limit = work_done(self) + work;
  while (!self->finished && (work_done(self) < limit || !self->searching) &&
         germ_context_exhausted(self->context) == NULL)
    take_step(self);
  return !self->finished;
}

bool campaign_hunt(Campaign *self, uint64_t fuel) {
  return has_open_checks(self) && explorer_hunt(self->search.explorer, fuel);
}
