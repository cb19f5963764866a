/* Keeps a user's text from becoming markup, in XML and HTML. */
#ifndef CLI_REPORT_MARKUP_H
#define CLI_REPORT_MARKUP_H

#include <stdio.h>

/* Both take valid UTF-8, and write U+FFFD for a character that XML cannot hold. */
void markup_text(const char *text, FILE *out);
/* Writes ` name="value"`. */
void markup_attribute(const char *name, const char *value, FILE *out);

#endif
