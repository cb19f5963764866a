/* What is asked of a language. Most rules work on the two examples in its descriptor. */
#include "rule.h"

#include <germ/print.h>

enum { SECONDS_OF_ANALYSIS = 10, MOST_PREFIXES = 400, DEEP = 200000 };

typedef struct Loaded {
  GermContext *context;
  GermProgram *program; /* NULL if the source was refused. */
} Loaded;

static void loaded_clear(Loaded *self) {
  germ_program_free(self->program);
  germ_context_free(self->context);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Loaded, loaded_clear)

static Loaded load(const Trial *trial, const char *text) {
  Loaded self = {plugin_options_context(trial->options), NULL};
  germ_context_set_toolbox(self.context, trial->toolbox);
  const GermSource *source = germ_source_from_bytes(self.context, "example", text, strlen(text));
  if (source != NULL)
    self.program = germ_program_load(self.context, trial->plugin, source);
  return self;
}

static Outcome lacks(const Trial *trial, const char *field) {
  return trial_end(trial, RULE_SKIPPED, "its descriptor has no `%s`", field);
}

static Outcome declares_itself(const Trial *trial) {
  const GermLanguage *language = trial->plugin->language;
  trial_note(trial, "reading `suffixes` and `check_kinds`, which must end with NULL");
  if (language->suffixes == NULL || language->suffixes[0] == NULL)
    return trial_end(trial, RULE_BROKEN, "`suffixes` is empty, so no file would be given to it");
  for (const char *const *suffix = language->suffixes; *suffix != NULL; suffix++)
    if ((*suffix)[0] != '.' || (*suffix)[1] == '\0')
      return trial_end(trial, RULE_BROKEN, "the suffix '%s' must look like '.ext'", *suffix);
  for (const char *const *kind = language->check_kinds; kind != NULL && *kind != NULL; kind++)
    if (**kind == '\0' || strchr(*kind, ',') != NULL)
      return trial_end(trial, RULE_BROKEN, "--check cannot name the kind '%s'", *kind);
  return RULE_KEPT;
}

static Outcome describes_checks(const Trial *trial, const GermProgram *program) {
  const char *const *kinds = trial->plugin->language->check_kinds;
  if (germ_program_check_count(program) == 0)
    return trial_end(trial, RULE_BROKEN, "the example has no checks");
  for (uint32_t i = 0; i < germ_program_check_count(program); i++) {
    const GermCheck *check = germ_program_check(program, i);
    if (kinds == NULL || !g_strv_contains(kinds, check->kind))
      return trial_end(trial, RULE_BROKEN, "the kind '%s' is not in `check_kinds`", check->kind);
    if (check->span == GERM_NO_SPAN)
      return trial_end(trial, RULE_BROKEN, "a check of kind '%s' has no span to report",
                       check->kind);
  }
  return RULE_KEPT;
}

/* Runs the installed bounded model checker, and counts the checks that it finds violated. */
static bool count_violations(const Trial *trial, const GermProgram *program, unsigned *count) {
  germ_context_set_timeout(germ_program_context(program), SECONDS_OF_ANALYSIS);
  GermResult *result = germ_result_new(program);
  GermStatus status = germ_host_analyze(trial->host, result, (const char *const[]){"bmc", NULL});
  for (uint32_t i = 0; i < germ_program_check_count(program); i++)
    *count += germ_result_verdict(result, germ_program_check(program, i)) == GERM_VIOLATED;
  germ_free(germ_result_json(result)); /* Calls the language's `print` and `explain`. */
  germ_result_free(result);
  return status == GERM_OK;
}

static Outcome try_example(const Trial *trial, const char *field, const char *text, bool broken) {
  if (text == NULL)
    return lacks(trial, field);
  trial_note(trial, "loading `%s`", field);
  g_auto(Loaded) example = load(trial, text);
  if (example.program == NULL)
    return trial_end(trial, RULE_BROKEN, "it does not load: %s", first_error(example.context));
  if (describes_checks(trial, example.program) == RULE_BROKEN)
    return RULE_BROKEN;
  trial_note(trial, "analysing `%s`", field);
  unsigned violations = 0;
  if (!count_violations(trial, example.program, &violations))
    return trial_end(trial, RULE_BROKEN, "bmc fails on it: %s", first_error(example.context));
  if (broken && violations == 0)
    return trial_end(trial, RULE_BROKEN, "bmc finds no failure in it that `explain` accepts");
  if (!broken && violations > 0)
    return trial_end(trial, RULE_BROKEN, "bmc finds a run of it that fails a check");
  return RULE_KEPT;
}

static Outcome safe_example_holds(const Trial *trial) {
  return try_example(trial, "safe_example", trial->plugin->language->safe_example, false);
}

static Outcome broken_example_fails(const Trial *trial) {
  return try_example(trial, "broken_example", trial->plugin->language->broken_example, true);
}

/* Enough of a program to tell it from another. */
static char *fingerprint(const Loaded *loaded) {
  GString *text = g_string_new("");
  for (uint32_t i = 0; loaded->program && i < germ_program_statement_count(loaded->program); i++) {
    const GermStatement *statement = germ_program_statement(loaded->program, i);
    char *term = statement->term != GERM_NO_TERM
                     ? germ_term_print(loaded->context, statement->term, NULL, 0)
                     : NULL;
    g_string_append_printf(text, "%u %s %s\n", statement->kind,
                           statement->variable ? statement->variable->name : "", term ? term : "");
    germ_free(term);
  }
  return g_string_free(text, FALSE);
}

static Outcome keeps_no_state(const Trial *trial) {
  const char *text = trial->plugin->language->safe_example;
  if (text == NULL)
    return lacks(trial, "safe_example");
  trial_note(trial, "loading `safe_example` twice");
  g_auto(Loaded) first = load(trial, text);
  g_auto(Loaded) second = load(trial, text);
  g_autofree char *ours = fingerprint(&first), *theirs = fingerprint(&second);
  if (!g_str_equal(ours, theirs))
    return trial_end(trial, RULE_BROKEN,
                     "a second load gave another program; keep state in the call, or with "
                     "germ_program_set_data()");
  return RULE_KEPT;
}

/* The source may load, or be refused by an error that has a place. Others are the host's, which
 * speaks when a language fails in silence or builds a malformed program. */
static Outcome loads_or_explains(const Trial *trial, const char *text, const char *what) {
  trial_note(trial, "loading %s", what);
  g_auto(Loaded) loaded = load(trial, text);
  const GermDiagnostic *diagnostic;
  for (uint32_t i = 0; (diagnostic = germ_diagnostic_at(loaded.context, i)) != NULL; i++)
    if (diagnostic->severity == GERM_ERROR && diagnostic->span != GERM_NO_SPAN)
      return RULE_KEPT;
  if (loaded.program != NULL)
    return RULE_KEPT;
  return trial_end(trial, RULE_BROKEN, "it refuses %s with no germ_diagnose() at a span: %s", what,
                   first_error(loaded.context));
}

static Outcome survives_bad_input(const Trial *trial) {
  static const char *const junk[] = {"", "\n", "@ $ ` \\ ?", "\"'", "é € 😀", ")]}", "0 0 = = 9x"};
  for (size_t i = 0; i < G_N_ELEMENTS(junk); i++) {
    g_autofree char *escaped = g_strescape(junk[i], NULL);
    g_autofree char *what = g_strdup_printf("the text \"%s\"", escaped);
    if (loads_or_explains(trial, junk[i], what) == RULE_BROKEN)
      return RULE_BROKEN;
  }
  const char *example = trial->plugin->language->safe_example;
  size_t length = example != NULL ? strlen(example) : 0;
  for (size_t end = 1; end < length; end += 1 + length / MOST_PREFIXES) {
    g_autofree char *prefix = g_strndup(example, end);
    g_autofree char *what = g_strdup_printf("the first %zu bytes of `safe_example`", end);
    if (loads_or_explains(trial, prefix, what) == RULE_BROKEN)
      return RULE_BROKEN;
  }
  return RULE_KEPT;
}

static Outcome survives_nesting(const Trial *trial) {
  const char *example = trial->plugin->language->safe_example;
  example = example != NULL ? example : "";
  for (const char *bracket = "([{"; *bracket != '\0'; bracket++) {
    g_autofree char *brackets = g_strnfill(DEEP, *bracket);
    g_autoptr(GString) text = g_string_new(example);
    g_string_insert(text, strchrnul(example, *bracket) - example, brackets);
    g_autofree char *what =
        g_strdup_printf("%d nested '%c' (see germ_lexer_enter)", DEEP, *bracket);
    if (loads_or_explains(trial, text->str, what) == RULE_BROKEN)
      return RULE_BROKEN;
  }
  return RULE_KEPT;
}

const Rule language_rules[] = {
    {"it declares its suffixes and kinds of check", declares_itself},
    {"its safe example loads, and no check fails", safe_example_holds},
    {"its broken example loads, and a check fails", broken_example_fails},
    {"the same source gives the same program", keeps_no_state},
    {"bad input gets an error with a place", survives_bad_input},
    {"deep nesting does not exhaust the stack", survives_nesting},
    {0},
};
