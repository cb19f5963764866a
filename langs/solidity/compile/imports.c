#include "imports.h"

#include <stdbool.h>
#include <string.h>

static bool is_quote(char character) {
  return character == '"' || character == '\'';
}

static bool is_word_part(char character) {
  return g_ascii_isalnum(character) || character == '_' || character == '$';
}

/* The length of the comment, literal, word or other byte at `at`. */
static size_t token_length(const char *at) {
  if (at[0] == '/' && at[1] == '/')
    return strcspn(at, "\r\n");
  if (at[0] == '/' && at[1] == '*') {
    const char *close = strstr(at + 2, "*/");
    return close != NULL ? (size_t)(close + 2 - at) : strlen(at);
  }
  size_t length = 1;
  if (is_quote(at[0])) {
    while (at[length] != at[0] && at[length] != '\0' && at[length] != '\n')
      length += at[length] == '\\' && at[length + 1] != '\0' ? 2 : 1;
    return length + (at[length] == at[0]);
  }
  while (is_word_part(at[0]) && is_word_part(at[length]))
    length++;
  return length;
}

static bool read_digits(const char **at, int count, gunichar *value) {
  for (*value = 0; count > 0 && g_ascii_isxdigit(**at); count--)
    *value = *value * 16 + (gunichar)g_ascii_xdigit_value(*(*at)++);
  return count == 0 && *value != 0;
}

/* NULL if the literal is malformed or empty. */
static char *path_in(const char *literal, size_t length) {
  g_autoptr(GString) path = g_string_new(NULL);
  const char *at = literal + 1;
  const char *close = literal + length - 1;
  while (at < close) {
    if (*at++ != '\\') {
      g_string_append_c(path, at[-1]);
      continue;
    }
    char kind = *at++;
    gunichar value = 0;
    if (kind == 'x' && read_digits(&at, 2, &value))
      g_string_append_c(path, (char)value);
    else if (kind == 'u' && read_digits(&at, 4, &value))
      g_string_append_unichar(path, value);
    else if (is_quote(kind) || kind == '\\')
      g_string_append_c(path, kind);
    else if (kind != '\n')
      return NULL;
  }
  bool whole = at == close && *close == *literal;
  return whole && path->len > 0 && g_utf8_validate(path->str, -1, NULL) ? g_strdup(path->str)
                                                                        : NULL;
}

static void clear_import(void *import) {
  g_free(((Import *)import)->path);
}

GArray *imports_find(const char *text) {
  static const char keyword[] = "import";
  GArray *imports = g_array_new(false, false, sizeof(Import));
  g_array_set_clear_func(imports, clear_import);
  bool importing = false;
  ptrdiff_t depth = 0; /* In assembly, "import" is a name like any other. */
  for (size_t at = 0, length = 0; text[at] != '\0'; at += length) {
    length = token_length(text + at);
    depth += (text[at] == '{') - (text[at] == '}');
    if (importing && is_quote(text[at])) {
      Import import = {path_in(text + at, length), at, at + length};
      if (import.path != NULL)
        g_array_append_val(imports, import);
    }
    if (is_quote(text[at]) || text[at] == ';')
      importing = false;
    else if (depth <= 0 && length == strlen(keyword) && memcmp(text + at, keyword, length) == 0)
      importing = true;
  }
  return imports;
}

static bool is_odd_space(gunichar character) {
  const gunichar zero_width_space = 0x200B, word_joiner = 0x2060, byte_order_mark = 0xFEFF;
  return g_unichar_type(character) == G_UNICODE_SPACE_SEPARATOR || character == zero_width_space ||
         character == word_joiner || character == byte_order_mark;
}

void blank_odd_spaces(char *text) {
  for (char *token = text, *end = NULL; *token != '\0'; token = end) {
    end = token + token_length(token);
    for (char *at = token; at < end && !is_quote(*token); at++)
      if ((*at & 0xC0) == 0xC0 && is_odd_space(g_utf8_get_char(at)))
        memset(at, ' ', (size_t)(g_utf8_next_char(at) - at));
  }
}
