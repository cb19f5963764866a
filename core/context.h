/* Inside a context. Each part of the core keeps its own state behind one pointer. */
#ifndef CORE_CONTEXT_H
#define CORE_CONTEXT_H

#include "term/table.h"

#include <glib.h>
#include <stdatomic.h>

typedef struct TermStore TermStore;

/* State that its part creates on first use. */
typedef struct ContextPart {
  void *data;
  void (*release)(void *data);
} ContextPart;

struct GermContext {
  TermStore *terms;
  ContextPart texts; /* Sources, spans and diagnostics. */
  ContextPart z3;    /* The in-process solver, which all the context's queries share. */
  bool lacks_z3;     /* It was looked for, and the diagnostics say so. */
  TermTable refuted; /* Conditions that a refuter has shown never to hold. */
  GHashTable *options;
  char *error;
  int64_t deadline; /* In monotonic microseconds; 0 for none. */
  uint64_t memory_limit;
  bool tool_outgrew_limit;
  struct GermToolbox *toolbox; /* Borrowed; may be NULL. */
  atomic_bool interrupted;
};

#endif
