/* Asks the compiler, or the cache, for the syntax trees of a Solidity file and its imports. */
#ifndef SOLIDITY_STANDARD_JSON_H
#define SOLIDITY_STANDARD_JSON_H

#include "units.h"

/* Fills an empty build. False after a diagnostic. */
bool compile_origin(Build *build);

#endif
