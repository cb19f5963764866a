#include "agenda.h"

static const double growth = 1.05;
static const double ceiling = 1e100;

static bool precedes(const Agenda *self, uint32_t first, uint32_t second) {
  double a = self->standings.items[first].activity;
  double b = self->standings.items[second].activity;
  return a > b || (a == b && first < second);
}

static uint32_t at_place(const Agenda *self, uint32_t place) {
  return self->heap.items[place - 1];
}

static void put(Agenda *self, uint32_t proposition, uint32_t place) {
  self->heap.items[place - 1] = proposition;
  self->standings.items[proposition].place = place;
}

static void sift_up(Agenda *self, uint32_t proposition, uint32_t place) {
  for (; place > 1 && precedes(self, proposition, at_place(self, place / 2)); place /= 2)
    put(self, at_place(self, place / 2), place);
  put(self, proposition, place);
}

void agenda_offer(Agenda *self, Scratch *scratch, uint32_t proposition) {
  if (proposition >= self->standings.count || self->standings.items[proposition].activity == 0 ||
      self->standings.items[proposition].place != 0)
    return;
  LIST_ADD(scratch, self->heap, proposition);
  sift_up(self, proposition, self->heap.count);
}

uint32_t agenda_take(Agenda *self) {
  if (self->heap.count == 0)
    return 0;
  uint32_t first = at_place(self, 1);
  uint32_t last = at_place(self, self->heap.count--);
  uint32_t place = 1;
  for (uint32_t child = 2; child <= self->heap.count; place = child, child *= 2) {
    if (child < self->heap.count &&
        precedes(self, at_place(self, child + 1), at_place(self, child)))
      child++;
    if (precedes(self, last, at_place(self, child)))
      break;
    put(self, at_place(self, child), place);
  }
  put(self, last, place);
  self->standings.items[first].place = 0;
  return first;
}

void agenda_raise(Agenda *self, Scratch *scratch, uint32_t proposition) {
  while (self->standings.count <= proposition)
    LIST_ADD(scratch, self->standings, (Standing){0});
  Standing *standing = &self->standings.items[proposition];
  standing->activity += 1 + self->bonus;
  if (standing->place != 0)
    sift_up(self, proposition, standing->place);
}

void agenda_age(Agenda *self) {
  self->bonus = (1 + self->bonus) * growth - 1;
  if (self->bonus < ceiling)
    return;
  for (uint32_t i = 0; i < self->standings.count; i++)
    self->standings.items[i].activity /= ceiling;
  self->bonus = 0;
}
