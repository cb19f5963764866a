/* A worker process as its parent sees it. Whatever it does, it yields one result. */
#ifndef CLI_ANALYZE_WORKER_H
#define CLI_ANALYZE_WORKER_H

#include "settings.h"

#include <jansson.h>
#include <sys/types.h>

typedef struct Worker {
  pid_t process; /* 0 while the slot is free. */
  int channel;
  guint file;                /* Index in the settings' paths. */
  int64_t started, deadline; /* In monotonic microseconds. Finish it at the deadline. */
  GString *received;
  bool ended, interrupted;
} Worker;

/* Starts `workers[slot]`, one of settings->jobs. Returns an errno value. */
int worker_start(Worker *workers, size_t slot, const Settings *settings, guint file);
/* Reads a piece of what has come over the channel, without waiting, and returns whether there was
 * one. Sets `ended` once no more can come. */
bool worker_receive(Worker *self);
/* Asks for the verdicts so far, and brings the deadline forward. */
void worker_interrupt(Worker *self);
/* Ends the process and all that it started, frees the slot, and returns the result. */
json_t *worker_finish(Worker *self, const Settings *settings);
/* Collects the programs that workers left behind, and that have ended since. */
void worker_reap_strays(const Worker *workers, size_t count);

#endif
