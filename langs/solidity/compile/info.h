/* Reads the build-info files of Foundry and Hardhat, which hold solc's input and output. */
#ifndef SOLIDITY_INFO_H
#define SOLIDITY_INFO_H

#include "units.h"

/* Whether the source is JSON, or is named so, and therefore not Solidity. */
bool info_is_meant(const GermSource *source);
/* Fills an empty build with the project's own files and what they import. False after a diagnostic.
 */
bool info_read(Build *build);

#endif
