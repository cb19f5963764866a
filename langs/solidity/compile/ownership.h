/* Tells a project's own sources in a build-info file from its libraries, tests and scripts. The
 * file does not say, so this goes by the folders that each tool has by default. */
#ifndef SOLIDITY_OWNERSHIP_H
#define SOLIDITY_OWNERSHIP_H

#include <glib.h>

/* Those keys of `sources`, sorted and borrowed. `format` is the file's "_format". */
GPtrArray *ownership_own_names(const char *format, GHashTable *sources);
/* Without the "project/" that Hardhat 3 puts first. */
const char *ownership_inner_name(const char *name);

#endif
