#include "access.h"

#include "code.h"

GermAccessor accessor_for(const GermProgram *program, uint32_t owner,
                          const GermVariable *variable) {
  const GermBlock *block = variable_of(variable)->block;
  GermAccessor who = {.environment.context = owner};
  /* The builder has kept other procedures away from a local. */
  if (owner == 0 || block == NULL || block->owner == 0)
    who.environment.context = block_for(program->context, variable).environment.context;
  else if (program_inherits(program, owner, block->owner))
    who.environment.inheritance = block->owner; /* Of all its bases, the one that matters. */
  return who;
}

uint32_t acting_owner(const GermStatement *statement) {
  bool exempt = statement == NULL || statement->kind == GERM_NOTE || statement->kind == GERM_PREFER;
  return exempt ? 0 : statement_owner(statement);
}

static const char *refusal_at(GermProgram *program, uint32_t owner, const GermVariable *variable,
                              bool writes) {
  if (variable == NULL)
    return NULL;
  GermAccessor who = accessor_for(program, owner, variable);
  GermValue block = block_for(program->context, variable);
  if (germ_access_default(NULL, &who, &block, writes ? &block : NULL))
    return NULL;
  g_autofree char *text =
      g_strdup_printf("`%s` may not %s `%s`, which is %s `%s`", program_owner_name(program, owner),
                      writes ? "write" : "read", variable->name,
                      block.info.authority == GERM_PRIVATE ? "private to" : "protected in",
                      variable_of(variable)->block->owner_name);
  return program_text(program, text);
}

const char *refusal_of(GermProgram *program, const GermStatement *statement) {
  uint32_t owner = acting_owner(statement);
  if (owner == 0)
    return NULL;
  GermContext *context = program->context;
  g_auto(GermTerms) read = {0};
  germ_terms_collect(&read, context, GERM_OP_SYMBOL, &statement->term, 1);
  germ_terms_collect(&read, context, GERM_OP_SYMBOL, statement->arguments,
                     statement->argument_count);
  const char *refusal = NULL;
  for (size_t i = 0; refusal == NULL && i < read.count; i++)
    refusal = refusal_at(program, owner, germ_program_find(program, read.at[i]), false);
  return refusal != NULL ? refusal : refusal_at(program, owner, statement->variable, true);
}

char *placed_refusal(const GermContext *context, GermSpan span, const char *refusal) {
  GermPosition at = germ_span_position(context, span);
  if (at.source == NULL)
    return g_strdup(refusal);
  g_autofree char *file = germ_path_to_text(germ_source_name(at.source));
  return g_strdup_printf("%s:%u:%u: %s", file, at.line, at.column, refusal);
}

char *reachable_refusal(const GermProgram *program) {
  if (program->owners->len == 0 || !program->finished || !code_of(program)->refuses)
    return NULL;
  GermRun *run = germ_run_new(program, GERM_RUN_CUT);
  GermOutcome outcome = germ_run_execute(run);
  char *refusal = NULL;
  if (outcome == GERM_OUTCOME_REFUSED)
    refusal = placed_refusal(program->context, germ_run_last_span(run), germ_run_refusal(run));
  else if (outcome != GERM_OUTCOME_OK)
    refusal = g_strdup("a run may come to an access that its block refuses");
  germ_run_free(run);
  return refusal;
}
