/* The `report` command, and the formats that are rendered from results (docs/results.md). */
#ifndef CLI_REPORT_H
#define CLI_REPORT_H

#include "../command.h"

#include <jansson.h>
#include <stdio.h>

Command command_report;

/* `results` is an array with a result for each file. `gaps` is NULL, or an array of sentences that
 * say what the batch lacks. Missing or mistyped fields do no harm. The caller checks `out` for
 * errors. */
typedef void Renderer(const json_t *results, const json_t *gaps, FILE *out);
Renderer report_text, report_sarif, report_junit, report_html;

#endif
