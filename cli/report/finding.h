/* What SARIF and JUnit both say about a result. */
#ifndef CLI_REPORT_FINDING_H
#define CLI_REPORT_FINDING_H

#include <jansson.h>
#include <stdbool.h>

/* The path of the source that a place in `result` lies in. */
const char *finding_path(const json_t *result, const json_t *place);

/* One line about a check that is not proved: why, or with which inputs it fails. For g_free(). */
char *finding_summary(const json_t *check);

/* Whether the file's verdict is worse than its checks explain, as after a syntax error. */
bool finding_concerns_file(const json_t *result);
/* Why it is. */
const char *finding_file_reason(const json_t *result);

#endif
