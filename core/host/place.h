/* Places, messages and sources as docs/results.md describes them. */
#ifndef CORE_HOST_PLACE_H
#define CORE_HOST_PLACE_H

#include <germ/host.h>
#include <jansson.h>

/* A JSON string, even of a path or a plugin's message that is not UTF-8. */
json_t *text_json(const char *text);
/* One line, for germ_free(). Takes the value. */
char *line_of_json(json_t *value);

json_t *place_json(const GermContext *context, GermSpan span);
/* With the text of the span's first line. */
json_t *quoted_place_json(const GermContext *context, GermSpan span);

/* An object with "warnings" and "diagnostics". */
json_t *messages_json(const GermContext *context);
json_t *sources_json(const GermContext *context);

#endif
