#include "lines.h"

#include "../command.h"

#include <string.h>

Line line_of(const GermContext *context, GermSpan span) {
  GermPosition at = germ_span_position(context, span);
  while (at.use != GERM_NO_SPAN)
    at = germ_span_position(context, at.use);
  return (Line){at.source, at.line};
}

uint32_t line_in(const GermContext *context, GermSpan span, const GermSource *source) {
  uint32_t line = 0;
  while (span != GERM_NO_SPAN) {
    GermPosition at = germ_span_position(context, span);
    line = at.source == source ? at.line : line;
    span = at.use;
  }
  return line;
}

char *line_file(const GermContext *context, Line line) {
  if (line.source == NULL || line.source == germ_source_at(context, 0))
    return NULL;
  return germ_path_to_text(germ_source_name(line.source));
}

/* NULL, having said why, unless the name fits just one. */
static const GermSource *find_source(const GermContext *context, const char *name,
                                     const char *text) {
  g_autofree char *whole = g_canonicalize_filename(name, NULL);
  g_autofree char *tail = g_strconcat("/", name, NULL);
  const GermSource *source = NULL, *found = NULL;
  bool several = false;
  for (uint32_t i = 0; (source = germ_source_at(context, i)) != NULL; i++) {
    g_autofree char *path = g_canonicalize_filename(germ_source_name(source), NULL);
    if (g_str_equal(path, whole))
      return source;
    if (g_str_has_suffix(path, tail)) {
      several |= found != NULL;
      found = source;
    }
  }
  if (found != NULL && !several)
    return found;
  command_fail("--break %s: the program has %s of that name", text,
               several ? "several sources" : "no source");
  return NULL;
}

static uint32_t count_lines(const char *text) {
  uint32_t lines = 0;
  for (; *text != '\0'; text++)
    lines += *text == '\n' || text[1] == '\0';
  return lines;
}

bool line_parse(const GermContext *context, const char *text, Line *out) {
  const char *colon = strrchr(text, ':');
  uint64_t number = 0;
  if (!command_number("--break", colon != NULL ? colon + 1 : text, 1, UINT32_MAX, &number))
    return false;
  g_autofree char *name = colon != NULL ? g_strndup(text, (gsize)(colon - text)) : NULL;
  *out = (Line){name != NULL ? find_source(context, name, text) : germ_source_at(context, 0),
                (uint32_t)number};
  if (out->source == NULL)
    return false;
  uint32_t lines = count_lines(germ_source_text(out->source));
  if (number > lines + 1)
    command_fail("--break %s: the file has only %u line%s", text, lines, lines == 1 ? "" : "s");
  return number <= lines + 1;
}
