/* The interpreter's fast lane, for a concrete run whose steps nobody watches. It keeps its place in
 * a register and calls nothing. Whatever it cannot finish it leaves, untouched, to execute.c. */
#include "evaluate.h"

bool sprint_allowed(const GermRun *self) {
  GermEventKind unreported =
      GERM_EVENT_STEP | GERM_EVENT_READ | GERM_EVENT_WRITE | GERM_EVENT_BRANCH;
  return self->state.concrete && !(self->wanted & unreported);
}

HOT_INLINE GermTerm evaluate_plain(const GermState *state, const Expression *expression) {
  load_variables(state, expression);
  for (Operation *step = expression->operations, *end = expression->operations_end; step != end;
       step++) {
    GermTerm value = evaluate_small(step);
    step->value = value;
    if (G_UNLIKELY(value == GERM_NO_TERM) || step + 1 == end)
      return value;
  }
  return *expression->result;
}

/* Returns the next instruction, or NULL. `laps` says how many iterations may still begin. */
HOT_INLINE const Instruction *step(GermRun *self, const GermState *state, const Instruction *at,
                                   uint64_t *laps) {
  if (at->opcode == DO_JUMP)
    return at->target + (at->target->opcode == DO_ARRIVE && !(self->wanted & GERM_EVENT_ARRIVE));
  if (!at->plain)
    return NULL;
  GermTerm value = evaluate_plain(state, &at->expression);
  if (value == GERM_NO_TERM)
    return NULL;
  if (at->opcode == DO_ASSIGN) {
    store_variable(state, at, value);
    return at + 1;
  }
  if (at->opcode == DO_CHECK)
    return value == GERM_TRUE && !(self->wanted & GERM_EVENT_CHECK) ? at + 1 : NULL;
  if (value == GERM_FALSE)
    return at->target;
  if (at->opcode == DO_TEST) {
    if (*laps == 0)
      return NULL;
    --*laps;
    self->loops[at->loop->number].begun++;
  }
  return at + 1;
}

void sprint(GermRun *self) {
  const GermState state = self->state;
  uint64_t allowance = MIN(self->fuel - self->fuel_used, TICKS_PER_POLL);
  uint64_t laps = allowance;
  const Instruction *at = self->next;
  for (const Instruction *next = NULL; (next = step(self, &state, at, &laps)) != NULL;)
    at = next;
  self->next = at;
  self->fuel_used += allowance - laps;
  self->ticks += allowance - laps;
}
