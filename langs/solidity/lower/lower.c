#include "lower.h"

#include "builtins.h"
#include "evm/lower/findings.h"
#include "evm/lower/world.h"
#include "properties.h"
#include "state.h"
#include "transactions.h"

#include <germ/derived.h>

/* A scenario may also name a contract that is only imported. */
bool can_deploy(const Chain *chain, guint number) {
  const Project *project = chain->contract;
  const Node *contract = project->contracts->pdata[number];
  if (project->chosen != NULL)
    return is_deployable(contract) && text_is(contract, "name", project->chosen);
  return is_deployable(contract) &&
         (number < project->named_count || (chain->loaded.is_exact && !is_library(contract)));
}

static bool declare_assert(void *user, const Node *node) {
  Lowering *self = user;
  if (node_is(node, "FunctionCall") && has_flavour(TYPE_OF(callee_of(node)), "assert"))
    assert_check(self, node);
  return true;
}

/* Those in dead code have a check too, unless they belong to a contract that was not chosen. */
static void declare_asserts(Lowering *self, const GPtrArray *surveys) {
  const BuildFile *file = NULL;
  for (size_t i = 0; PROJECT->chosen == NULL && (file = build_file(PROJECT->build, i)) != NULL; i++)
    node_walk(file->is_named ? file->tree : NULL, declare_assert, self);
  for (guint i = 0; PROJECT->chosen != NULL && i < surveys->len; i++) {
    const Instance *deployed = ((const Survey *)surveys->pdata[i])->instances->pdata[0];
    node_walk(deployed->contract, declare_assert, self);
  }
}

static void lower_deployed(Lowering *self, Survey *survey, GermTerm chosen) {
  const Node *contract = ((const Instance *)survey->instances->pdata[0])->contract;
  GermBuilder *main = germ_program_main(self->program);
  uint32_t first = germ_program_variable_count(self->program);
  self->survey = survey;
  self->span = span_of(PROJECT, contract);
  germ_emit_if(main, self->span, TERM(EQ, chosen, NUMBER(contract_number(PROJECT, contract))));
  lower_life(self);
  germ_emit_end(main);
  g_hash_table_remove_all(self->front->routines);
  for (uint32_t i = first; i < germ_program_variable_count(self->program); i++)
    germ_declare_out_of_scope(self->program, germ_program_variable(self->program, i));
}

static GermTerm choose_contract(Lowering *self, const GPtrArray *surveys) {
  Legend *legend = self->model->legend = legend_allocate(self, sizeof(Legend));
  if (!self->is_exact && surveys->len == 1)
    return NUMBER(contract_number(
        PROJECT,
        ((const Instance *)((const Survey *)surveys->pdata[0])->instances->pdata[0])->contract));
  legend->deployed =
      hidden_global(self, "contract", type_up_to(self, NUMBER(PROJECT->contracts->len)));
  assign(self, legend->deployed, choose(self, CHOICE_TARGET, "contract", legend->deployed->type));
  return legend->deployed->symbol;
}

static void lower_program(Lowering *self, const GPtrArray *surveys) {
  self->out.builder = germ_program_main(self->program);
  world_declare(self);
  findings_open(self);
  declare_asserts(self, surveys);
  declare_properties(self);
  GermTerm chosen = choose_contract(self, surveys);
  for (guint i = 0; i < surveys->len && !*self->has_failed; i++)
    lower_deployed(self, surveys->pdata[i], chosen);
  doubts_finish(self);
  findings_close(self);
}

bool lower_project(Chain *chain, Model *model) {
  Project *project = chain->contract;
  Needs needs = {0};
  g_autoptr(GPtrArray) surveys = g_ptr_array_new_with_free_func((GDestroyNotify)survey_free);
  for (guint i = 0; i < project->contracts->len && germ_context_exhausted(chain->context) == NULL;
       i++)
    if (can_deploy(chain, i))
      g_ptr_array_add(surveys,
                      survey_new(project, chain->dialect, project->contracts->pdata[i], &needs));
  g_autoptr(GHashTable) owners = g_hash_table_new(NULL, NULL);
  g_autoptr(GHashTable) yul_functions = g_hash_table_new(NULL, NULL);
  g_autoptr(GHashTable) routines =
      g_hash_table_new_full(g_str_hash, g_str_equal, g_free, routine_free);
  g_autoptr(GPtrArray) unwritten = g_ptr_array_new();
  Front front = {project,
                 germ_key_symbol(chain->context),
                 owners,
                 yul_functions,
                 .routines = routines,
                 .unwritten = unwritten};
  Lowering lowering;
  lowering_init(&lowering, chain, model, &needs, &project->has_failed);
  lowering.front = &front;
  if (germ_context_exhausted(chain->context) != NULL)
    lowering_fail(&lowering, germ_context_exhausted(chain->context));
  else if (project->chosen != NULL && surveys->len == 0)
    lowering_fail(&lowering, chain_format(chain, "there is no contract `%s` that can be deployed",
                                          project->chosen));
  else
    lower_program(&lowering, surveys);
  lowering_clear(&lowering);
  return !project->has_failed;
}
