#include "markup.h"

#include <glib.h>
#include <stdbool.h>

/* NULL for a character that stands for itself. */
static const char *replacement_for(gunichar character, bool in_attribute) {
  switch (character) {
  case '&':
    return "&amp;";
  case '<':
    return "&lt;";
  case '>':
    return "&gt;";
  case '"':
    return "&quot;";
  case '\r':
    return "&#13;";
  case '\n':
    return in_attribute ? "&#10;" : NULL;
  case '\t':
    return in_attribute ? "&#9;" : NULL;
  default:
    return character < ' ' || character == 0xFFFE || character == 0xFFFF ? "\uFFFD" : NULL;
  }
}

static void write_escaped(const char *text, bool in_attribute, FILE *out) {
  for (const char *next; *text != '\0'; text = next) {
    next = g_utf8_next_char(text);
    const char *replacement = replacement_for(g_utf8_get_char(text), in_attribute);
    if (replacement != NULL)
      fputs(replacement, out);
    else
      fwrite(text, 1, (size_t)(next - text), out);
  }
}

void markup_text(const char *text, FILE *out) {
  write_escaped(text, false, out);
}

void markup_attribute(const char *name, const char *value, FILE *out) {
  fprintf(out, " %s=\"", name);
  write_escaped(value, true, out);
  fputc('"', out);
}
