#include "storage.h"

#include "bounds.h"
#include "effects.h"
#include "ghosts.h"
#include "overflow.h"
#include "reentrancy.h"
#include "sends.h"

static GermTerm stored_at(Lowering *self, GermTerm slot) {
  return TERM(SELECT, read_state(self, self->globals->storage), slot);
}

GermTerm storage_read_slot(Lowering *self, GermTerm slot) {
  reentrancy_on_read(self, slot);
  return stored_at(self, slot);
}

GermTerm storage_read(Lowering *self, const Node *path) {
  Place place = lower_place(self, path);
  GermTerm stored = storage_read_slot(self, place.slot);
  GermTerm mirrored = ghosts_read(self, &place);
  return mirrored != GERM_NO_TERM ? mirrored : stored;
}

void storage_write(Lowering *self, const Place *place, GermTerm distance, Value value) {
  const Globals *globals = self->globals;
  GermTerm slot = word_wrap(self->words, TERM(ADD, place->slot, distance));
  sends_look_at(self, value.sends);
  effects_attempt(self, GERM_TRUE);
  effects_count(self, GERM_TRUE);
  check_bounds(self, place, distance, TERM(NE, value.term, stored_at(self, slot)));
  wraps_spend(self, value.wraps);
  reentrancy_on_write(self, place->node, slot);
  if (self->is_exact)
    NOTE(NOTE_STORE, slot, value.term);
  bool is_direct = slot == place->slot;
  if (self->front->ghosts->len > 0) { /* Both terms may read a ghost. */
    slot = pin(self, slot);
    value.term = pin(self, value.term);
  }
  ghosts_on_write(self, is_direct ? place : NULL, slot, value.term);
  assign(self, globals->storage, TERM(STORE, globals->storage->symbol, slot, value.term));
}

GermTerm storage_sum(Lowering *self, const Node *path) {
  Place place = is_storage(self, path) ? lower_partial_place(self, path) : (Place){0};
  const Field *field = place.field;
  if (field == NULL || place.count == field_index_count(field)) {
    FAIL(path, "`sum` needs an array in storage, such as `self.balances`");
    return NUMBER(0);
  }
  uint32_t outer = field_index_count(field->parent);
  if (!field->is_hashed && place.count >= outer) {
    GermTerm slots = place.count == outer ? field->slots : field->strides[place.count - outer - 1];
    return TERM(SUM, read_state(self, self->globals->storage), place.slot,
                TERM(ADD, place.slot, slots));
  }
  if (place.count > 0)
    FAIL(path, "`sum` can take all of `%s`, but not a part", path_of(self, field));
  return ghosts_sum(self, field);
}
