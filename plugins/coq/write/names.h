/* Makes the source's text harmless in Coq: as names, and as comments. */
#ifndef PLUGINS_COQ_WRITE_NAMES_H
#define PLUGINS_COQ_WRITE_NAMES_H

#include <glib.h>
#include <stdint.h>

/* Hands out identifiers that differ from each other, from Coq's keywords and from every word that
 * a certificate takes from the libraries. */
typedef struct Names Names;

Names *names_new(void);
void names_free(Names *self);

/* A new identifier, as near to the wish as may be. It lives as long as `self`. */
const char *names_fresh(Names *self, const char *wish, ...) G_GNUC_PRINTF(2, 3);

/* ASCII letters, digits and underscores, starting with a letter; `prefix` goes before a text that
 * would not. For g_free(). */
char *identifier_like(const char *text, const char *prefix);

/* One line of valid UTF-8 that neither ends a comment nor opens a string. For g_free(). */
char *comment_safe(const char *text);

#endif
