/* Shows a place of docs/results.md as compilers do. `file` is the result's own. */
#ifndef CLI_QUOTE_H
#define CLI_QUOTE_H

#include "paint.h"

/* "a.imp:3:5: LABEL: MESSAGE", the line with a caret under the place, and the same for each macro
 * use that led there. */
void quote_message(const char *file, const json_t *place, Style style, const char *label,
                   const char *message, FILE *out);
/* Just "a.imp:3:5: ". */
void quote_position(const char *file, const json_t *place, FILE *out);
/* The place's line without its indentation if `whole` and it fits; else as much of the place itself
 * as does. For g_free(). */
char *quote_code(const json_t *place, bool whole, int width);

#endif
