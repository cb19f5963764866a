/* A front end either reports an error, or builds a program that runs. */
#include "plugin.h"

#include <germ/build.h>
#include <string.h>

enum { FUEL = 50, NUMBER_BITS = 4096 };

/* Keeps the fuzzer inside its scratch folder. */
static bool may_include_from_elsewhere(const char *text) {
  bool includes = strstr(text, "inset") != NULL || strstr(text, "create") != NULL;
  return includes && strpbrk(text, "/\\") != NULL;
}

static bool has_error(const GermContext *context) {
  const GermDiagnostic *diagnostic = NULL;
  for (uint32_t i = 0; (diagnostic = germ_diagnostic_at(context, i)) != NULL; i++)
    if (diagnostic->severity == GERM_ERROR)
      return true;
  return false;
}

static void run_briefly(const GermProgram *program) {
  GermRun *run = germ_run_new(program, GERM_RUN_CONCRETE);
  germ_run_set_fuel(run, FUEL);
  germ_run_set_number_limit(run, NUMBER_BITS);
  germ_context_set_timeout(germ_program_context(program), 1);
  germ_run_execute(run);
  germ_run_free(run);
}

static void load(GermContext *context, const GermSource *source) {
  GermProgram *program = germ_program_new(context);
  if (language->load(program, source) != GERM_OK)
    g_assert_true(has_error(context));
  else if (germ_program_finish(program) != GERM_OK)
    g_error("the front end misused the builder: %s", germ_context_error(context));
  else
    run_briefly(program);
  germ_program_free(program);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
  GermContext *context = germ_context_new();
  const GermSource *source = germ_source_from_bytes(context, "input", bytes, length);
  bool usable = source != NULL && !may_include_from_elsewhere(germ_source_text(source));
  if (usable)
    load(context, source);
  germ_context_free(context);
  return usable ? 0 : FUZZ_REJECT;
}
