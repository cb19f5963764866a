/* Writes text for people: in colour on a terminal, and never with a user's control characters. */
#ifndef CLI_PAINT_H
#define CLI_PAINT_H

#include "verdict.h"

#include <germ/base.h>
#include <stdio.h>

typedef enum Style { STYLE_PLAIN, STYLE_BOLD, STYLE_DIM, STYLE_GOOD, STYLE_DOUBT, STYLE_BAD } Style;

Style style_of(Verdict verdict);
/* Whether `out` is a terminal that understands escape sequences. */
bool is_terminal(FILE *out);

/* A tab becomes a space, and any other control character, even a line end, U+FFFD. */
void paint(FILE *out, Style style, const char *format, ...) GERM_PRINTF(3, 4);
/* The columns that the first `length` bytes of a text take when painted. */
int painted_width(const char *text, size_t length);

#endif
