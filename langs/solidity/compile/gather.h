/* Reads a Solidity file's imports, and theirs. */
#ifndef SOLIDITY_GATHER_H
#define SOLIDITY_GATHER_H

#include "units.h"

/* Adds a unit for the build's origin, first, and for each file that it needs. Returns the array of
 * remappings by which solc finds just those files; NULL after a diagnostic. */
json_t *gather_units(Build *build);

#endif
