/* From a contract to a program. */
#ifndef SERPENT_LOWER_H
#define SERPENT_LOWER_H

#include "../model.h"

/* Writes the model's program, which it leaves unfinished. False after a diagnostic. */
bool lower_contract(Unit *unit, Model *model);

#endif
