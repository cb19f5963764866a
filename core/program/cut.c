/* What a cut point sees, and what may change between two arrivals at it. */
#include "program.h"

static bool in_scope(const GermCut *cut, const Variable *variable) {
  const GermVariable *base = &variable->base;
  if (variable->returned_by != NULL) /* It has the name of the result that it carries. */
    return cut == variable->returned_by->exit;
  if ((base->flags & GERM_VARIABLE_HIDDEN) || (base->owner && base->owner != cut->procedure))
    return false;
  if (base->owner == NULL && cut->procedure->index != 0)
    return variable->scope_end == UINT32_MAX;
  if (cut->kind == GERM_CUT_LOOP)
    return variable->scope_begin <= cut->index && cut->index < variable->scope_end;
  return base->owner == NULL || (base->flags & GERM_VARIABLE_PARAMETER) ||
         (cut->kind == GERM_CUT_EXIT && base == cut->procedure->result);
}

bool germ_cut_sees(const GermProgram *program, const GermCut *cut, const GermVariable *variable) {
  if (!in_scope(cut, variable_of(variable)))
    return false;
  /* A local hides a global of its name, and an earlier local. Equal names share an address. */
  const GermProcedure *procedure = cut->procedure;
  uint32_t first = variable->owner != NULL ? variable_of(variable)->slot + 1 : 0;
  for (uint32_t i = first; i < procedure->local_count; i++)
    if (procedure->locals[i]->name == variable->name &&
        in_scope(cut, variable_of(procedure->locals[i])))
      return false;
  return program_owns(program, variable);
}

typedef struct Changes {
  const GermProgram *program;
  GHashTable *seen; /* Variables and procedures. */
  GPtrArray *variables, *callees;
  bool in_callee;
} Changes;

static void add_change(Changes *self, const GermVariable *variable) {
  if ((variable->owner == NULL || !self->in_callee) &&
      g_hash_table_add(self->seen, (gpointer)variable))
    g_ptr_array_add(self->variables, (gpointer)variable);
}

static void scan_block(Changes *self, const GermStatement *block);

static void scan_statement(Changes *self, const GermStatement *statement) {
  if (statement->variable != NULL)
    add_change(self, statement->variable);
  if (statement->kind == GERM_TRY)
    add_change(self, germ_program_thrown(self->program));
  if (statement->callee != NULL && g_hash_table_add(self->seen, (gpointer)statement->callee))
    g_ptr_array_add(self->callees, (gpointer)statement->callee);
  scan_block(self, statement->prelude);
  scan_block(self, statement->body);
  scan_block(self, statement->otherwise);
  scan_block(self, statement->latch);
}

static void scan_block(Changes *self, const GermStatement *block) {
  for (; block != NULL; block = block->next)
    scan_statement(self, block);
}

static int by_index(gconstpointer left, gconstpointer right) {
  const GermVariable *a = *(const GermVariable *const *)left;
  const GermVariable *b = *(const GermVariable *const *)right;
  return (a->index > b->index) - (a->index < b->index);
}

static const GermVariable **find_changes(const GermProgram *program, const GermCut *cut) {
  Changes self = {program, g_hash_table_new(NULL, NULL), g_ptr_array_new(), g_ptr_array_new(),
                  false};
  if (cut->kind == GERM_CUT_LOOP)
    scan_statement(&self, cut->loop);
  else if (cut->kind == GERM_CUT_EXIT)
    scan_block(&self, cut->procedure->body);
  self.in_callee = true;
  for (size_t i = 0; i < self.callees->len; i++)
    scan_block(&self, ((const GermProcedure *)g_ptr_array_index(self.callees, i))->body);
  g_hash_table_destroy(self.seen);
  g_ptr_array_unref(self.callees);
  g_ptr_array_sort(self.variables, by_index);
  g_ptr_array_add(self.variables, NULL);
  return (const GermVariable **)g_ptr_array_free(self.variables, FALSE);
}

const GermVariable *const *germ_cut_changes(const GermProgram *program, const GermCut *cut) {
  Cut *own = g_ptr_array_index(program->cuts, cut->index);
  if (own->changes == NULL) {
    own->changes = find_changes(program, cut);
    g_ptr_array_add(program->allocations, (gpointer)own->changes);
  }
  return own->changes;
}
