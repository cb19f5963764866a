/* Random values that suit a program. */
#ifndef CORE_WITNESS_DRAW_H
#define CORE_WITNESS_DRAW_H

#include "program/program.h"

typedef struct Dice {
  GermContext *context;
  uint64_t state; /* A GRand takes longer to seed than most programs take to sample. */
  uint64_t scale;
  GArray *constants; /* Those of the program. */
} Dice;

void dice_init(Dice *self, const GermProgram *program, uint64_t seed);
void dice_clear(Dice *self);

uint64_t dice_below(Dice *self, uint64_t limit); /* `limit` is not 0. */
GermTerm dice_draw(Dice *self, GermType type);

#endif
