#include "play.h"

#include "ledger.h"
#include "narrator.h"
#include "player.h"
#include "recorder.h"

#include <string.h>

enum { CONFIRMATION_FUEL = 2000000 };

static void append_result(GString *text, const json_t *result) {
  const char *output = json_string_value(json_object_get(result, "output"));
  size_t logs = json_array_size(json_object_get(result, "logs"));
  if (logs > 0)
    g_string_append_printf(text, "  it writes %zu log%s\n", logs, logs == 1 ? "" : "s");
  bool is_ok = g_strcmp0(json_string_value(json_object_get(result, "outcome")), "ok") == 0;
  if (is_ok && strcmp(output, "0x") != 0)
    g_string_append_printf(text, "  it returns %s\n", output);
}

static char *transcript(const Narrator *narrator, const json_t *results) {
  GString *text = g_string_new(NULL);
  size_t started = 0;
  for (guint i = 0; i < narrator->steps->len; i++) {
    const Step *step = &g_array_index(narrator->steps, Step, i);
    if (step->starts_transaction && started++ > 0)
      append_result(text, json_array_get(results, started - 2));
    g_string_append_printf(text, "%*s%s\n", 2 * (int)step->depth, "", step->text);
  }
  append_result(text, json_array_get(results, started - 1));
  return g_string_free(text, FALSE);
}

/* Only a witness can fail: any other scenario just shows what the contract does. */
static bool fails_as_claimed(const Scenario *scenario, const Narrator *narrator) {
  for (guint i = 0; i < narrator->failed->len; i++)
    if (g_strcmp0(((const GermCheck *)narrator->failed->pdata[i])->kind, scenario->failing_kind) ==
        0)
      return true;
  return false;
}

static char *write_report(const Scenario *scenario, const Narrator *narrator,
                          const Ledger *ledger) {
  g_autofree char *text = transcript(narrator, ledger_results(ledger));
  json_auto_t *report = json_pack("{sOss}", "results", ledger_results(ledger), "text", text);
  if (json_array_size(ledger_doubts(ledger)) > 0)
    json_object_set(report, "doubts", ledger_doubts(ledger));
  if (scenario->failing_kind != NULL)
    json_object_set_new(report, "failed", json_boolean(fails_as_claimed(scenario, narrator)));
  return json_dumps(report, JSON_COMPACT);
}

static GermStatus refuse(GermContext *context, const GermSource *source, size_t at,
                         const char *fault) {
  at = MIN(at, germ_source_length(source));
  return germ_diagnose(context, GERM_ERROR, germ_span_new(context, source, at, at), "%s", fault);
}

static bool plays_alike(const Chain *chain, const Scenario *scenario, const Ledger *first,
                        uint64_t fuel, const char *flipped) {
  GermRun *run = germ_run_new(chain->loaded.program, GERM_RUN_CONCRETE);
  germ_run_set_fuel(run, 2 * fuel + CONFIRMATION_FUEL);
  g_autoptr(Ledger) second = ledger_new(chain, &chain->loaded, run);
  g_free(player_execute(chain, &chain->loaded, scenario, run, flipped));
  germ_run_free(run);
  return json_equal(ledger_results(first), ledger_results(second)) &&
         ledger_first_doubt(second).cause == NULL;
}

/* Plays the scenario again with the other guesses, and blames one if a result changes. */
static Doubt try_other_guesses(const Chain *chain, const Scenario *scenario, const Ledger *first,
                               uint64_t fuel) {
  const GArray *guesses = ledger_guesses(first);
  if (guesses->len == 0 || plays_alike(chain, scenario, first, fuel, EVERY_GUESS))
    return (Doubt){0};
  guint blamed = guesses->len - 1;
  while (blamed > 0 &&
         plays_alike(chain, scenario, first, fuel, g_array_index(guesses, Doubt, blamed).cause))
    blamed--;
  return g_array_index(guesses, Doubt, blamed);
}

GermStatus chain_play(const GermProgram *program, GermRun *run, const GermSource *source,
                      char **report) {
  const Chain *chain = germ_program_data(program);
  if (!chain->loaded.is_exact)
    return germ_context_fail(chain->context, GERM_ERR_ARGUMENT,
                             "a scenario needs a program that was loaded with the purpose \"run\"");
  json_error_t error;
  json_auto_t *json = json_loads(germ_source_text(source), 0, &error);
  if (json == NULL)
    return refuse(chain->context, source, (size_t)MAX(error.position - 1, 0), error.text);
  g_autofree char *fault = NULL;
  g_auto(Scenario) scenario = {0};
  if (!scenario_read(&scenario, chain, json, &fault))
    return refuse(chain->context, source, 0, fault);
  for (guint i = 0; i < scenario.warnings->len; i++)
    germ_diagnose(chain->context, GERM_WARNING, germ_span_new(chain->context, source, 0, 0), "%s",
                  (const char *)scenario.warnings->pdata[i]);
  g_auto(Narrator) narrator = {0};
  narrator_init(&narrator, chain, &chain->loaded, run, NULL);
  g_autoptr(Ledger) ledger = ledger_new(chain, &chain->loaded, run);
  fault = player_execute(chain, &chain->loaded, &scenario, run, NULL);
  Doubt doubt = chain->dialect->refuses_doubt ? ledger_first_doubt(ledger) : (Doubt){0};
  if (doubt.cause == NULL && fault == NULL)
    doubt = try_other_guesses(chain, &scenario, ledger, germ_run_fuel_used(run));
  if (doubt.cause != NULL)
    return germ_diagnose(chain->context, GERM_ERROR, doubt.span, "%s", doubt.cause);
  if (fault != NULL)
    return refuse(chain->context, source, 0, fault);
  *report = write_report(&scenario, &narrator, ledger);
  return GERM_OK;
}

static void tell(const Dialect *dialect, GermStory *story, const Narrator *narrator,
                 const GermCheck *check) {
  for (guint i = 0; i < narrator->steps->len; i++) {
    const Step *step = &g_array_index(narrator->steps, Step, i);
    germ_story_step(story, step->span, step->depth, step->text);
    if (step->name != NULL)
      germ_story_change(story, step->block, step->name, step->value);
  }
  if (narrator->place != GERM_NO_SPAN && g_strv_contains(dialect->wandering_kinds, check->kind))
    germ_story_set_place(story, narrator->place);
  if (narrator->landing == NULL || g_strcmp0(check->kind, dialect->overwriting_kind) != 0)
    return;
  g_autofree char *message =
      g_strdup_printf("%s, and overwrites `%s`", check->message, narrator->landing);
  germ_story_set_message(story, message);
}

/* Whether the exact program fails the check, with nothing in doubt. */
static bool fails_exactly(const Chain *chain, const Model *exact, const GermCheck *check,
                          const Scenario *scenario, const char *flipped, Narrator *narrator,
                          Doubt *doubt) {
  GermRun *run = germ_run_new(exact->program, GERM_RUN_CONCRETE);
  germ_run_set_fuel(run, CONFIRMATION_FUEL);
  narrator_init(narrator, chain, exact, run, check);
  g_autofree char *fault = player_execute(chain, exact, scenario, run, flipped);
  germ_run_free(run);
  bool fails = fault == NULL && g_ptr_array_find(narrator->failed, check, NULL);
  if (narrator->doubt.cause != NULL && (fails || doubt->cause == NULL))
    *doubt = narrator->doubt;
  return fails && narrator->doubt.cause == NULL;
}

static bool confirm(Chain *chain, const GermCheck *check, const json_t *json, GermStory *story,
                    Doubt *doubt) {
  const Model *exact = chain_exact_model(chain);
  const GermCheck *same = exact != NULL ? model_same_check(exact, &chain->loaded, check) : NULL;
  g_autofree char *fault = NULL;
  g_auto(Scenario) scenario = {0};
  g_auto(Narrator) narrator = {0};
  g_auto(Narrator) second = {0};
  if (same == NULL || !scenario_read(&scenario, chain, json, &fault) ||
      !fails_exactly(chain, exact, same, &scenario, NULL, &narrator, doubt))
    return false;
  if (narrator.guess.cause != NULL &&
      !fails_exactly(chain, exact, same, &scenario, EVERY_GUESS, &second, doubt)) {
    *doubt = narrator.guess;
    return false;
  }
  tell(chain->dialect, story, &narrator, check);
  return true;
}

/* Well-formed calls come first, as they are easier to read. */
bool chain_explain(const GermProgram *program, const GermCheck *check, const GermWitness *witness,
                   GermStory *story) {
  Chain *chain = germ_program_data(program);
  Doubt doubt = {0};
  json_auto_t *scenario = record_witness(chain, check, witness, false, &doubt);
  bool is_real = scenario != NULL && confirm(chain, check, scenario, story, &doubt);
  if (scenario != NULL && !is_real && !chain->premises.calldata_is_well_formed) {
    json_auto_t *loose = scenario;
    scenario = record_witness(chain, check, witness, true, &(Doubt){0});
    is_real = !json_equal(scenario, loose) && confirm(chain, check, scenario, story, &doubt);
  }
  if (!is_real && doubt.cause != NULL)
    germ_story_set_doubt(story, doubt.span, doubt.cause);
  g_autofree char *text = is_real ? json_dumps(scenario, JSON_COMPACT) : NULL;
  return is_real && germ_story_set_witness(story, text) == GERM_OK;
}
