/* Rules of the form [CONTEXT:]PREFIX=TARGET, which redirect imports. */
#ifndef SOLIDITY_REMAPPINGS_H
#define SOLIDITY_REMAPPINGS_H

#include <glib.h>
#include <stdbool.h>

typedef GPtrArray Remappings;

Remappings *remappings_new(void);
/* False if `rule` is not of the form. */
bool remappings_add(Remappings *self, const char *rule);
/* Adds the lines of a remappings.txt. If one is no rule, sets `*fault` to its offset and fails. */
bool remappings_read(Remappings *self, const char *text, size_t *fault);

/* Where `path` leads from the file `importer`, for g_free(); NULL if no rule applies. The longest
 * context wins, then the longest prefix, then the rule added first. */
char *remappings_apply(const Remappings *self, const char *importer, const char *path);

#endif
