/* From a path on the command line to a program, or to a result that says why there is none. */
#ifndef CLI_INPUT_H
#define CLI_INPUT_H

#include "command.h"

#include <jansson.h>

/* For --lang, whose `name` may be NULL. Returns false, having said why. */
bool input_choose_language(GermHost *host, const char *name, const GermPlugin **out);

/* `chosen` if it is not NULL, else the language of the path's suffix, else NULL. */
const GermPlugin *input_language(GermHost *host, const GermPlugin *chosen, const char *path);

/* Reads a file as text, or as data if the chosen language asks so. NULL after a diagnostic. */
const GermSource *input_read(GermContext *context, const GermPlugin *chosen, const char *path);

/* NULL if `source` is, or on failure; the context's diagnostics then say why. */
GermProgram *input_load(GermHost *host, GermContext *context, const GermPlugin *chosen,
                        const GermSource *source);

/* Parses and frees JSON from the library. */
json_t *adopt_json(char *text);

/* A result with no checks, and with the context's sources and messages. If one of those is an
 * error, so is its verdict. */
json_t *input_result(const GermContext *context, const char *path, const char *verdict);

#endif
