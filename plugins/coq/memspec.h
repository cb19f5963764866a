/* `germctl memspec`: writes a memory in the paper's style, a Coq record with one field a block. */
#ifndef PLUGINS_COQ_MEMSPEC_H
#define PLUGINS_COQ_MEMSPEC_H

#include <germ/context.h>

/* The `run` of a GermCommand. */
GermStatus memspec_run(GermContext *context, int count, const char *const *arguments,
                       char **output);

/* The whole file, for g_free(). `specials` are distinct identifiers, and end with NULL. */
char *memspec_text(uint32_t blocks, const char *const *specials);

#endif
