#include "job.h"

#include "../input.h"
#include "../verdict.h"
#include "watchdog.h"

#include <stdlib.h>
#include <unistd.h>

#ifdef __SANITIZE_ADDRESS__
static const bool looking_for_leaks = true;
#else
static const bool looking_for_leaks = false;
#endif

/* A limit is no fault of the file. A message that starts with the limit says what ran into it. */
static char *failure_line(const GermContext *context, const char *path) {
  const char *exhausted = germ_context_exhausted(context);
  json_auto_t *result = input_result(context, path, "error");
  if (exhausted == NULL)
    return json_dumps(result, 0);
  if (!g_str_has_prefix(field_text(result, "reason"), exhausted))
    _exit(g_str_equal(exhausted, "out of memory") ? EXIT_OUT_OF_MEMORY : EXIT_OUT_OF_TIME);
  field_set_text(result, "verdict", verdict_name(VERDICT_UNKNOWN));
  json_array_clear(json_object_get(result, "diagnostics"));
  return json_dumps(result, 0);
}

void job_run(const Settings *settings, const char *path, int channel) {
  dup2(STDERR_FILENO, STDOUT_FILENO); /* What a plugin prints must not mix with results. */
  Watchdog *watchdog = watchdog_start(settings, channel);
  GermContext *context = settings_context(settings);
  const GermSource *source = input_read(context, settings->language, path);
  setpgid(0, 0); /* Only now, since a group in the background cannot read the terminal. */

  GermProgram *program = input_load(settings->host, context, settings->language, source);
  GermResult *result = program != NULL ? germ_result_new(program) : NULL;
  if (result != NULL) {
    watchdog_guard(watchdog, result);
    germ_host_analyze(settings->host, result, (const char *const *)settings->analyses);
  }
  watchdog_deliver(watchdog,
                   result != NULL ? germ_result_json(result) : failure_line(context, path));
  fflush(stdout);
  if (!looking_for_leaks)
    _exit(EXIT_SUCCESS); /* Freeing a solver can take longer than the analysis did. */
  germ_result_free(result);
  germ_program_free(program);
  germ_context_free(context);
  exit(EXIT_SUCCESS);
}
