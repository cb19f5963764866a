/* Further results, lowered to hidden globals. Nothing runs between the return that sets them and
 * the caller's reading them, so one set for each procedure also serves a recursion. */
#include "program.h"

#include <germ/walk.h>

static FurtherResult further_result(const GermBuilder *self, size_t index) {
  return g_array_index(self->further_results, FurtherResult, index);
}

const GermVariable *germ_declare_further_result(GermBuilder *self, const char *name,
                                                GermType type) {
  GermProgram *program = self->program;
  GermSpan span = self->procedure.span;
  program_require(program, !self->results_fixed, "a result is declared after a return or a call");
  FurtherResult result = {.local = germ_declare_local(self, name, type, 0, span)};
  result.carrier = germ_declare_global(program, name, type, GERM_VARIABLE_HIDDEN, span);
  Variable *carrier = g_ptr_array_index(program->variables, result.carrier->index);
  carrier->returned_by = &self->procedure;
  g_array_append_val(self->further_results, result);
  return result.local;
}

void builder_hand_over_results(GermBuilder *self) {
  uint32_t owner = self->owner;
  self->owner = 0;
  self->results_fixed = true;
  for (size_t i = 0; i < self->further_results->len; i++) {
    FurtherResult result = further_result(self, i);
    germ_emit_assign(self, GERM_NO_SPAN, result.carrier, result.local->symbol);
  }
  self->owner = owner;
}

/* Of a recursive call a cut run knows only what the exit says, and callers read the carriers. */
GermTerm builder_carried_condition(const GermBuilder *self, GermTerm condition) {
  if (self->further_results->len == 0)
    return condition;
  GermRewriter *rewriter =
      germ_rewriter_new(self->program->context, GERM_REWRITE_VERBATIM, NULL, NULL);
  for (size_t i = 0; i < self->further_results->len; i++) {
    FurtherResult result = further_result(self, i);
    germ_rewriter_bind(rewriter, result.local->symbol, result.carrier->symbol);
  }
  condition = germ_rewrite(rewriter, condition);
  germ_rewriter_free(rewriter);
  return condition;
}

void germ_emit_call_for(GermBuilder *self, GermSpan span, const GermVariable *const *results,
                        size_t result_count, const GermProcedure *callee, const GermTerm *arguments,
                        size_t count) {
  GermProgram *program = self->program;
  bool known = callee != NULL && germ_program_procedure(program, callee->index) == callee;
  size_t first = known && callee->result != NULL && result_count > 0;
  germ_emit_call(self, span, first ? results[0] : NULL, callee, arguments, count);
  const GermBuilder *source = known ? g_ptr_array_index(program->builders, callee->index) : NULL;
  if (source == NULL ||
      !program_require(program, result_count - first <= source->further_results->len,
                       "a call takes a result that there is not"))
    return;
  for (size_t i = first; i < result_count; i++)
    if (results[i] != NULL)
      germ_emit_assign(self, span, results[i], further_result(source, i - first).carrier->symbol);
}
