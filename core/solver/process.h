/* A program behind pipes, such as a solver. It may hang, die or say anything at any time. */
#ifndef CORE_SOLVER_PROCESS_H
#define CORE_SOLVER_PROCESS_H

#include <germ/context.h>
#include <glib.h>

typedef struct Process {
  GPid id; /* Also that of its process group; 0 if it is not running. */
  int input, output;
  int errors;   /* -1 unless they are heard. */
  int lifeline; /* The kernel kills the group when the last copy of this is closed. */
} Process;

typedef enum ProcessFlags {
  PROCESS_HEAR_ERRORS = 1,
  PROCESS_OUTLIVES_THREAD = 2, /* Whoever holds the lifeline keeps it alive. */
} ProcessFlags;

/* No shell is involved. */
bool process_start(Process *self, char **command, ProcessFlags flags, GError **error);
/* Kills it with all that it started, and says how it ended: "exit status 3", say. */
char *process_stop(Process *self);
/* Closes our ends, once another holds copies of them. */
void process_let_go(Process *self);
/* The resident memory of it and all that it started. This reads all of /proc. */
uint64_t process_memory(const Process *self);

typedef struct Dialogue {
  const char *request;
  size_t length;
  bool is_last; /* Its input is closed after the request, which it need not read. */
  /* Gets the output piece by piece, and returns true once it has a whole reply. */
  bool (*hear)(void *listener, const char *bytes, size_t count);
  void *listener;
  GString *errors;  /* With PROCESS_HEAR_ERRORS, gets the start of its standard error. */
  int64_t deadline; /* In monotonic microseconds. */
  uint64_t memory;  /* The limit on process_memory(), or 0. */
} Dialogue;

typedef enum Exchange {
  EXCHANGE_REPLIED,
  EXCHANGE_EARLY, /* It replied before it had the whole request. */
  EXCHANGE_DIED,  /* Or closed its output. */
  EXCHANGE_LATE,  /* The deadline or one of the context's limits came first. */
  EXCHANGE_TOO_BIG,
} Exchange;

/* Sends the request and reads one reply. */
Exchange process_exchange(Process *self, const GermContext *context, const Dialogue *dialogue);
/* Waits for its end, so that process_stop() tells its own status. False if a limit came first. */
bool process_await(const Process *self, const GermContext *context, int64_t deadline);

#endif
