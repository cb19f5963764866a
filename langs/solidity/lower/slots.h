/* The state that lies in slots, laid out as the compiler does it. Slots are those of the account
 * whose call is at hand. Writes here do not ask for the call's licence. */
#ifndef SOLIDITY_LOWER_SLOTS_H
#define SOLIDITY_LOWER_SLOTS_H

#include "lowering.h"

GermTerm slot_read(Lowering *self, Space space, GermTerm slot);
void slot_write(Lowering *self, Space space, GermTerm slot, GermTerm word);
Value slot_load(Lowering *self, Space space, const Type *type, GermTerm slot, GermTerm offset);
void slot_store(Lowering *self, Space space, GermTerm slot, GermTerm offset, Value value);
/* Writes `count` slots from `first` on. `word` is a term over slot_fill_index(). */
GermTerm slot_fill_index(Lowering *self, GermTerm first);
void slot_fill(Lowering *self, GermTerm first, GermTerm count, GermTerm word);

/* Where the items of a dynamic array or of long bytes begin. */
GermTerm slot_of_data(Lowering *self, GermTerm slot);
Bytes slot_bytes(Lowering *self, GermTerm slot);
void slot_store_bytes(Lowering *self, GermTerm slot, Bytes bytes);

/* The map of all accounts' slots. */
const GermVariable *slots_of(Lowering *self, Space space);

/* These keep assembly from reaching, unnoticed, state that has a variable of its own. */
void guard_slot(Lowering *self, Space space, GermTerm slot, GermTerm count);
void guard_slot_offset(Lowering *self, GermTerm offset);

#endif
