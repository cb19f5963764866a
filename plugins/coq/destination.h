/* Where a certificate goes. No file of another source or of the user's is lost to it. */
#ifndef PLUGINS_COQ_DESTINATION_H
#define PLUGINS_COQ_DESTINATION_H

#include <germ/context.h>

/* Claims NAME.v in the folder of the option "output-dir", where NAME is the source's name made fit
 * for a Coq module; or NAME_2.v and so on, if that file is not this source's certificate. One that
 * was edited is first renamed to end in ".bak". Returns the path, for g_free(), or NULL with the
 * context's error set. */
char *destination_claim(GermContext *context);

/* Writes the text under a heading that names the source. */
GermStatus destination_write(GermContext *context, const char *path, const char *text);

#endif
