#include "steps.h"

enum { STEP_BITS = 64 };
static const uint32_t STRIDE_BITS[] = {16, 128};

void steps_declare(Lowering *self) {
  if (!self->needs->steps)
    return;
  const GermVariable *steps = germ_declare_global(
      self->program, STEPS_NAME, germ_type_word(self->context, STEP_BITS, false), 0, self->span);
  self->globals->steps = steps;
  state_assumption(self, "A run has fewer than 2^64 transactions, self-calls and iterations.");
  /* A total that grows by more than 1 at a time stays below one of these. */
  for (size_t i = 0; i < G_N_ELEMENTS(STRIDE_BITS); i++)
    germ_declare_view(self->program, STEPS_NAME, TERM(MUL, steps->symbol, TWO_TO(STRIDE_BITS[i])),
                      GERM_NO_TERM, GERM_NO_TERM, GERM_NO_TERM);
}

void steps_count(Lowering *self) {
  const GermVariable *steps = self->globals->steps;
  if (steps == NULL)
    return;
  GermTerm next = TERM(ADD, steps->symbol, NUMBER(1));
  assume(self, TERM(LT, next, TWO_TO(STEP_BITS)));
  assign(self, steps, word_clamp(self->words, steps->type, next));
}

GermTerm steps_read(Lowering *self) {
  self->needs->steps = true;
  return self->globals->steps != NULL ? read_state(self, self->globals->steps) : NUMBER(0);
}
