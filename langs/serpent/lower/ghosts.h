/* What the open program keeps beside the storage map, to make it easier to reason about.
 *
 * A hashed array with one index is mirrored in a map from that index, if it is summed or if no
 * other write can reach a hashed slot. Any other sum over slots that are not adjacent is a running
 * total. A write that may hit a hashed slot by another path makes both unknown. */
#ifndef SERPENT_GHOSTS_H
#define SERPENT_GHOSTS_H

#include "place.h"

/* Also names the parts of storage as views. */
void ghosts_declare(Lowering *self);
/* Emit this before the write itself. `place` is NULL if the slot lies past it. */
void ghosts_on_write(Lowering *self, const Place *place, GermTerm slot, GermTerm word);
/* The word at the place by its mirror, or GERM_NO_TERM. */
GermTerm ghosts_read(Lowering *self, const Place *place);
/* Of all the field's words. */
GermTerm ghosts_sum(Lowering *self, const Field *field);

#endif
