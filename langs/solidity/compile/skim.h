/* Finds the members of a JSON object without parsing their values, most of which are not wanted.
 * A value's inside is checked only when it is parsed. */
#ifndef SOLIDITY_SKIM_H
#define SOLIDITY_SKIM_H

#include <glib.h>
#include <jansson.h>
#include <stdbool.h>

/* A value's text. Both are NULL if there is no such value. */
typedef struct Slice {
  const char *begin, *end;
} Slice;

typedef enum Flaw { FLAW_NONE, FLAW_CUT_OFF, FLAW_MALFORMED } Flaw;

/* From names to slices of `object`. It is empty if there is a flaw; `flaw` may be NULL. */
GHashTable *skim_object(Slice object, Flaw *flaw);
Slice skim_member(GHashTable *members, const char *name);
/* One member of an object. */
Slice skim_into(Slice object, const char *name);
/* A new reference; NULL if the value is missing or malformed. */
json_t *skim_parse(Slice value);

#endif
