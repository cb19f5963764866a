/* The procedure that makes one call from outside: it takes the sender, and chooses the rest. */
#ifndef SERPENT_DISPATCH_H
#define SERPENT_DISPATCH_H

#include "lowering.h"

void dispatch_lower(Lowering *self, Routine *transact);
/* Chooses what a sender pays; accept_value() then moves it. */
GermTerm choose_value(Lowering *self);
void accept_value(Lowering *self, GermTerm sender, GermTerm value);

#endif
