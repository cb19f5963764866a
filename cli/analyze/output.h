/* Prints results in the order of their files, though workers end in any order. */
#ifndef CLI_ANALYZE_OUTPUT_H
#define CLI_ANALYZE_OUTPUT_H

#include "../verdict.h"
#include "settings.h"

typedef struct Output Output;

Output *output_new(const Settings *settings);
/* Takes the result for a file. One that an earlier run left is printed only in SARIF, which is one
 * document about all files. */
void output_add(Output *self, guint file, json_t *result, bool earlier);
/* Prints what is left and the summary, and frees the output. */
void output_finish(Output *self, const Tally *done, size_t earlier);

/* A result as a line, with its line end. For g_free(). */
char *result_line(const json_t *result);

#endif
