#include "quote.h"

#include <glib.h>
#include <string.h>

/* Where a place lies in its excerpt. */
typedef struct Excerpt {
  const char *text, *begin, *end;
} Excerpt;

static const char *at_column(const json_t *place, const char *text, json_int_t column) {
  json_int_t first = MAX(field_number(place, "excerpt_column"), 1);
  json_int_t offset = column > first ? column - first : 0;
  return g_utf8_offset_to_pointer(text, MIN(offset, g_utf8_strlen(text, -1)));
}

static Excerpt excerpt_of(const json_t *place) {
  const char *text = field_text(place, "excerpt");
  Excerpt excerpt = {text, at_column(place, text, field_number(place, "column")), strchr(text, 0)};
  if (field_number(place, "end_line") == field_number(place, "line"))
    excerpt.end = MAX(at_column(place, text, field_number(place, "end_column")), excerpt.begin);
  return excerpt;
}

void quote_position(const char *file, const json_t *place, FILE *out) {
  if (field_text(place, "file")[0] != '\0')
    file = field_text(place, "file");
  if (g_str_equal(file, "-"))
    file = "<stdin>";
  if (field_number(place, "line") > 0)
    paint(out, STYLE_BOLD, "%s:%lld:%lld:", file, field_number(place, "line"),
          field_number(place, "column"));
  else
    paint(out, STYLE_BOLD, "%s:", file);
  fputc(' ', out);
}

static void quote_line(const json_t *place, Style style, FILE *out) {
  Excerpt excerpt = excerpt_of(place);
  if (excerpt.text[0] == '\0')
    return;
  g_autofree char *number = g_strdup_printf("%5lld", field_number(place, "line"));
  paint(out, STYLE_DIM, "%s | ", number);
  paint(out, STYLE_PLAIN, "%s", excerpt.text);
  fputc('\n', out);
  int indent = painted_width(excerpt.text, (size_t)(excerpt.begin - excerpt.text));
  int width = painted_width(excerpt.begin, (size_t)(excerpt.end - excerpt.begin));
  g_autofree char *tail = g_strnfill((gsize)MAX(width - 1, 0), '~');
  paint(out, STYLE_DIM, "%*s | ", (int)strlen(number), "");
  paint(out, style, "%*s^%s", indent, "", tail);
  fputc('\n', out);
}

void quote_message(const char *file, const json_t *place, Style style, const char *label,
                   const char *message, FILE *out) {
  do {
    quote_position(file, place, out);
    paint(out, style, "%s:", label);
    paint(out, STYLE_PLAIN, " %s", message);
    fputc('\n', out);
    quote_line(place, style, out);
    place = json_object_get(place, "use");
    style = STYLE_BOLD;
    label = "note";
    message = "expanded from here";
  } while (place != NULL);
}

char *quote_code(const json_t *place, bool whole, int width) {
  Excerpt excerpt = excerpt_of(place);
  g_autofree char *line = g_strstrip(g_strdup(excerpt.text));
  if (whole && g_utf8_strlen(line, -1) <= width)
    return g_steal_pointer(&line);
  g_autofree char *part = g_strndup(excerpt.begin, (gsize)(excerpt.end - excerpt.begin));
  if (g_utf8_strlen(part, -1) <= width)
    return g_steal_pointer(&part);
  *g_utf8_offset_to_pointer(part, width - 3) = '\0';
  return g_strconcat(part, "...", NULL);
}
