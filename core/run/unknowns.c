/* Symbols for choices, named by where they arise. */
#include "run.h"

static uint64_t place_within(GermRun *self, uint64_t outer, uint64_t step) {
  uint64_t place = table_get_pair(&self->places, outer, step);
  if (place == 0) {
    place = self->state.program->builders->len + self->places.count + 1; /* Past the roots. */
    table_set_pair(&self->places, outer, step, place);
  }
  return place;
}

uint64_t run_place(GermRun *self) {
  const Instruction *first = self->code->routines[self->state.procedure->index].first;
  uint64_t place = place_within(self, self->activation.place, (uint64_t)(self->current - first));
  for (const Loop *loop = self->current->loop; loop != NULL; loop = loop->outer)
    place = place_within(self, place, self->loops[loop->number].begun);
  return place;
}

GermTerm run_unknown(GermRun *self, const GermVariable *variable) {
  uint64_t place = run_place(self);
  GermTerm symbol = table_get(&self->symbols, place);
  if (symbol == GERM_NO_TERM) {
    symbol = germ_symbol(self->context, variable->name, variable->type);
    table_set(&self->symbols, place, symbol);
  }
  return symbol;
}
