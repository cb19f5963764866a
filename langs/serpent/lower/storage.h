/* Reads and writes of storage, which is one map from slots to words. */
#ifndef SERPENT_STORAGE_H
#define SERPENT_STORAGE_H

#include "place.h"

GermTerm storage_read(Lowering *self, const Node *path);
GermTerm storage_read_slot(Lowering *self, GermTerm slot);
/* Writes `distance` slots past the place, as `save` does. */
void storage_write(Lowering *self, const Place *place, GermTerm distance, Value value);
/* The value of `sum(path)`. */
GermTerm storage_sum(Lowering *self, const Node *path);

#endif
