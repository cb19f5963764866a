#include "read.h"

#include "../verdict.h"

#include <errno.h>
#include <germ/source.h>
#include <glib.h>
#include <string.h>

enum { SCHEMA = 1 };

typedef struct Reader {
  GermContext *context; /* Owns decoded text. */
  const char *name;
  const char *start, *next, *end;
  json_t *results;
  char *first_fault;
  size_t faults;
} Reader;

/* One sentence that is safe on a terminal, whatever a file's name or a parser's message holds. */
static void add_gap(json_t *gaps, const char *text) {
  g_autofree char *valid = g_utf8_make_valid(text, -1);
  for (char *at = valid; *at != '\0'; at++)
    if (g_ascii_iscntrl(*at))
      *at = '?';
  json_array_append_new(gaps, json_string(valid));
}

static void note_fault(Reader *self, const char *at, const char *message) {
  if (self->faults++ > 0)
    return;
  size_t line = 1, column = 1;
  for (const char *byte = self->start; byte < at; byte++) {
    bool ends_line = *byte == '\n' || (*byte == '\r' && (byte + 1 == self->end || byte[1] != '\n'));
    line += ends_line;
    column = ends_line ? 1 : column + ((*byte & 0xC0) != 0x80);
  }
  self->first_fault = g_strdup_printf("%s:%zu:%zu: %s", self->name, line, column, message);
}

static const char *objection_to(const json_t *result) {
  if (json_object_get(result, "schema") != NULL && field_number(result, "schema") != SCHEMA)
    return "this result has a schema other than 1, which needs another version of germctl";
  if (*field_text(result, "file") == '\0' ||
      !g_str_equal(field_text(result, "verdict"), verdict_name(verdict_of(result))))
    return "this is not a result, which has a \"file\" and a known \"verdict\"";
  return NULL;
}

/* Takes over `value`: one result, or an array of them. */
static void take(Reader *self, json_t *value) {
  json_t *list = json_is_array(value) ? value : json_pack("[o]", value);
  for (size_t i = 0; i < json_array_size(list); i++) {
    const char *objection = objection_to(json_array_get(list, i));
    if (objection != NULL)
      note_fault(self, self->next, objection);
    else
      json_array_append(self->results, json_array_get(list, i));
  }
  json_decref(list);
}

/* Decoding turns special spaces into plain ones, even in a file's name. So it is kept for the
 * lines that are not JSON as they stand. */
static bool take_decoded(Reader *self, size_t length) {
  const GermSource *line = germ_source_from_bytes(self->context, self->name, self->next, length);
  if (line == NULL)
    return false;
  const char *text = germ_source_text(line);
  json_t *value = json_loads(text, 0, NULL);
  if (value != NULL)
    take(self, value);
  return value != NULL || text[strspn(text, " \t\n")] == '\0';
}

static void read_value(Reader *self) {
  json_error_t error;
  size_t rest = (size_t)(self->end - self->next);
  json_t *value = json_loadb(self->next, rest, JSON_DISABLE_EOF_CHECK, &error);
  size_t reached = MIN((size_t)MAX(error.position, 1), rest);
  if (value != NULL) {
    take(self, value);
    self->next += reached;
    return;
  }
  size_t length = 0;
  while (length < rest && self->next[length] != '\n' && self->next[length] != '\r')
    length++;
  if (!take_decoded(self, length)) {
    bool torn = json_error_code(&error) == json_error_premature_end_of_input;
    g_autofree char *message =
        torn ? g_strdup("this result is cut short; `analyze --resume` mends that")
             : g_strconcat("this is not JSON: ", error.text, NULL);
    note_fault(self, self->next + MIN(reached, length) - 1, message);
  }
  self->next += length;
}

static void read_values(Reader *self, const char *text, size_t length) {
  static const char byte_order_mark[3] = {'\xEF', '\xBB', '\xBF'};
  self->start = self->next = text;
  self->end = text + length;
  while (self->next < self->end) {
    if (g_ascii_isspace(*self->next))
      self->next++;
    else if (self->end - self->next >= 3 && memcmp(self->next, byte_order_mark, 3) == 0)
      self->next += 3;
    else
      read_value(self);
  }
}

void parse_results(const char *name, const char *bytes, size_t length, json_t *results,
                   json_t *gaps) {
  Reader reader = {.context = germ_context_new(), .name = name, .results = results};
  /* JSON starts with ASCII, which has a zero byte in UTF-16 and UTF-32. */
  if (memchr(bytes, 0, MIN(length, 4)) == NULL) {
    read_values(&reader, bytes, length);
  } else {
    const GermSource *wide = germ_source_from_bytes(reader.context, name, bytes, length);
    if (wide != NULL)
      read_values(&reader, germ_source_text(wide), germ_source_length(wide));
    else
      add_gap(gaps, germ_diagnostic_at(reader.context, 0)->message);
  }
  if (reader.faults > 0) {
    g_autofree char *more = g_strdup_printf(" (and %zu more like it)", reader.faults - 1);
    g_autofree char *gap = g_strconcat(reader.first_fault, reader.faults > 1 ? more : "", NULL);
    add_gap(gaps, gap);
  }
  g_free(reader.first_fault);
  germ_context_free(reader.context);
}

/* Returns an errno value. Stops at a limit, since a pipe or a device may never end. */
static int read_bytes(const char *path, GString *bytes) {
  const size_t limit = (size_t)1 << 30;
  FILE *in = g_str_equal(path, "-") ? stdin : fopen(path, "rbe");
  if (in == NULL)
    return errno;
  char chunk[BUFSIZ];
  for (size_t count; bytes->len <= limit && (count = fread(chunk, 1, sizeof chunk, in)) > 0;)
    g_string_append_len(bytes, chunk, (gssize)count);
  int error = ferror(in) ? errno : 0;
  if (in != stdin)
    fclose(in);
  return bytes->len > limit ? EFBIG : error;
}

void read_results(const char *path, json_t *results, json_t *gaps) {
  g_autoptr(GString) bytes = g_string_new(NULL);
  int error = read_bytes(path, bytes);
  if (error == 0) {
    parse_results(path, bytes->str, bytes->len, results, gaps);
    return;
  }
  g_autofree char *gap = g_strdup_printf("cannot read '%s': %s", path, g_strerror(error));
  add_gap(gaps, gap);
}
