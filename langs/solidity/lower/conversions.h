/* Conversions, implicit and explicit. solc has checked that each is allowed. */
#ifndef SOLIDITY_CONVERSIONS_H
#define SOLIDITY_CONVERSIONS_H

#include "lowering.h"

/* An object is copied if it is wanted in memory and lies elsewhere. One that is wanted in storage
 * stays as it is, for the assignment to copy. A part of a tuple that is left out stays too. */
Value convert(Lowering *self, Value value, const Type *type);

#endif
