/* A solver program behind two pipes. It may hang, die or say anything at any time. */
#ifndef CORE_SOLVER_PROCESS_H
#define CORE_SOLVER_PROCESS_H

#include "solver/reply.h"

typedef struct Process {
  GPid id; /* Also that of its process group; 0 if it is not running. */
  int input, output;
} Process;

typedef enum Exchange {
  EXCHANGE_REPLIED, /* The reply is complete or malformed. */
  EXCHANGE_EARLY,   /* It spoke before it had the whole request. */
  EXCHANGE_DIED,
  EXCHANGE_LATE, /* The deadline or one of the context's limits came first. */
} Exchange;

/* No shell is involved. */
bool process_start(Process *self, char **command, GError **error);
/* Kills it with all that it started, and says how it ended: "exit status 3", say. */
char *process_stop(Process *self);

/* Sends the request and reads one reply, until `deadline` in monotonic microseconds. */
Exchange process_exchange(const Process *self, const GermContext *context, const GString *request,
                          int64_t deadline, Reply *reply);

#endif
