/* The analysis "invariants": proves loops and recursion of any length with guessed assertions. */
#include "campaign.h"
#include "diagnosis.h"
#include "tactics.h"

#include <germ/plugin.h>

/* Runs start short, so that other analyses get an early turn, and catch up from there. */
enum {
  FIRST_WORK = 800,
  WORK_GROWTH = 3,
  FIRST_FUEL = 40000,
  FUEL_GROWTH = 5,
  MAX_GROWING_ROUNDS = 16,
  ROUNDS_WITHOUT_GUESSING = 3, /* Who only has invariants checked wants a quick answer. */
};

typedef struct Analysis {
  GermResult *result;
  Campaign *campaign;
  bool hunted_out;
} Analysis;

static void *open_analysis(GermResult *result) {
  Analysis *self = g_new0(Analysis, 1);
  self->result = result;
  self->campaign = campaign_new(result);
  return self;
}

static void give_up(GermResult *result) {
  const GermProgram *program = germ_result_program(result);
  if (germ_context_exhausted(germ_program_context(program)) != NULL)
    return;
  for (uint32_t i = 0; i < germ_program_check_count(program); i++)
    germ_result_give_reason(result, germ_program_check(program, i),
                            "the program is too large to trace with its calls inlined");
}

static uint64_t grown(uint64_t amount, uint64_t growth, uint32_t round) {
  for (uint32_t i = 0; i < MIN(round, MAX_GROWING_ROUNDS); i++)
    amount *= growth;
  return amount;
}

static GermProgress advance(void *user, uint32_t round) {
  Analysis *self = user;
  if (self->campaign == NULL) {
    give_up(self->result);
    return GERM_FINISHED;
  }
  bool searching = campaign_advance(self->campaign, grown(FIRST_WORK, WORK_GROWTH, round));
  self->hunted_out |=
      round >= ROUNDS_WITHOUT_GUESSING && !may_guess(germ_result_program(self->result));
  if (!self->hunted_out)
    self->hunted_out = !campaign_hunt(self->campaign, grown(FIRST_FUEL, FUEL_GROWTH, round));
  return searching || !self->hunted_out ? GERM_UNFINISHED : GERM_FINISHED;
}

static GermStatus conclude(void *user) {
  review_clauses(((Analysis *)user)->result);
  return GERM_OK;
}

static void close_analysis(void *user) {
  Analysis *self = user;
  campaign_free(self->campaign);
  g_free(self);
}

const GermPlugin *germ_plugin(void) {
  static const GermAnalysis analysis = {.size = sizeof analysis,
                                        .open = open_analysis,
                                        .advance = advance,
                                        .conclude = conclude,
                                        .close = close_analysis};
  static const GermPlugin plugin = {
      .size = sizeof plugin,
      .abi_version = GERM_ABI_VERSION,
      .name = "invariants",
      .summary = "Proves loops of any length, with invariants guessed from runs and then checked",
      .analysis = &analysis};
  return &plugin;
}
