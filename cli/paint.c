#include "paint.h"

#include <glib.h>
#include <unistd.h>

Style style_of(Verdict verdict) {
  if (verdict == VERDICT_PROVED)
    return STYLE_GOOD;
  return verdict >= VERDICT_VIOLATED ? STYLE_BAD : STYLE_DOUBT;
}

bool is_terminal(FILE *out) {
  return isatty(fileno(out)) && g_strcmp0(g_getenv("TERM"), "dumb") != 0;
}

static bool wants_colour(FILE *out) {
  const char *refusal = g_getenv("NO_COLOR");
  return (refusal == NULL || refusal[0] == '\0') && is_terminal(out);
}

/* Marks that turn the direction of writing could make a line read as other code. */
static gunichar harmless(gunichar character) {
  bool turns =
      (character >= 0x202A && character <= 0x202E) || (character >= 0x2066 && character <= 0x2069);
  if (character == '\t')
    return ' ';
  return turns || g_unichar_iscntrl(character) ? 0xFFFD : character;
}

void paint(FILE *out, Style style, const char *format, ...) {
  static const char *const codes[] = {[STYLE_BOLD] = "1",
                                      [STYLE_DIM] = "2",
                                      [STYLE_GOOD] = "1;32",
                                      [STYLE_DOUBT] = "1;33",
                                      [STYLE_BAD] = "1;31"};
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *raw = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  g_autofree char *valid = g_utf8_make_valid(raw, -1);
  g_autoptr(GString) text = g_string_new(NULL);
  for (const char *at = valid; *at != '\0'; at = g_utf8_next_char(at))
    g_string_append_unichar(text, harmless(g_utf8_get_char(at)));
  if (style != STYLE_PLAIN && wants_colour(out))
    fprintf(out, "\033[%sm%s\033[0m", codes[style], text->str);
  else
    fputs(text->str, out);
}

int painted_width(const char *text, size_t length) {
  int width = 0;
  for (const char *at = text; at < text + length; at = g_utf8_next_char(at)) {
    gunichar character = harmless(g_utf8_get_char(at));
    width += g_unichar_iszerowidth(character) ? 0 : 1 + g_unichar_iswide(character);
  }
  return width;
}
