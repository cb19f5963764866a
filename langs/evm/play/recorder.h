/* Writes down a witness of the open program as a scenario. */
#ifndef EVM_RECORDER_H
#define EVM_RECORDER_H

#include "notes.h"

#include <germ/witness.h>

/* It ends with the transaction in which the check fails. NULL if no scenario can say it. Either way
 * `doubt` gets the first thing in the run that a scenario may not reproduce. See write_call() of
 * the dialect for `exactly`. */
json_t *record_witness(const Chain *chain, const GermCheck *check, const GermWitness *witness,
                       bool exactly, Doubt *doubt);

#endif
