#include "command.h"

#include "paint.h"

#include <inttypes.h>
#include <locale.h>
#include <math.h>
#include <string.h>

GERM_PRINTF(3, 0)
static void complain(Style style, const char *label, const char *format, va_list arguments) {
  g_autofree char *message = g_strdup_vprintf(format, arguments);
  fputs("germctl: ", stderr);
  paint(stderr, style, "%s:", label);
  paint(stderr, STYLE_PLAIN, " %s", message);
  fputc('\n', stderr);
}

int command_fail(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  complain(STYLE_BAD, "error", format, arguments);
  va_end(arguments);
  return STATUS_ERROR;
}

void command_warn(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  complain(STYLE_DOUBT, "warning", format, arguments);
  va_end(arguments);
}

char *command_suggestion(const char *name, const char *const *candidates, size_t count) {
  const char *near = germ_nearest_name(name, candidates, count);
  return near != NULL ? g_strdup_printf("; did you mean '%s'?", near) : g_strdup("");
}

bool command_add_folder(GermHost *host, const char *path) {
  if (!g_file_test(path, G_FILE_TEST_IS_DIR)) {
    command_fail("--plugin-dir: '%s' is not a folder", path);
    return false;
  }
  germ_host_add_folder(host, path);
  return true;
}

static bool has_joined_value(const char *argument, const GOptionEntry *entries) {
  if (argument[0] != '-' || strlen(argument) <= 2)
    return false;
  for (; entries != NULL && entries->long_name != NULL; entries++)
    if (entries->short_name == argument[1] && entries->arg != G_OPTION_ARG_NONE)
      return true;
  return false;
}

/* GLib reads "-j 4" but not "-j4". */
static char **split_arguments(int count, char **arguments, const GOptionEntry *entries) {
  GPtrArray *words = g_ptr_array_new();
  bool options = true;
  for (int i = 0; i < count; i++) {
    options = options && !g_str_equal(arguments[i], "--");
    size_t letters = options && has_joined_value(arguments[i], entries) ? 2 : 0;
    if (letters > 0)
      g_ptr_array_add(words, g_strndup(arguments[i], letters));
    g_ptr_array_add(words, g_strdup(arguments[i] + letters));
  }
  g_ptr_array_add(words, NULL);
  return (char **)g_ptr_array_free(words, false);
}

static void explain_refusal(const GError *error, const char *command, const GOptionEntry *entries) {
  const char *option = strstr(error->message, " -");
  if (error->code != G_OPTION_ERROR_UNKNOWN_OPTION || option == NULL) {
    command_fail("%c%s", g_ascii_tolower(error->message[0]), error->message + 1);
    return;
  }
  g_autofree char *name = g_strndup(option + 1, strcspn(option + 1, "="));
  g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
  for (; entries != NULL && entries->long_name != NULL; entries++)
    g_ptr_array_add(names, g_strconcat("--", entries->long_name, NULL));
  g_autofree char *hint = command_suggestion(name, (const char **)names->pdata, names->len);
  if (hint[0] != '\0')
    command_fail("unknown option '%s'%s", name, hint);
  else
    command_fail("unknown option '%s'; 'germctl %s --help' lists them", name, command);
}

char **command_parse(GermHost *host, int count, char **arguments, const char *usage,
                     const char *summary, const GOptionEntry *entries) {
  g_auto(GStrv) folders = NULL;
  g_auto(GStrv) rest = NULL;
  const GOptionEntry common[] = {
      OPTION_LIST("plugin-dir", &folders, "DIR", "Look for plugins here first"),
      OPTION_LIST(G_OPTION_REMAINING, &rest, usage, NULL),
      {NULL},
  };
  g_autofree char *name = g_strconcat("germctl ", arguments[0], NULL);
  g_set_prgname(name);
  g_autoptr(GOptionContext) parser = g_option_context_new(NULL);
  g_option_context_set_summary(parser, summary);
  if (entries != NULL)
    g_option_context_add_main_entries(parser, entries, NULL);
  g_option_context_add_main_entries(parser, common, NULL);

  g_auto(GStrv) words = split_arguments(count, arguments, entries);
  if (g_strv_contains((const char **)words, "--help") ||
      g_strv_contains((const char **)words, "-h"))
    setlocale(LC_CTYPE, "C.UTF-8"); /* GLib's help has an ellipsis in it. */
  g_autoptr(GError) error = NULL;
  if (!g_option_context_parse_strv(parser, &words, &error)) {
    explain_refusal(error, arguments[0], entries);
    return NULL;
  }
  for (char **folder = folders; folder != NULL && *folder != NULL; folder++)
    if (!command_add_folder(host, *folder))
      return NULL;
  return rest != NULL ? g_steal_pointer(&rest) : g_new0(char *, 1);
}

bool command_number(const char *option, const char *text, uint64_t low, uint64_t high,
                    uint64_t *out) {
  if (text == NULL || g_ascii_string_to_unsigned(text, 10, low, high, out, NULL))
    return true;
  command_fail("%s needs a whole number from %" PRIu64 " to %" PRIu64 ", not '%s'", option, low,
               high, text);
  return false;
}

bool command_seconds(const char *option, const char *text, double *out) {
  const double longest = 1e9;
  if (text == NULL)
    return true;
  char *end = NULL;
  double seconds = g_ascii_strtod(text, &end);
  if (*end != '\0' || !(seconds > 0) || !isfinite(seconds)) {
    command_fail("%s needs a positive number of seconds, not '%s'", option, text);
    return false;
  }
  *out = MIN(seconds, longest);
  return true;
}

bool command_choice(const char *option, const char *text, const char *const *choices,
                    unsigned *out) {
  if (text == NULL)
    return true;
  for (unsigned i = 0; choices[i] != NULL; i++) {
    if (g_str_equal(choices[i], text)) {
      *out = i;
      return true;
    }
  }
  g_autofree char *list = g_strjoinv(", ", (char **)choices);
  command_fail("%s needs one of %s, not '%s'", option, list, text);
  return false;
}
