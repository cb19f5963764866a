/* One line on standard error that says how far the work is. It shows only on a terminal, and only
 * once the work has taken a moment. */
#ifndef CLI_ANALYZE_PROGRESS_H
#define CLI_ANALYZE_PROGRESS_H

#include "../verdict.h"

#include <stdbool.h>
#include <stdint.h>

enum { PROGRESS_INTERVAL_MS = 100 };

typedef struct Progress {
  bool enabled, visible;
  size_t total;
  int64_t started, drawn;
} Progress;

Progress progress_begin(size_t total);
/* Of the files done, `skipped` took no time. */
void progress_show(Progress *self, const Tally *done, size_t skipped);
/* Call before writing anything else. */
void progress_hide(Progress *self);

#endif
