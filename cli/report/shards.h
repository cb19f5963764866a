/* Finds what a sharded batch lacks, from the `shard` field of the results that it has. */
#ifndef CLI_REPORT_SHARDS_H
#define CLI_REPORT_SHARDS_H

#include <jansson.h>

/* Appends to `gaps` a sentence for each shard that is missing or unfinished. */
void shards_find_gaps(const json_t *results, json_t *gaps);

#endif
