/* Inside a build: its source units, as solc calls files. */
#ifndef SOLIDITY_UNITS_H
#define SOLIDITY_UNITS_H

#include "build.h"

#include <glib.h>

typedef struct Unit {
  BuildFile file; /* Whose tree, name and text belong to the unit. */
  char *path;     /* Absolute, of a file that was read; as it is shown, of an embedded one. */
  const GermSource *source; /* An embedded one gets it on first need. */
} Unit;

struct Build {
  GermContext *context;
  const GermSource *origin; /* What the user named. */
  bool is_embedded;         /* The origin is a build-info file. */
  bool uses_ir;
  GPtrArray *units;
  GHashTable *by_name, *by_id;
};

Build *units_new(GermContext *context, const GermSource *origin);
/* Takes the three strings. No unit may have the name yet. */
Unit *units_add(Build *self, char *name, char *path, char *text, size_t length);
/* NULL if there is none, or if `name` is NULL. */
Unit *units_find(const Build *self, const char *name);
/* By solc's offsets. GERM_NO_SPAN if `unit` is NULL or the range is not within it. */
GermSpan units_span(Build *self, Unit *unit, int64_t begin, int64_t end);

/* Adds an error that has no place, and returns false. */
bool units_fail(const Build *self, const char *format, ...) GERM_PRINTF(2, 3);

#endif
