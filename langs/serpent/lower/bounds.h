/* The check that a write stays within its array. */
#ifndef SERPENT_BOUNDS_H
#define SERPENT_BOUNDS_H

#include "place.h"

/* The write goes `distance` slots past the place; `changes` says that it alters what is there. */
void check_bounds(Lowering *self, const Place *place, GermTerm distance, GermTerm changes);

#endif
