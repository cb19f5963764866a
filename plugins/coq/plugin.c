/* The analysis "coq": exports what the other analyses found as theorems, and has Coq check them. */
#include "checker.h"
#include "export.h"
#include "memspec.h"

#include <germ/plugin.h>

static GermStatus conclude(void *result) {
  return export_certificate(result);
}

static GermStatus print_flags(GermContext *context, int count, const char *const *arguments,
                              char **output) {
  if (count == 1 && (g_str_equal(arguments[0], "--help") || g_str_equal(arguments[0], "-h"))) {
    *output = g_strdup("Usage: germctl coq-flags\n\n"
                       "Print the flags that coqc needs to check a certificate.\n");
    return GERM_OK;
  }
  if (count > 0)
    return germ_context_fail(context, GERM_ERR_INPUT, "coq-flags takes no argument '%s'",
                             arguments[0]);
  const char *reason = NULL;
  g_auto(GStrv) flags = checker_flags(&reason);
  if (flags == NULL)
    return germ_context_fail(context, GERM_ERR_IO, "%s", reason);
  g_autofree char *line = g_strjoinv(" ", flags);
  *output = g_strconcat(line, "\n", NULL);
  return GERM_OK;
}

const GermPlugin *germ_plugin(void) {
  static const char *const needs[] = {"bmc", "invariants", NULL};
  static const GermCommand commands[] = {{"coq-flags", print_flags}, {"memspec", memspec_run}, {0}};
  static const GermAnalysis analysis = {
      .size = sizeof analysis, .conclude = conclude, .needs = needs, .commands = commands};
  static const GermPlugin plugin = {
      .size = sizeof plugin,
      .abi_version = GERM_ABI_VERSION,
      .name = "coq",
      .summary = "Exports proofs and failing runs as theorems, and has Coq check them",
      .analysis = &analysis};
  return &plugin;
}
