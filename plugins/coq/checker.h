/* Runs coqc on a certificate. */
#ifndef PLUGINS_COQ_CHECKER_H
#define PLUGINS_COQ_CHECKER_H

#include <germ/context.h>
#include <glib.h>

typedef enum Judgement {
  COQ_ACCEPTED,    /* And each theorem is closed under the global context. */
  COQ_REFUSED,     /* Another proof might do. */
  COQ_TOO_SLOW,    /* So might it here. */
  COQ_UNAVAILABLE, /* No coqc, or no libraries. */
} Judgement;

typedef struct Answer {
  Judgement judgement;
  char *output; /* What coqc printed. */
  char *reason; /* For the user, unless it was accepted. */
} Answer;

void answer_clear(Answer *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Answer, answer_clear)

/* Leaves no file behind. Stops after `seconds`, or when the context is exhausted. */
Answer checker_run(GermContext *context, const char *path, unsigned theorems, double seconds);

/* The arguments with which coqc finds the libraries beside this plugin, for g_strfreev(). NULL,
 * with `*reason` set to a constant, if they were not built. */
char **checker_flags(const char **reason);

#endif
