/* Finding the checks that a loop or a call can come before. */
#include "search.h"

/* Marks the block's checks as late from the first loop or call on. Returns whether there was one.
 */
static bool mark_block(Search *self, const GermStatement *block, bool late) {
  for (const GermStatement *statement = block; statement != NULL; statement = statement->next) {
    late |= statement->kind == GERM_LOOP || statement->kind == GERM_CALL;
    if (late && statement->check != NULL)
      self->targets[statement->check->index].late = true;
    const GermStatement *parts[] = {statement->prelude, statement->body, statement->otherwise,
                                    statement->latch};
    for (size_t i = 0; i < G_N_ELEMENTS(parts); i++)
      late = mark_block(self, parts[i], late);
  }
  return late;
}

void search_mark_late(Search *self) {
  const GermProcedure *procedure = NULL;
  for (uint32_t i = 0; (procedure = germ_program_procedure(self->program, i)) != NULL; i++)
    mark_block(self, procedure->body, i != 0);
  const GermCut *cut = NULL;
  for (uint32_t i = 0; (cut = germ_program_cut(self->program, i)) != NULL; i++)
    for (const GermClause *clause = cut->clauses; clause != NULL; clause = clause->next)
      self->targets[clause->check->index].late = true;
}
