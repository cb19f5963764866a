/* From a contract to a program. */
#ifndef SERPENT_LOWER_H
#define SERPENT_LOWER_H

#include "evm/chain.h"

/* Writes the model's program, which it leaves unfinished. False after a diagnostic. */
bool lower_contract(Chain *chain, Model *model);

#endif
