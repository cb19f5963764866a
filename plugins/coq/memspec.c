/* The arguments and the output of `germctl memspec`. */
#include "memspec.h"

#include <errno.h>
#include <glib.h>
#include <stdio.h>

/* Coq's time grows faster than the square of a record's size. */
enum { MOST_BLOCKS = 1024, MOST_SPECIALS = 100 };

static const char usage[] =
    "Usage: germctl memspec --blocks N [--special NAME,...] [-o FILE.v]\n\n"
    "Write a Coq specification of a memory with N normal blocks, and its laws.\n"
    "The special blocks are init, throw and those named. The default output is standard output.\n";

typedef struct Request {
  char *blocks, *special, *path;
  gboolean help;
} Request;

static void request_clear(Request *self) {
  g_free(self->blocks);
  g_free(self->special);
  g_free(self->path);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Request, request_clear)

static GermStatus read_request(GermContext *context, int count, const char *const *arguments,
                               Request *out) {
  const GOptionEntry entries[] = {
      {"blocks", 0, 0, G_OPTION_ARG_FILENAME, &out->blocks, NULL, NULL},
      {"special", 0, 0, G_OPTION_ARG_FILENAME, &out->special, NULL, NULL},
      {"output", 'o', 0, G_OPTION_ARG_FILENAME, &out->path, NULL, NULL},
      {"help", 'h', 0, G_OPTION_ARG_NONE, &out->help, NULL, NULL},
      {0},
  };
  g_autoptr(GOptionContext) options = g_option_context_new(NULL);
  g_option_context_set_help_enabled(options, FALSE);
  g_option_context_add_main_entries(options, entries, NULL);
  g_auto(GStrv) words = g_new0(char *, count + 2);
  words[0] = g_strdup("memspec");
  for (int i = 0; i < count; i++)
    words[i + 1] = g_strdup(arguments[i]);
  g_autoptr(GError) error = NULL;
  if (!g_option_context_parse_strv(options, &words, &error))
    return germ_context_fail(context, GERM_ERR_INPUT, "%s", error->message);
  if (words[1] != NULL)
    return germ_context_fail(context, GERM_ERR_INPUT, "memspec takes no argument '%s'", words[1]);
  return GERM_OK;
}

static GermStatus read_blocks(GermContext *context, const char *text, guint64 *out) {
  if (text == NULL)
    return germ_context_fail(context, GERM_ERR_INPUT, "memspec needs --blocks N");
  if (!g_ascii_string_to_unsigned(text, 10, 1, G_MAXUINT64, out, NULL))
    return germ_context_fail(context, GERM_ERR_INPUT, "--blocks takes a positive number, not '%s'",
                             text);
  if (*out > MOST_BLOCKS)
    return germ_context_fail(
        context, GERM_ERR_INPUT,
        "a record of more than %d blocks is too slow to check; use "
        "`new_memory %s 0` after `From Germ Require Import Memory MemoryLaws`, "
        "whose laws hold at any size (see `germctl coq-flags`)",
        MOST_BLOCKS, text);
  return GERM_OK;
}

static bool is_identifier(const char *text) {
  return g_regex_match_simple("^[A-Za-z_][A-Za-z0-9_]*\\z", text, G_REGEX_RAW, 0);
}

/* As in the library, init and throw come first, whether they are listed or not. */
static GermStatus read_specials(GermContext *context, const char *text, GStrv *out) {
  static const char *const builtin[] = {"init", "throw", NULL};
  g_auto(GStrv) names = g_strsplit(text != NULL ? text : "", ",", -1);
  if (g_strv_length(names) > MOST_SPECIALS)
    return germ_context_fail(context, GERM_ERR_INPUT, "--special takes at most %d names",
                             MOST_SPECIALS);
  for (GStrv name = names; *name != NULL; name++)
    g_strstrip(*name);
  g_autoptr(GStrvBuilder) specials = g_strv_builder_new();
  g_strv_builder_addv(specials, (const char **)builtin);
  for (GStrv name = names; *name != NULL; name++) {
    if (!is_identifier(*name))
      return germ_context_fail(context, GERM_ERR_INPUT,
                               "'%s' cannot name a special block: use letters, digits and '_', "
                               "and no digit first",
                               *name);
    if (g_strv_contains((const char *const *)name + 1, *name))
      return germ_context_fail(context, GERM_ERR_INPUT, "--special names '%s' twice", *name);
    if (!g_strv_contains(builtin, *name))
      g_strv_builder_add(specials, *name);
  }
  *out = g_strv_builder_end(specials);
  return GERM_OK;
}

static GermStatus write_file(GermContext *context, const char *path, const char *text) {
  FILE *file = fopen(path, "w");
  bool written = file != NULL && fputs(text, file) >= 0;
  if ((file != NULL && fclose(file) != 0) || !written)
    return germ_context_fail(context, GERM_ERR_IO, "cannot write '%s': %s", path,
                             g_strerror(errno));
  return GERM_OK;
}

static char *describe_file(const char *path) {
  g_autofree char *name = g_path_get_basename(path);
  g_autofree char *quoted = g_shell_quote(path);
  if (!g_regex_match_simple("^[A-Za-z_][A-Za-z0-9_']*\\.v\\z", name, G_REGEX_RAW, 0))
    return g_strdup_printf("Wrote %s. Coq will want a name such as Mem.v for it.\n", path);
  return g_strdup_printf("Wrote %s. To check it: coqc %s\n", path, quoted);
}

GermStatus memspec_run(GermContext *context, int count, const char *const *arguments,
                       char **output) {
  g_auto(Request) request = {0};
  GermStatus status = read_request(context, count, arguments, &request);
  if (status == GERM_OK && request.help) {
    *output = g_strdup(usage);
    return GERM_OK;
  }
  guint64 blocks = 0;
  g_auto(GStrv) specials = NULL;
  if (status == GERM_OK)
    status = read_blocks(context, request.blocks, &blocks);
  if (status == GERM_OK)
    status = read_specials(context, request.special, &specials);
  if (status != GERM_OK)
    return status;

  g_autofree char *text = memspec_text((uint32_t)blocks, (const char *const *)specials);
  if (request.path == NULL || g_str_equal(request.path, "-")) {
    *output = g_steal_pointer(&text);
    return GERM_OK;
  }
  status = write_file(context, request.path, text);
  if (status == GERM_OK)
    *output = describe_file(request.path);
  return status;
}
