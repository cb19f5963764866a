#include "table.h"

#include <glib.h>

static TableSlot *find_slot(const TermTable *self, GermTerm first, GermTerm second) {
  size_t mask = self->capacity - 1;
  for (size_t at = hash_step(hash_step(0, first), second) & mask;; at = (at + 1) & mask) {
    TableSlot *slot = &self->slots[at];
    if (slot->first == GERM_NO_TERM || (slot->first == first && slot->second == second))
      return slot;
  }
}

static void grow(TermTable *self) {
  TermTable old = *self;
  self->capacity = MAX(old.capacity * 2, 32);
  self->slots = g_new0(TableSlot, self->capacity);
  for (size_t i = 0; i < old.capacity; i++)
    if (old.slots[i].first != GERM_NO_TERM)
      *find_slot(self, old.slots[i].first, old.slots[i].second) = old.slots[i];
  g_free(old.slots);
}

uint64_t table_get_pair(const TermTable *self, GermTerm first, GermTerm second) {
  return self->count == 0 ? 0 : find_slot(self, first, second)->value;
}

void table_set_pair(TermTable *self, GermTerm first, GermTerm second, uint64_t value) {
  if (self->count * 3 >= self->capacity * 2)
    grow(self);
  TableSlot *slot = find_slot(self, first, second);
  self->count += slot->first == GERM_NO_TERM;
  *slot = (TableSlot){first, second, value};
}

void table_clear(TermTable *self) {
  g_free(self->slots);
  *self = (TermTable){0};
}
