/* Listens to the exact program, and tells who called what and which variables changed. */
#ifndef EVM_NARRATOR_H
#define EVM_NARRATOR_H

#include "notes.h"

#include <germ/run.h>

typedef struct Step {
  GermSpan span;
  uint32_t depth;
  char *text;
  bool starts_transaction;
  /* Of a step that changes a variable; else NULL. */
  char *name, *value;
  GermAddress block;
} Step;

typedef struct Narrator {
  GArray *steps;
  GPtrArray *failed; /* The checks that have failed, in order and each once. */
  Doubt doubt;       /* The first before `focus` fails. */
  Doubt guess;       /* The last before it does. */
  GermSpan place;    /* Where it first fails in the last transaction, if a note says so. */
  char *landing;     /* The variable that the write which `focus` objects to has reached. */
  struct Telling *telling;
} Narrator;

/* With a `focus`, no other check is mentioned. */
void narrator_init(Narrator *self, const Chain *chain, const Model *model, GermRun *run,
                   const GermCheck *focus);
void narrator_clear(Narrator *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Narrator, narrator_clear)

#endif
