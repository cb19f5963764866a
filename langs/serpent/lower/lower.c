#include "lower.h"

#include "checks.h"
#include "dispatch.h"
#include "evm/lower/ether.h"
#include "evm/lower/world.h"
#include "ghosts.h"
#include "property.h"
#include "routine.h"

static void declare_frugal_copy(Lowering *self, Routine *routine, GPtrArray *all) {
  routine->frugal = scratch_allocate(self, sizeof(Routine));
  *routine->frugal = (Routine){routine->name, routine->function, routine->index,
                               .frugal = routine->frugal, .is_frugal = true};
  g_ptr_array_add(all, routine->frugal);
}

/* The deployment comes first, and the others in the compiler's order. */
static GPtrArray *declare_routines(Lowering *self) {
  const GPtrArray *functions = self->contract->functions;
  GPtrArray *all = g_ptr_array_new_with_free_func((GDestroyNotify)routine_clear);
  self->front->routines = scratch_allocate(self, (functions->len + 2) * sizeof(Routine));
  Routine *deployment = &self->front->routines[functions->len + 1];
  *deployment = (Routine){"init", &self->contract->init, .is_deployment = true};
  g_ptr_array_add(all, deployment);
  for (guint i = 0; i <= functions->len; i++) {
    const Function *function = i < functions->len ? functions->pdata[i] : NULL;
    self->front->routines[i] =
        (Routine){function != NULL ? function->signature.name : "any", function, .index = i};
    g_ptr_array_add(all, &self->front->routines[i]);
  }
  for (guint i = 0; i <= functions->len; i++)
    if (survey_has(self->survey, FACT_RUNS_FRUGALLY, self->front->routines[i].name))
      declare_frugal_copy(self, &self->front->routines[i], all);
  for (guint i = 0; i < all->len; i++)
    routine_declare(self, all->pdata[i]);
  return all;
}

/* The routines that a transaction, or a callback on a stipend, chooses among. */
static GPtrArray *targets_of(Lowering *self, bool frugally) {
  GPtrArray *targets = g_ptr_array_new();
  for (guint i = 0; i <= self->contract->functions->len; i++) {
    Routine *routine = &self->front->routines[i];
    bool matters = survey_has(self->survey, FACT_SENDS, "") &&
                   survey_has(self->survey, FACT_CHECKS_FRUGALLY, routine->name);
    if (frugally && matters)
      survey_note(self->survey, FACT_RUNS_FRUGALLY, routine->name);
    if (!frugally || (matters && routine->frugal != NULL))
      g_ptr_array_add(targets, frugally ? routine->frugal : routine);
  }
  return targets;
}

static void lower_life(Lowering *self, Routine *main, const Routine *deployment) {
  enter_routine(self, main);
  self->span = self->contract->span;
  Call call = {deployment, begin_deployment(self), .calldata = {self->words->zeros, NUMBER(0)}};
  call.value = choose_value(self);
  open_deployment(self, call.sender, call.value,
                  (Calldata){NUMBER(0), self->words->zeros, NUMBER(0)});
  emit_call(self, &call, NULL);
  close_deployment(self);
  const GermCut *loop = begin_life(self, false);
  lower_contract_invariants(self, loop,
                            self->is_exact ? self->globals->has_code->symbol : GERM_TRUE);
  end_life(self, self->front->transact);
}

static void lower_program(Lowering *self) {
  world_declare(self);
  ghosts_declare(self);
  findings_open(self);
  self->front->transact = germ_declare_procedure(self->program, "transaction", self->span);
  g_autoptr(GPtrArray) routines = declare_routines(self);
  g_autoptr(GPtrArray) targets = targets_of(self, false);
  g_autoptr(GPtrArray) frugal_targets = targets_of(self, true);
  if (frugal_targets->len > 0)
    self->front->transact_frugally =
        germ_declare_procedure(self->program, "callback", self->contract->span);
  for (guint i = 0; i < routines->len; i++)
    routine_lower(self, routines->pdata[i]);
  dispatch_lower(self, &(Routine){"#transact", .builder = self->front->transact}, targets);
  if (self->front->transact_frugally != NULL)
    dispatch_lower(
        self, &(Routine){"#transact", .builder = self->front->transact_frugally, .is_frugal = true},
        frugal_targets);
  g_autoptr(GPtrArray) unseen = g_ptr_array_new();
  Routine main = {"#main", .builder = germ_program_main(self->program), .memory.unseen = unseen};
  lower_life(self, &main, routines->pdata[0]);
  doubts_finish(self);
  for (guint i = 0; i < routines->len; i++) {
    const Routine *routine = routines->pdata[i];
    write_lost(self, routine->unmodelled, routine->checks);
  }
  findings_close(self);
}

static void lower_into(Chain *chain, Model *model, Survey *survey) {
  g_autoptr(GHashTable) checks_by_operand = g_hash_table_new(g_str_hash, g_str_equal);
  g_autoptr(GHashTable) is_known = g_hash_table_new(g_str_hash, g_str_equal);
  g_autoptr(GPtrArray) known = g_ptr_array_new();
  g_autoptr(GPtrArray) ghosts = g_ptr_array_new();
  Front front = {&chain->contract->forest, .ghosts = ghosts, .checks_by_operand = checks_by_operand,
                 .known = known, .is_known = is_known};
  Lowering lowering;
  lowering_init(&lowering, chain, model, &survey->needs, &front.forest->failed);
  lowering.survey = survey;
  lowering.front = &front;
  lowering.span = chain->contract->span;
  lower_program(&lowering);
  lowering_clear(&lowering);
}

bool lower_contract(Chain *chain, Model *model) {
  const Forest *forest = &chain->contract->forest;
  Survey survey;
  survey_init(&survey);
  do {
    Model draft;
    model_init(&draft, germ_program_new(chain->context), model->is_exact);
    survey_begin_draft(&survey);
    lower_into(chain, &draft, &survey);
    survey_end_draft(&survey);
    germ_program_free(draft.program);
    model_clear(&draft);
  } while (survey.has_grown && !forest->failed);
  survey.is_final = true;
  if (!forest->failed)
    lower_into(chain, model, &survey);
  survey_clear(&survey);
  return !forest->failed;
}
