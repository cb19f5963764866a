#include "fold.h"

typedef struct Visit {
  GermTerm term;
  GermTerm diversion; /* Takes the place of all operands. */
  uint32_t next;      /* The operand to visit next. */
} Visit;

/* The terms under way, and the results of their operands so far. */
typedef struct Stacks {
  Visit *visits;
  uint64_t *results;
  size_t visit_count, result_count, capacity;
} Stacks;

static void make_room(Stacks *stacks) {
  if (MAX(stacks->visit_count, stacks->result_count) < stacks->capacity)
    return;
  stacks->capacity = MAX(stacks->capacity * 2, 32);
  stacks->visits = g_renew(Visit, stacks->visits, stacks->capacity);
  stacks->results = g_renew(uint64_t, stacks->results, stacks->capacity);
}

static void begin(Fold *self, Stacks *stacks, GermTerm term) {
  uint64_t result = table_get(&self->results, term);
  GermTerm diversion =
      result == 0 && self->divert != NULL ? self->divert(self->user, term) : GERM_NO_TERM;
  if (result == 0 && diversion == GERM_NO_TERM && self->enter != NULL &&
      (result = self->enter(self->user, term)) != 0)
    table_set(&self->results, term, result);
  make_room(stacks);
  if (result != 0)
    stacks->results[stacks->result_count++] = result;
  else
    stacks->visits[stacks->visit_count++] = (Visit){term, diversion, 0};
}

uint64_t fold_run(Fold *self, GermTerm root) {
  uint64_t result = table_get(&self->results, root);
  if (result != 0)
    return result;
  Stacks stacks = {0};
  begin(self, &stacks, root);
  while (stacks.visit_count > 0) {
    Visit *visit = &stacks.visits[stacks.visit_count - 1];
    bool diverted = visit->diversion != GERM_NO_TERM;
    uint32_t arity = diverted ? 1 : arity_of(self->context, visit->term);
    if (visit->next < arity) {
      uint32_t index = visit->next++;
      begin(self, &stacks,
            diverted ? visit->diversion : operand_of(self->context, visit->term, index));
      continue;
    }
    stacks.result_count -= arity;
    const uint64_t *operands = stacks.results + stacks.result_count;
    result = diverted ? operands[0] : self->leave(self->user, visit->term, operands);
    if (result == 0)
      break;
    table_set(&self->results, visit->term, result);
    stacks.visit_count--;
    make_room(&stacks);
    stacks.results[stacks.result_count++] = result;
  }
  result = stacks.visit_count == 0 ? stacks.results[0] : 0;
  g_free(stacks.visits);
  g_free(stacks.results);
  return result;
}
