/* Shows a run as it goes: the memory at breakpoints, and the trace. */
#ifndef CLI_RUN_WATCH_H
#define CLI_RUN_WATCH_H

#include "../command.h"

#include <jansson.h>

typedef struct Watch Watch;

/* What it sees goes to "breaks" and "trace" in `report`, or if that is NULL, to standard output. */
Watch *watch_new(const GermProgram *program, GermRun *run, json_t *report);
void watch_free(Watch *self);

/* Stops before a line, as line_parse() reads it, and at each test of a loop there. A line with no
 * code stands for the next that has some, or for the end. Returns false, having said why. */
bool watch_break(Watch *self, const char *line);
void watch_trace(Watch *self);

#endif
