/* Splits a source into lines of tokens. A `#@` comment becomes a line of its own. */
#ifndef SERPENT_SCANNER_H
#define SERPENT_SCANNER_H

#include "tree.h"

typedef struct Line {
  uint32_t indent; /* A tab is one column. */
  bool is_property;
  uint32_t first, end; /* Its tokens; there is at least one. */
} Line;

typedef struct Scan {
  GPtrArray *tokens; /* Of Node. */
  GArray *lines;     /* Of Line. */
} Scan;

/* `use` is the inset that brought the source in, or GERM_NO_SPAN. */
Scan scan_source(Forest *forest, const GermSource *source, GermSpan use);
void scan_clear(Scan *self);

/* Whether the token is a name, a number or a quoted literal. */
bool token_is_operand(const Node *token);

#endif
