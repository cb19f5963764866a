/* germctl run: executes one program, on constants or on symbols. */
#include "../identity.h"
#include "../input.h"
#include "../paint.h"
#include "../plugin_options.h"
#include "../text.h"
#include "ending.h"
#include "script.h"
#include "watch.h"

enum { DEFAULT_FUEL = 1000000000, DEFAULT_BOUND = 64, SYMBOLIC_TRANSACTIONS = 1 };

typedef struct Request {
  char *lang, *witness, *transactions;
  char **assignments, **breaks, **option_words, **inputs;
  gboolean trace, symbolic;
  unsigned as_json;
  uint64_t fuel, bound, witness_line;
  double timeout;
  const GermPlugin *language;
  size_t warnings_shown; /* Those from loading the program. */
} Request;

static bool check_request(const Request *self) {
  const char *fault = NULL;
  if (g_strv_length(self->inputs) != 1)
    fault = "run needs exactly one file";
  else if (self->witness != NULL && self->transactions != NULL)
    fault = "--witness and --transactions exclude each other";
  else if (self->symbolic && (self->witness != NULL || self->transactions != NULL))
    fault = "--symbolic leaves inputs open, so it takes no witness or scenario";
  else if (self->witness_line != 0 && self->witness == NULL)
    fault = "--at needs --witness";
  if (fault != NULL)
    command_fail("%s", fault);
  return fault == NULL;
}

static bool read_request(Request *self, GermHost *host, int count, char **arguments) {
  g_autofree char *format = NULL, *fuel = NULL, *bound = NULL, *line = NULL, *timeout = NULL;
  const GOptionEntry entries[] = {
      OPTION_TEXT("lang", 0, &self->lang, "NAME", "The language; by default that of the extension"),
      OPTION_FOR_PLUGINS(&self->option_words),
      OPTION_LIST("set", &self->assignments, "NAME=VALUE", "Give an input a value"),
      OPTION_TEXT("witness", 0, &self->witness, "RESULT.json", "Replay a failing run"),
      OPTION_TEXT("at", 0, &line, "LINE", "Take the witness of the check on this line"),
      OPTION_TEXT("transactions", 0, &self->transactions, "SCENARIO.json", "Play a scenario"),
      OPTION_TEXT("fuel", 0, &fuel, "N", "Stop after this many iterations and calls (10^9)"),
      OPTION_TEXT("timeout", 0, &timeout, "SECONDS", "Stop after this time"),
      OPTION_FLAG("trace", &self->trace, "Show each step"),
      OPTION_LIST("break", &self->breaks, "[FILE:]LINE", "Show the memory before this line"),
      OPTION_FLAG("symbolic", &self->symbolic, "Show inputs that are not set as symbols"),
      OPTION_TEXT("bound", 0, &bound, "K", "Iterations of each loop under --symbolic (64)"),
      OPTION_TEXT("format", 0, &format, "FORMAT", "text (the default) or json"),
      {NULL},
  };
  self->inputs = command_parse(host, count, arguments, "FILE",
                               "Execute a program, or replay a witness.", entries);
  return self->inputs != NULL &&
         command_choice("--format", format, (const char *[]){"text", "json", NULL},
                        &self->as_json) &&
         command_number("--fuel", fuel, 0, UINT64_MAX, &self->fuel) &&
         command_number("--bound", bound, 0, UINT32_MAX, &self->bound) &&
         command_number("--at", line, 1, UINT32_MAX, &self->witness_line) &&
         command_seconds("--timeout", timeout, &self->timeout) && check_request(self) &&
         input_choose_language(host, self->lang, &self->language);
}

static void clear_request(Request *self) {
  g_free(self->lang);
  g_free(self->witness);
  g_free(self->transactions);
  g_strfreev(self->assignments);
  g_strfreev(self->breaks);
  g_strfreev(self->option_words);
  g_strfreev(self->inputs);
}

static void print_json(const json_t *report) {
  json_dumpf(report, stdout, 0);
  putchar('\n');
}

/* Prints those that are not shown yet, and returns how many warnings those were. */
static size_t print_messages(const Request *self, const GermContext *context) {
  if (germ_diagnostic_at(context, 0) == NULL)
    return 0;
  json_auto_t *messages = adopt_json(germ_context_json(context));
  json_t *warnings = json_object_get(messages, "warnings");
  for (size_t i = 0; i < self->warnings_shown; i++)
    json_array_remove(warnings, 0);
  field_set_path(messages, "file", self->inputs[0]);
  text_messages(messages, stderr);
  return json_array_size(warnings);
}

static int refuse_input(const Request *self, const GermContext *context) {
  json_auto_t *result = input_result(context, self->inputs[0], "error");
  print_messages(self, context);
  if (json_object_get(result, "reason") == NULL)
    command_fail("%s", germ_context_error(context));
  if (self->as_json)
    print_json(result);
  return STATUS_ERROR;
}

static bool write_script(const Request *self, Script *script) {
  if ((self->witness != NULL && !script_read_witness(script, self->witness, self->witness_line)) ||
      (self->transactions != NULL && !script_read_scenario(script, self->transactions)))
    return false;
  bool plays = self->language->language->play != NULL;
  const char *fault = NULL;
  if (script->scenario != NULL && !plays)
    fault = self->witness != NULL ? "needs a witness with \"inputs\" and \"choices\""
                                  : "has no transactions";
  else if (script->scenario != NULL && self->assignments != NULL)
    fault = "takes all values from the scenario, not from --set";
  else if (plays && script->scenario == NULL && self->witness == NULL && !self->symbolic)
    fault = "runs by a scenario: give --transactions or --witness";
  if (fault != NULL) {
    command_fail("the language '%s' %s", self->language->name, fault);
    return false;
  }
  for (char **set = self->assignments; set != NULL && *set != NULL; set++)
    if (!script_set(script, *set))
      return false;
  return true;
}

static int report_refusal(const Request *self, const Script *script, const GermRun *run,
                          json_t *seen) {
  json_auto_t *report = json_object();
  int status = ending_report_refusal(script->program, run, report);
  json_object_update(report, seen);
  if (self->as_json)
    print_json(report);
  else
    ending_print(self->inputs[0], report);
  return status;
}

static int play(const Request *self, const Script *script, GermRun *run, json_t *seen) {
  char *text = NULL;
  GermStatus status = self->language->language->play(script->program, run, script->scenario, &text);
  json_auto_t *report = adopt_json(text);
  if (germ_run_refusal(run) != NULL)
    return report_refusal(self, script, run, seen);
  if (status != GERM_OK)
    return refuse_input(self, germ_program_context(script->program));
  print_messages(self, germ_program_context(script->program));
  if (!json_is_object(report))
    return command_fail("the language '%s' gave no report of the run", self->language->name);
  if (self->as_json) {
    json_object_del(report, "text");
    json_object_update(report, seen);
    print_json(report);
  } else {
    g_auto(GStrv) lines = g_strsplit(field_text(report, "text"), "\n", -1);
    for (char **line = lines; *line != NULL && (**line != '\0' || line[1] != NULL); line++) {
      paint(stdout, STYLE_PLAIN, "%s", *line);
      putchar('\n');
    }
  }
  return json_is_true(json_object_get(report, "failed")) ? STATUS_VIOLATED : STATUS_OK;
}

static int execute(const Request *self, Script *script, GermRun *run, json_t *seen) {
  Ending ending;
  ending_listen(&ending, script->program, run, self->fuel, self->symbolic);
  germ_run_set_chooser(run, script_choose, script);
  GermOutcome outcome = germ_run_execute(run);
  if (outcome == GERM_OUTCOME_REFUSED) {
    ending_clear(&ending);
    return report_refusal(self, script, run, seen);
  }
  json_auto_t *report = json_object();
  int status = script->misfit == NULL
                   ? ending_report(&ending, run, outcome, report)
                   : command_fail("%s does not fit the program: %s", self->witness, script->misfit);
  ending_clear(&ending);
  json_object_update(report, seen);
  if (status != STATUS_ERROR && self->as_json)
    print_json(report);
  else if (status != STATUS_ERROR)
    ending_print(self->inputs[0], report);
  return status;
}

static int run_program(const Request *self, const GermProgram *program) {
  GermRun *run = germ_run_new(program, self->symbolic ? GERM_RUN_BOUNDED : GERM_RUN_CONCRETE);
  germ_run_set_fuel(run, self->fuel);
  germ_run_set_bounds(run, self->bound, SYMBOLIC_TRANSACTIONS, 0);
  json_auto_t *seen = json_object();
  Watch *watch = watch_new(program, run, self->as_json ? seen : NULL);
  Script script = script_new(program);
  bool ready = write_script(self, &script);
  for (char **line = self->breaks; ready && line != NULL && *line != NULL; line++)
    ready = watch_break(watch, *line);
  if (self->trace)
    watch_trace(watch);
  int status = STATUS_ERROR;
  if (ready)
    status = script.scenario != NULL ? play(self, &script, run, seen)
                                     : execute(self, &script, run, seen);
  script_clear(&script);
  watch_free(watch);
  germ_run_free(run);
  return status;
}

static int run_file(Request *self, GermHost *host) {
  const char *path = self->inputs[0];
  g_autoptr(PluginOptions) options = plugin_options_read(host, self->option_words);
  if (options == NULL)
    return STATUS_ERROR;
  GermContext *context = plugin_options_context(options);
  germ_context_set_option(context, "purpose", self->symbolic ? NULL : "run");
  germ_context_set_timeout(context, self->timeout);
  self->language = input_language(host, self->language, path);
  GermProgram *program =
      input_load(host, context, self->language, input_read(context, self->language, path));
  if (program != NULL)
    self->warnings_shown = print_messages(self, context);
  int status = program != NULL ? run_program(self, program) : refuse_input(self, context);
  germ_program_free(program);
  germ_context_free(context);
  return status;
}

int command_run(GermHost *host, int count, char **arguments) {
  Request request = {.fuel = DEFAULT_FUEL, .bound = DEFAULT_BOUND};
  int status =
      read_request(&request, host, count, arguments) ? run_file(&request, host) : STATUS_ERROR;
  clear_request(&request);
  return status;
}
