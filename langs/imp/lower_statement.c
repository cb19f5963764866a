#include "lower.h"

#include <germ/walk.h>

static void lower_block(Lowering *self, const Statement *list);

static void bind(Variable *variable, const GermVariable *lowered) {
  variable->lowered = lowered;
  variable->symbol = lowered->symbol;
}

static void declare_local(const Lowering *self, Variable *variable, uint32_t flags) {
  bind(variable, germ_declare_local(self->builder, variable->name, lower_type(self, variable->type),
                                    flags, variable->span));
}

static void lower_declaration(Lowering *self, const Statement *declaration) {
  Variable *variable = declaration->variable;
  if (variable->storage == STORAGE_LOCAL)
    declare_local(self, variable, 0);
  if (declaration->expression != NULL && !variable_starts_initialised(variable))
    lower_action(self, declaration->span, declaration->expression);
  else if (variable->storage == STORAGE_LOCAL)
    germ_emit_choose(self->builder, declaration->span, variable->lowered);
}

static void lower_check(Lowering *self, const Statement *statement, const char *kind,
                        const char *message) {
  GermTerm condition = lower_expression(self, statement->expression);
  const GermCheck *check = germ_declare_check(self->program, kind, message, 0, statement->span);
  germ_emit_check(self->builder, check, condition, GERM_NO_TERM);
}

static void lower_clauses(Lowering *self, const Statement *clauses, const GermCut *cut,
                          const char *kind, const char *message) {
  for (const Statement *clause = clauses; clause != NULL; clause = clause->next) {
    const GermCheck *check = germ_declare_check(self->program, kind, message, 0, clause->span);
    germ_declare_clause(self->program, cut, check, lower_expression(self, clause->expression));
  }
}

static void lower_if(Lowering *self, const Statement *branch) {
  germ_emit_if(self->builder, branch->span, lower_expression(self, branch->expression));
  lower_block(self, branch->body);
  if (branch->otherwise != NULL) {
    germ_emit_else(self->builder);
    lower_block(self, branch->otherwise);
  }
  germ_emit_end(self->builder);
}

static void lower_loop(Lowering *self, const Statement *loop) {
  const GermCut *cut = germ_emit_loop(self->builder, loop->span, 0);
  germ_emit_while(self->builder,
                  loop->expression != NULL ? lower_expression(self, loop->expression) : GERM_TRUE);
  lower_clauses(self, loop->invariants, cut, "invariant", "the invariant does not hold");
  lower_block(self, loop->body);
  if (loop->step != NULL) {
    germ_emit_latch(self->builder);
    lower_block(self, loop->step);
  }
  germ_emit_end(self->builder);
}

static void lower_statement(Lowering *self, const Statement *statement) {
  self->statement_number++;
  switch (statement->kind) {
  case STATEMENT_BLOCK:
    lower_block(self, statement->body);
    break;
  case STATEMENT_DECLARE:
    lower_declaration(self, statement);
    break;
  case STATEMENT_DO:
    lower_action(self, statement->span, statement->expression);
    break;
  case STATEMENT_ASSUME:
    germ_emit_assume(self->builder, statement->span, lower_expression(self, statement->expression));
    break;
  case STATEMENT_ASSERT:
    lower_check(self, statement, "assert", "the assertion fails");
    break;
  case STATEMENT_IF:
    lower_if(self, statement);
    break;
  case STATEMENT_LOOP:
    lower_loop(self, statement);
    break;
  case STATEMENT_JUMP:
    if (statement->expression != NULL)
      lower_action(self, statement->span, statement->expression);
    germ_emit_jump(self->builder, statement->span, statement->jump);
    break;
  }
}

static void lower_block(Lowering *self, const Statement *list) {
  for (const Statement *statement = list; statement != NULL; statement = statement->next)
    lower_statement(self, statement);
  for (const Statement *statement = list; statement != NULL; statement = statement->next)
    if (statement->kind == STATEMENT_DECLARE && statement->variable->storage == STORAGE_LOCAL)
      germ_declare_out_of_scope(self->program, statement->variable->lowered);
}

static void declare_global(Lowering *self, Variable *variable) {
  uint32_t flags = variable->initialiser == NULL ? GERM_VARIABLE_INPUT : 0;
  bind(variable, germ_declare_global(self->program, variable->name,
                                     lower_type(self, variable->type), flags, variable->span));
  if (variable_starts_initialised(variable))
    germ_declare_initial(
        self->program, variable->lowered,
        germ_simplify(self->context, lower_expression(self, variable->initialiser)));
}

static void declare_procedure(Lowering *self, Procedure *procedure) {
  self->builder = germ_declare_procedure(self->program, procedure->name, procedure->span);
  procedure->builder = self->builder;
  for (guint i = 0; i < procedure->parameters->len; i++)
    declare_local(self, procedure->parameters->pdata[i], GERM_VARIABLE_PARAMETER);
  Variable *result = procedure->result;
  if (result == NULL)
    return;
  bind(result, germ_declare_result(self->builder, result->name, lower_type(self, result->type)));
  germ_declare_out_of_scope(self->program, result->lowered); /* No loop can name it. */
}

static void lower_procedure(Lowering *self, const Procedure *procedure) {
  self->builder = procedure->builder;
  g_hash_table_remove_all(self->temporaries);
  const GermProcedure *lowered = germ_builder_procedure(self->builder);
  g_autofree char *unmet = g_strdup_printf("a call breaks the precondition of '%s'", lowered->name);
  g_autofree char *broken =
      g_strdup_printf("the postcondition of '%s' does not hold", lowered->name);
  lower_clauses(self, procedure->preconditions, lowered->entry, "requires", unmet);
  lower_clauses(self, procedure->postconditions, lowered->exit, "ensures", broken);
  lower_block(self, procedure->body);
}

/* The body is tried, so that the postconditions are checked after a throw too. */
static void lower_main(Lowering *self, const Procedure *top) {
  self->builder = germ_program_main(self->program);
  g_hash_table_remove_all(self->temporaries);
  lower_block(self, top->preconditions);
  bool tries = self->unit->throws && top->postconditions != NULL;
  if (tries)
    germ_emit_try(self->builder, GERM_NO_SPAN);
  lower_block(self, top->body);
  if (tries)
    germ_emit_end(self->builder);
  for (const Statement *clause = top->postconditions; clause != NULL; clause = clause->next)
    lower_check(self, clause, "ensures", "the postcondition does not hold");
}

void imp_lower(Unit *unit, GermProgram *program) {
  Lowering self = {
      .unit = unit, .context = unit->context, .program = program, .temporaries = temporaries_new()};
  for (guint i = 0; i < unit->globals->len; i++)
    declare_global(&self, unit->globals->pdata[i]);
  for (guint i = 0; i < unit->procedures->len; i++)
    declare_procedure(&self, unit->procedures->pdata[i]);
  for (guint i = 0; i < unit->procedures->len; i++)
    lower_procedure(&self, unit->procedures->pdata[i]);
  lower_main(&self, &unit->main);
  g_hash_table_unref(self.temporaries);
}
