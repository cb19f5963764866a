#include "campaign.h"

#include "diagnosis.h"
#include "minimise.h"
#include "search.h"

enum { LONG_RUNS = 3, VALIDATOR_PATIENCE = 4 };

struct Campaign {
  GermResult *result;
  GermContext *context;
  Trace *trace;
  Places places;
  Facts facts;
  Search search;
  Standing *standings; /* By check. */

  size_t attempt;      /* How many tactics have been begun. */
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
  Prover *prover = self->search.prover;
  prover_set_patience(prover, VALIDATOR_PATIENCE * self->tactic.patience);
  bool valid = validate(self->trace, prover, assertions, self->standings, self->result);
  prover_set_patience(prover, self->tactic.patience);
  if (!valid)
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
  minimise(&self->facts, self->search.prover, claimed);
  if (validate_established(self))
    return;
  facts_truncate(&self->facts, 0);
  for (guint i = 0; i < self->published->len; i++)
    facts_add(&self->facts, g_array_index(self->published, Fact, i).guess, 0);
  self->facts.established = self->published->len;
  for (uint32_t i = 0; i < check_count(self); i++)
    self->standings[i].claimed = self->standings[i].proved;
}

/* Claims the checks that hold by simplification alone, so that no hard one keeps them waiting. */
static void claim_trivial(Campaign *self) {
  for (uint32_t i = 0; i < check_count(self); i++) {
    const GermCheck *check = germ_program_check(self->trace->program, i);
    const GPtrArray *tests = trace_tests(self->trace, check);
    bool trivial = is_open(self, check);
    for (guint k = 0; trivial && k < tests->len; k++)
      trivial = ((const Obligation *)tests->pdata[k])->value == GERM_TRUE;
    self->standings[i].claimed |= trivial;
  }
  if (has_new_claims(self))
    validate_established(self);
}

static bool begin_tactic(Campaign *self) {
  if (!has_open_checks(self) || !tactic_at(&self->places, self->attempt++, &self->tactic))
    return false;
  self->next_check = 0;
  prover_set_patience(self->search.prover, self->tactic.patience);
  places_forget(&self->places);
  for (guint i = 0; i < self->facts.list->len; i++) {
    const Guess *guess = &facts_at(&self->facts, i)->guess;
    terms_add_new(&guess->place->excluded, guess->fact);
  }
  explorer_sample(self->search.explorer, self->tactic.runs, self->tactic.length);
  if (self->tactic.long_length > 0)
    explorer_sample(self->search.explorer, LONG_RUNS, self->tactic.long_length);
  places_confirm(&self->places);
  if (self->attempt == 1)
    claim_trivial(self);
  return true;
}

static void continue_search(Campaign *self) {
  const GermCheck *check = self->search.check;
  if (!is_open(self, check))
    self->search.tactic.steps = 0;
  Standstill standstill = search_step(&self->search);
  self->guessing_work += tactic_guess_work(&self->tactic);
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
    if (self->tactic.ends_pass)
      explain_undecided(self->trace, self->search.prover, self->facts.assertions, self->result,
                        !self->tactic.barren);
    self->finished = !begin_tactic(self);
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
