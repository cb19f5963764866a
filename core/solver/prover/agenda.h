/* Which proposition to decide next: the one most seen in recent conflicts. */
#ifndef CORE_SOLVER_PROVER_AGENDA_H
#define CORE_SOLVER_PROVER_AGENDA_H

#include "scratch.h"

typedef struct Standing {
  double activity;
  uint32_t place; /* In the heap, counted from 1; 0 if absent. */
} Standing;

/* All zero is empty. */
typedef struct Agenda {
  LIST(Standing) standings;
  LIST(uint32_t) heap;
  double bonus; /* Added to each rise, and growing, so that old conflicts fade. */
} Agenda;

/* Has no effect on a proposition that has never been raised. */
void agenda_offer(Agenda *self, Scratch *scratch, uint32_t proposition);
/* 0 if it is empty. */
uint32_t agenda_take(Agenda *self);
void agenda_raise(Agenda *self, Scratch *scratch, uint32_t proposition);
void agenda_age(Agenda *self);

#endif
