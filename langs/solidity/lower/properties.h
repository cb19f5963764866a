/* The properties that `//@` comments state. Each has a check, which no analysis can decide. */
#ifndef SOLIDITY_PROPERTIES_H
#define SOLIDITY_PROPERTIES_H

#include "lowering.h"

/* Emit this at the start of main. */
void declare_properties(Lowering *self);

#endif
