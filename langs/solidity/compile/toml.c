#include "toml.h"

#include <glib.h>
#include <stdbool.h>
#include <string.h>

enum { DEEPEST = 32, LONGEST_KEY = 4096 };

typedef struct Reader {
  const char *at;
  json_t *entries;
  GString *key; /* Of the value being read. */
  unsigned depth;
} Reader;

static bool accept(Reader *self, const char *token) {
  bool found = strncmp(self->at, token, strlen(token)) == 0;
  self->at += found ? strlen(token) : 0;
  return found;
}

static void skip_blanks(Reader *self) {
  self->at += strspn(self->at, " \t");
  if (*self->at == '#')
    self->at += strcspn(self->at, "\n");
}

static void skip_lines(Reader *self) {
  do
    skip_blanks(self);
  while (accept(self, "\n"));
}

static bool read_escape(Reader *self, GString *text) {
  static const char letters[] = "btnfre\"\\", meanings[] = "\b\t\n\f\r\033\"\\";
  if (g_ascii_isspace(*self->at)) {
    self->at += strspn(self->at, " \t\n");
    return true;
  }
  const char *letter = *self->at != '\0' ? strchr(letters, *self->at) : NULL;
  if (letter != NULL) {
    g_string_append_c(text, meanings[letter - letters]);
    self->at++;
    return true;
  }
  int digits = accept(self, "u") ? 4 : 0;
  digits = digits == 0 && accept(self, "U") ? 8 : digits;
  gunichar character = 0;
  for (; digits > 0 && g_ascii_isxdigit(*self->at); digits--)
    character = character * 16 + (gunichar)g_ascii_xdigit_value(*self->at++);
  if (digits > 0 || character == 0 || !g_unichar_validate(character))
    return false;
  g_string_append_unichar(text, character);
  return true;
}

static bool read_string(Reader *self, GString *text) {
  char quote = *self->at;
  char close[] = {quote, quote, quote, '\0'};
  bool is_long = accept(self, close);
  if (is_long) {
    accept(self, "\n");
  } else {
    close[1] = '\0';
    self->at++;
  }
  while (!accept(self, close)) {
    if (*self->at == '\0' || (*self->at == '\n' && !is_long))
      return false;
    if (quote != '"' || !accept(self, "\\"))
      g_string_append_c(text, *self->at++);
    else if (!read_escape(self, text))
      return false;
  }
  while (is_long && *self->at == quote)
    g_string_append_c(text, *self->at++);
  return true;
}

/* Adds its parts to the current key. */
static bool read_key(Reader *self) {
  do {
    skip_blanks(self);
    if (self->key->len > 0)
      g_string_append_c(self->key, '.');
    const char *start = self->at;
    if (*start == '"' || *start == '\'') {
      if (!read_string(self, self->key))
        return false;
    } else {
      while (g_ascii_isalnum(*self->at) || *self->at == '_' || *self->at == '-')
        g_string_append_c(self->key, *self->at++);
    }
    if (self->at == start || self->key->len > LONGEST_KEY)
      return false;
    skip_blanks(self);
  } while (accept(self, "."));
  return true;
}

static json_t *read_value(Reader *self);

static bool read_pair(Reader *self) {
  size_t outer = self->key->len;
  json_t *value = read_key(self) && accept(self, "=") ? read_value(self) : NULL;
  if (value != NULL)
    json_object_set_new(self->entries, self->key->str, value);
  g_string_truncate(self->key, outer);
  return value != NULL;
}

/* An array, or an inline table, whose pairs become entries of their own. */
static json_t *read_list(Reader *self, const char *close) {
  json_auto_t *items = json_array();
  for (skip_lines(self); !accept(self, close); skip_lines(self)) {
    if (*close == '}' ? !read_pair(self) : json_array_append_new(items, read_value(self)) != 0)
      return NULL;
    skip_lines(self);
    if (!accept(self, ",") && *self->at != *close)
      return NULL;
  }
  return json_incref(items);
}

static json_t *read_value(Reader *self) {
  skip_blanks(self);
  if (*self->at == '"' || *self->at == '\'') {
    g_autoptr(GString) text = g_string_new(NULL);
    return read_string(self, text) ? json_string(text->str) : NULL;
  }
  if (self->depth < DEEPEST && (accept(self, "[") || accept(self, "{"))) {
    self->depth++;
    json_t *list = read_list(self, self->at[-1] == '[' ? "]" : "}");
    self->depth--;
    return list;
  }
  if (accept(self, "true"))
    return json_true();
  if (accept(self, "false"))
    return json_false();
  if (!g_ascii_isdigit(*self->at) && *self->at != '+' && *self->at != '-' && !accept(self, "inf") &&
      !accept(self, "nan"))
    return NULL;
  self->at += strcspn(self->at, ",]}#\n");
  return json_null();
}

static bool read_line(Reader *self) {
  bool whole = false;
  if (accept(self, "[")) {
    bool repeats = accept(self, "[");
    g_string_truncate(self->key, 0);
    whole = read_key(self) && accept(self, repeats ? "]]" : "]");
  } else {
    whole = read_pair(self);
  }
  if (whole)
    skip_blanks(self);
  return whole && (*self->at == '\n' || *self->at == '\0');
}

json_t *toml_read(const char *text, size_t *fault) {
  json_auto_t *entries = json_object();
  g_autoptr(GString) key = g_string_new(NULL);
  Reader self = {text, entries, key, 0};
  for (skip_lines(&self); *self.at != '\0'; skip_lines(&self))
    if (!read_line(&self)) {
      *fault = (size_t)(self.at - text);
      return NULL;
    }
  return json_incref(entries);
}
