/* The cut use: forgetting what a loop or a recursive call changes, and going on from there. */
#include "run.h"

/* A cut run executes each part once, so its symbols need no lasting names. */
static GermTerm any_value(GermRun *self, const GermVariable *variable) {
  return germ_symbol(self->context, variable->name, variable->type);
}

typedef enum Extent { EVERYTHING, GLOBALS, LASTING } Extent;

static bool is_within(const GermVariable *variable, Extent extent) {
  if (extent == LASTING)
    return (variable->flags & GERM_VARIABLE_LASTING) != 0;
  return extent == EVERYTHING || variable->owner == NULL;
}

static void forget(GermRun *self, const GermCut *cut, Extent extent) {
  const GermVariable *const *changed = germ_cut_changes(self->state.program, cut);
  for (; *changed != NULL; changed++)
    if (is_within(*changed, extent))
      state_write(&self->state, *changed, any_value(self, *changed));
}

/* A run that has passed an arrival has passed the clauses that would have ended it. */
static void resume(GermRun *self, const GermCut *cut) {
  GermTerm holds = germ_symbol(self->context, "holds", GERM_TYPE_BOOL);
  path_narrow(self, holds);
  for (const GermClause *clause = cut->clauses; clause != NULL; clause = clause->next)
    if (self->guard != GERM_FALSE && !(clause->check->flags & GERM_CHECK_CONTINUES))
      path_narrow(self, germ_state_evaluate(&self->state, clause->condition));
  if (self->guard != GERM_FALSE)
    TELL(self, RESUME, .cut = cut, .value = holds);
}

static void skip_body(GermRun *self, const GermProcedure *procedure) {
  if (procedure->may_throw) {
    forget(self, procedure->exit, LASTING); /* No assertion speaks of what a throw carries. */
    scope_throw(self, germ_symbol(self->context, "throws", GERM_TYPE_BOOL));
  }
  forget(self, procedure->exit, EVERYTHING);
  self->next = run_scope(self)->end;
  resume(self, procedure->exit);
}

void cut_continue(GermRun *self, const GermCut *cut, uint64_t iteration) {
  if (cut->kind == GERM_CUT_ENTRY) {
    skip_body(self, cut->procedure);
  } else if (cut->kind == GERM_CUT_LOOP && iteration == 0) {
    forget(self, cut, EVERYTHING);
    resume(self, cut);
  } else {
    path_narrow(self, GERM_FALSE);
  }
}

void cut_generalise_entry(GermRun *self) {
  const GermProcedure *procedure = self->state.procedure;
  forget(self, germ_program_procedure(self->state.program, 0)->exit, GLOBALS);
  for (uint32_t i = 0; i < procedure->parameter_count; i++)
    state_write(&self->state, procedure->locals[i], any_value(self, procedure->locals[i]));
  germ_memory_free(self->state.entry);
  self->state.entry = germ_memory_fork(self->state.memory);
  self->next = self->code->routines[procedure->index].body;
  self->current = self->next - 1; /* The arrival at the entry. */
  resume(self, procedure->entry);
}
