/* Places in storage, and reading them. A reference that a variable holds may lead to any region of
 * its type, or into slots, so a place has alternatives. Its terms are a key and a region's tag. */
#ifndef SOLIDITY_PLACES_H
#define SOLIDITY_PLACES_H

#include "../regions.h"
#include "lowering.h"

typedef struct Spot {
  GermTerm applies;
  const Region *region; /* NULL for slots. */
  GermTerm key;         /* Or the slot. */
  GermTerm offset;      /* In the slot, in bytes. */
} Spot;

/* Just one of its spots applies. */
typedef struct Place {
  const Type *type;
  Space space;
  size_t count;
  Spot spots[];
} Place;

const Place *place_of_root(Lowering *self, const Root *root);
const Place *place_in_slots(Lowering *self, const Type *type, GermTerm slot);
const Place *place_of_terms(Lowering *self, const Type *type, GermTerm key, GermTerm tag);
void place_terms(Lowering *self, const Place *place, GermTerm *key, GermTerm *tag);
const Place *pin_place(Lowering *self, const Place *place);
/* With that spot alone. */
const Place *place_at_spot(Lowering *self, const Place *place, size_t index);

/* The first two emit nothing. An index is taken to be in bounds. */
const Place *place_member(Lowering *self, const Place *place, size_t index);
const Place *place_element(Lowering *self, const Place *place, GermTerm index);
const Place *place_entry(Lowering *self, const Place *place, Value key);

/* The value there, or a reference to the object there. Emits nothing. */
Value value_at(Lowering *self, const Place *place);
GermTerm place_length(Lowering *self, const Place *place);
Bytes place_bytes(Lowering *self, const Place *place);

#endif
