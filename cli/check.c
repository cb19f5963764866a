/* germctl check: reads sources and says what is wrong with them. */
#include "files.h"
#include "input.h"
#include "plugin_options.h"
#include "quote.h"
#include "text.h"

#include <germ/tool.h>

static bool check_file(GermHost *host, const GermPlugin *language, GermContext *context,
                       const char *path, bool as_json) {
  GermProgram *program = input_load(host, context, language, input_read(context, language, path));
  json_auto_t *result = input_result(context, path, "ok");
  bool accepted = program != NULL;
  if (!as_json || !accepted)
    text_messages(result, stderr);
  if (as_json) {
    json_object_del(result, "checks");
    json_object_del(result, "invariants");
    json_dumpf(result, stdout, 0);
    putchar('\n');
  } else if (accepted) {
    uint32_t checks = germ_program_check_count(program);
    quote_position(field_text(result, "file"), NULL, stdout);
    paint(stdout, STYLE_GOOD, "ok");
    printf(" (%u check%s to decide)\n", checks, checks == 1 ? "" : "s");
  }
  fflush(stdout);
  germ_program_free(program);
  return accepted;
}

int command_check(GermHost *host, int count, char **arguments) {
  g_autofree char *lang = NULL;
  g_autofree char *format = NULL;
  g_autofree char *timeout = NULL;
  g_auto(GStrv) option_words = NULL;
  const GOptionEntry entries[] = {
      OPTION_TEXT("lang", 0, &lang, "NAME", "The language; by default that of the extension"),
      OPTION_FOR_PLUGINS(&option_words),
      OPTION_TEXT("timeout", 0, &timeout, "SECONDS", "The time limit for each file"),
      OPTION_TEXT("format", 0, &format, "FORMAT", "text (the default) or json"),
      {NULL},
  };
  g_auto(GStrv) inputs =
      command_parse(host, count, arguments, "FILE|DIR...", "Parse and type-check only.", entries);
  const GermPlugin *language = NULL;
  unsigned as_json = 0;
  double seconds = 0;
  if (inputs == NULL || !input_choose_language(host, lang, &language) ||
      !command_seconds("--timeout", timeout, &seconds) ||
      !command_choice("--format", format, (const char *[]){"text", "json", NULL}, &as_json))
    return STATUS_ERROR;
  g_autoptr(PluginOptions) options = plugin_options_read(host, option_words);
  g_autoptr(GPtrArray) paths = options != NULL ? files_collect(host, language, inputs) : NULL;
  bool accepted = paths != NULL;
  GermToolbox *toolbox = accepted && paths->len > 1 ? germ_toolbox_new() : NULL;
  for (guint i = 0; paths != NULL && i < paths->len; i++) {
    GermContext *context = plugin_options_context(options);
    germ_context_set_timeout(context, seconds);
    germ_context_set_toolbox(context, toolbox);
    accepted &= check_file(host, language, context, paths->pdata[i], as_json);
    germ_context_free(context);
  }
  germ_toolbox_free(toolbox);
  return accepted ? STATUS_OK : STATUS_ERROR;
}
