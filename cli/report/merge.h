/* Makes one batch of several files of results. */
#ifndef CLI_REPORT_MERGE_H
#define CLI_REPORT_MERGE_H

#include <jansson.h>

/* Two arrays, both for json_decref(). */
typedef struct Merged {
  json_t *results; /* The last result for each file, in the order of their names. */
  json_t *gaps;    /* Sentences about unreadable input and missing or unfinished shards. */
} Merged;

/* `paths` ends with NULL. */
Merged merge_results(char **paths);

#endif
