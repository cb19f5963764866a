/* The analysis "invariants": proves loops and recursion of any length with guessed assertions. */
#include "campaign.h"
#include "diagnosis.h"

#include <germ/plugin.h>

enum { FIRST_WORK = 250, FIRST_FUEL = 15000, GROWTH = 3, MAX_GROWING_ROUNDS = 20 };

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

static GermProgress advance(void *user, uint32_t round) {
  Analysis *self = user;
  if (self->campaign == NULL) {
    give_up(self->result);
    return GERM_FINISHED;
  }
  uint64_t growth = 1;
  for (uint32_t i = 0; i < MIN(round, MAX_GROWING_ROUNDS); i++)
    growth *= GROWTH;
  bool searching = campaign_advance(self->campaign, FIRST_WORK * growth);
  if (!self->hunted_out)
    self->hunted_out = !campaign_hunt(self->campaign, FIRST_FUEL * growth);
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
