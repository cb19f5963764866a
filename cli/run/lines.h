/* Lines of a program's sources, as the user names them. */
#ifndef CLI_RUN_LINES_H
#define CLI_RUN_LINES_H

#include <germ/source.h>

/* All 0 for no place. */
typedef struct Line {
  const GermSource *source;
  uint32_t number;
} Line;

/* Through any macro or inclusion, to where that was used. */
Line line_of(const GermContext *context, GermSpan span);
/* The outermost line of that source among those that brought the span in, or 0. */
uint32_t line_in(const GermContext *context, GermSpan span, const GermSource *source);
/* As results spell it, for g_free(); NULL for the file that was named on the command line. */
char *line_file(const GermContext *context, Line line);

/* Reads LINE or FILE:LINE, where FILE may leave out leading folders. Returns false, having said
 * why. */
bool line_parse(const GermContext *context, const char *text, Line *out);

#endif
