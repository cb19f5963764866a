#include "text_story.h"

#include "quote.h"

#include <glib.h>
#include <string.h>

enum { WIDEST_CODE = 48, DEEPEST_INDENT = 8 };

static bool is_kind(const json_t *step, const char *kind) {
  return g_str_equal(field_text(step, "kind"), kind);
}

static int indent_of(const json_t *step) {
  return 2 * (int)CLAMP(field_number(step, "depth"), 0, DEEPEST_INDENT);
}

/* Where several statements stand on one line, each step quotes only its own. */
static bool owns_line(const json_t *story, const json_t *step) {
  for (size_t i = 0; i < json_array_size(story); i++) {
    const json_t *other = json_array_get(story, i);
    if (field_number(other, "line") == field_number(step, "line") &&
        field_number(other, "column") != field_number(step, "column") &&
        (is_kind(other, "assign") || is_kind(other, "branch")))
      return false;
  }
  return true;
}

static char *code_of(const json_t *story, const json_t *step) {
  g_autofree char *code = is_kind(step, "fold")
                              ? g_strdup("...")
                              : quote_code(step, owns_line(story, step), WIDEST_CODE);
  return g_strdup_printf("%*s%s", indent_of(step), "", code);
}

static int code_width(const json_t *story) {
  int width = 0;
  for (size_t i = 0; i < json_array_size(story); i++) {
    if (is_kind(json_array_get(story, i), ""))
      continue;
    g_autofree char *code = code_of(story, json_array_get(story, i));
    width = MAX(width, painted_width(code, strlen(code)));
  }
  return width;
}

static void print_gutter(const json_t *step, FILE *out) {
  if (field_number(step, "line") > 0 && !is_kind(step, "fold"))
    paint(out, STYLE_DIM, "%5lld | ", field_number(step, "line"));
  else
    paint(out, STYLE_DIM, "      | ");
}

/* A language's own step says all in its text, and is followed by what it changed. */
static void print_told_step(const json_t *step, FILE *out) {
  print_gutter(step, out);
  paint(out, STYLE_PLAIN, "%*s%s", indent_of(step), "", field_text(step, "text"));
  if (field_text(step, "file")[0] != '\0')
    paint(out, STYLE_DIM, " (in %s)", field_text(step, "file"));
  fputc('\n', out);
  const json_t *changes = json_object_get(step, "changes");
  for (size_t i = 0; i < json_array_size(changes); i++) {
    const json_t *change = json_array_get(changes, i);
    g_autofree char *text =
        g_strconcat(field_text(change, "name"), " = ", field_text(change, "value"), NULL);
    if (strstr(field_text(step, "text"), text) != NULL)
      continue;
    print_gutter(NULL, out);
    paint(out, STYLE_DIM, "%*s%s", indent_of(step) + 2, "", text);
    fputc('\n', out);
  }
}

/* A choice shares the row of the step that uses it. */
static bool shares_row(const json_t *step, const json_t *next) {
  return is_kind(step, "choose") && !is_kind(next, "fold") && !is_kind(next, "fail") &&
         field_number(step, "line") == field_number(next, "line") &&
         field_number(step, "depth") == field_number(next, "depth");
}

/* Returns the index of the first step that is not in the row. */
static size_t print_row(const json_t *story, size_t index, int width, FILE *out) {
  g_autoptr(GString) text = g_string_new(NULL);
  const json_t *step = json_array_get(story, index);
  for (; shares_row(step, json_array_get(story, index + 1)); step = json_array_get(story, ++index))
    g_string_append_printf(text, "%s; ", field_text(step, "text"));
  g_string_append(text, field_text(step, "text"));
  g_autofree char *code = code_of(story, step);
  print_gutter(step, out);
  paint(out, STYLE_PLAIN, "%s%*s", code, width + 3 - painted_width(code, strlen(code)), "");
  Style style = is_kind(step, "fold") ? STYLE_DIM : STYLE_BOLD;
  paint(out, is_kind(step, "fail") ? STYLE_BAD : style, "%s", text->str);
  fputc('\n', out);
  return index + 1;
}

void text_story(const json_t *check, FILE *out) {
  const json_t *story = json_object_get(check, "story");
  if (json_array_size(story) == 0)
    return;
  const json_t *start = json_array_get(story, 0);
  size_t index = is_kind(start, "start");
  if (index > 0 && !g_str_equal(field_text(start, "text"), "starts"))
    paint(out, STYLE_PLAIN, "  The failing run %s:", field_text(start, "text"));
  else
    fputs("  The failing run:", out);
  fputc('\n', out);
  int width = code_width(story);
  while (index < json_array_size(story)) {
    if (is_kind(json_array_get(story, index), ""))
      print_told_step(json_array_get(story, index++), out);
    else
      index = print_row(story, index, width, out);
  }
}
