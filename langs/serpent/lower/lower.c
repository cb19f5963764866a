#include "lower.h"

#include "dispatch.h"
#include "findings.h"
#include "ghosts.h"
#include "routine.h"
#include "world.h"

static uint32_t declare_routines(Lowering *self) {
  const GPtrArray *functions = self->contract->functions;
  uint32_t count = functions->len + 2;
  self->routines = scratch_allocate(self, count * sizeof(Routine));
  for (guint i = 0; i < functions->len; i++) {
    const Function *function = functions->pdata[i];
    self->routines[i] = (Routine){function->signature.name, .function = function};
  }
  self->routines[count - 2] = (Routine){.name = "any"};
  self->routines[count - 1] = (Routine){"init", &self->contract->init, .is_deployment = true};
  for (uint32_t i = 0; i < count; i++)
    routine_declare(self, &self->routines[i]);
  return count;
}

static void lower_program(Lowering *self) {
  world_declare(self);
  ghosts_declare(self);
  self->findings = findings_new(self);
  self->transact = germ_declare_procedure(self->program, "transaction", self->span);
  Routine transact = {.name = "#transact", .builder = self->transact};
  Routine main = {.name = "#main", .builder = germ_program_main(self->program)};
  uint32_t count = declare_routines(self);
  routine_lower(self, &self->routines[count - 1]);
  for (uint32_t i = 0; i + 1 < count; i++)
    routine_lower(self, &self->routines[i]);
  dispatch_lower(self, &transact);
  world_lower(self, &main, &self->routines[count - 1]);
  findings_finish(self);
  findings_free(self->findings);
  for (uint32_t i = 0; i < count; i++)
    routine_clear(&self->routines[i]);
}

static void lower_into(Unit *unit, Model *model, Survey *survey) {
  g_autoptr(GHashTable) shadows = g_hash_table_new(g_str_hash, g_str_equal);
  g_autoptr(GHashTable) is_known = g_hash_table_new(g_str_hash, g_str_equal);
  g_autoptr(GPtrArray) known = g_ptr_array_new();
  g_autoptr(GPtrArray) ghosts = g_ptr_array_new();
  g_autoptr(GPtrArray) scratch = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GArray) conditions = g_array_new(FALSE, FALSE, sizeof(GermTerm));
  lower_program(&(Lowering){.context = unit->context,
                            .program = model->program,
                            .model = model,
                            .globals = &model->globals,
                            .is_exact = model->is_exact,
                            .contract = &unit->contract,
                            .forest = &unit->contract.forest,
                            .words = &unit->words,
                            .hashes = unit->hashes,
                            .survey = survey,
                            .shadows = shadows,
                            .ghosts = ghosts,
                            .scratch = scratch,
                            .span = unit->contract.span,
                            .conditions = conditions,
                            .known = known,
                            .is_known = is_known});
}

bool lower_contract(Unit *unit, Model *model) {
  const Forest *forest = &unit->contract.forest;
  Survey survey;
  survey_init(&survey);
  do {
    Model draft;
    model_init(&draft, germ_program_new(unit->context), model->is_exact);
    survey_begin_draft(&survey);
    lower_into(unit, &draft, &survey);
    germ_program_free(draft.program);
    model_clear(&draft);
  } while (survey.has_grown && !forest->failed);
  survey.is_final = true;
  if (!forest->failed)
    lower_into(unit, model, &survey);
  survey_clear(&survey);
  return !forest->failed;
}
