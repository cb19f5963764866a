/* Serpent, as the model of the chain must know it. */
#ifndef SERPENT_DIALECT_H
#define SERPENT_DIALECT_H

#include "evm/chain.h"
#include "read/contract.h"

#include <germ/option.h>

extern const GermOption SERPENT_OPTIONS[];

/* Reads the source and writes the program, which then owns a Chain. */
GermStatus serpent_load(GermProgram *program, const GermSource *source);

#endif
