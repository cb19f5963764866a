/* Writes down a witness of the open program as a scenario. */
#ifndef SERPENT_RECORDER_H
#define SERPENT_RECORDER_H

#include "../model.h"

#include <germ/witness.h>
#include <jansson.h>

/* It ends with the transaction in which the check fails. NULL if no scenario can say it. */
json_t *record_witness(const Unit *unit, const GermCheck *check, const GermWitness *witness);

#endif
