#include "settings.h"

#include "../files.h"
#include "../input.h"
#include "../strict.h"

#include <errno.h>
#include <germ/solver.h>
#include <inttypes.h>
#include <string.h>

enum { DEFAULT_SECONDS = 60, DEFAULT_MIB = 1800, MOST_JOBS = 512, MIB_SHIFT = 20 };

/* The options as they were typed. */
typedef struct Words {
  char *lang, *bound, *transactions, *timeout, *memory, *solver, *seed, *format, *output_dir;
  char *jobs, *shard;
  char **plugins, **options, **checks, **inputs;
  gboolean no_guess, no_prover;
} Words;

static void words_clear(Words *self) {
  char *texts[] = {self->lang,   self->bound,      self->transactions, self->timeout,
                   self->memory, self->solver,     self->seed,         self->format,
                   self->jobs,   self->output_dir, self->shard};
  for (size_t i = 0; i < G_N_ELEMENTS(texts); i++)
    g_free(texts[i]);
  g_strfreev(self->plugins);
  g_strfreev(self->options);
  g_strfreev(self->checks);
  g_strfreev(self->inputs);
}

static bool parse_words(Settings *self, Words *words, int count, char **arguments) {
  const GOptionEntry entries[] = {
      OPTION_TEXT("lang", 0, &words->lang, "NAME",
                  "The language; by default that of the extension"),
      OPTION_LIST("plugin", &words->plugins, "NAME", "An analysis; by default bmc and invariants"),
      OPTION_FOR_PLUGINS(&words->options),
      OPTION_TEXT("bound", 0, &words->bound, "K", "Iterations of each loop for bmc (alone: 64)"),
      OPTION_TEXT("max-transactions", 0, &words->transactions, "N", "Transactions for bmc (3)"),
      OPTION_LIST("check", &words->checks, "KIND,...", "Decide only these kinds of check"),
      OPTION_FLAG("no-guess", &words->no_guess, "Use only the invariants in the source"),
      OPTION_FLAG("no-prover", &words->no_prover, "Ask Z3 what the built-in prover would answer"),
      OPTION_TEXT("timeout", 0, &words->timeout, "SECONDS", "The time limit for a file (60)"),
      OPTION_TEXT("memory", 0, &words->memory, "MIB", "The memory limit for a file (1800)"),
      OPTION_TEXT("solver", 0, &words->solver, "SOLVER", "z3, cvc5 or an SMT-LIB 2 command (z3)"),
      OPTION_TEXT("seed", 0, &words->seed, "N", "The seed of all random choices"),
      OPTION_TEXT("format", 0, &words->format, "FORMAT", "text (the default), json or sarif"),
      OPTION_TEXT("output-dir", 0, &words->output_dir, "DIR", "Where certificates go"),
      OPTION_STRICT(&self->strict),
      OPTION_TEXT("jobs", 'j', &words->jobs, "N", "Files to analyse at once (1), or auto"),
      OPTION_TEXT("shard", 0, &words->shard, "I/N", "Take only the I-th of every N files"),
      OPTION_TEXT("resume", 0, &self->resume, "FILE", "Append results; skip those it holds"),
      {NULL},
  };
  words->inputs = command_parse(self->host, count, arguments, "FILE|DIR...",
                                "Decide every check: a failing run, or a proof.", entries);
  return words->inputs != NULL;
}

static void add_option(Settings *self, const char *name, const char *value) {
  if (value == NULL)
    return;
  g_ptr_array_add(self->options, g_strdup(name));
  g_ptr_array_add(self->options, g_strdup(value));
}

static bool add_number(Settings *self, const char *option, const char *text, uint64_t highest) {
  uint64_t number = 0;
  if (!command_number(option, text, 0, highest, &number))
    return false;
  g_autofree char *plain = text != NULL ? g_strdup_printf("%" PRIu64, number) : NULL;
  add_option(self, option + strlen("--"), plain);
  return true;
}

static bool read_numbers(Settings *self, const Words *words) {
  uint64_t mebibytes = DEFAULT_MIB;
  bool automatic = g_strcmp0(words->jobs, "auto") == 0;
  self->timeout = DEFAULT_SECONDS;
  self->jobs = automatic ? MIN(g_get_num_processors(), MOST_JOBS) : 1;
  bool valid = add_number(self, "--bound", words->bound, UINT32_MAX) &&
               add_number(self, "--max-transactions", words->transactions, UINT32_MAX) &&
               add_number(self, "--seed", words->seed, UINT64_MAX) &&
               command_seconds("--timeout", words->timeout, &self->timeout) &&
               command_number("--memory", words->memory, 1, UINT32_MAX, &mebibytes) &&
               (automatic || command_number("-j", words->jobs, 1, MOST_JOBS, &self->jobs));
  self->memory = mebibytes << MIB_SHIFT;
  return valid;
}

/* Lists may be repeated, or separated by commas. */
static char **flatten(char **lists) {
  g_autofree char *joined = g_strjoinv(",", lists);
  char **items = g_strsplit(joined[0] != '\0' ? joined : ",", ",", -1);
  for (char **item = items; *item != NULL; item++)
    g_strstrip(*item);
  return items;
}

/* Those named are loaded now, so that a wrong name is one error and not one for each file. The
 * default ones wait for their first turn, which for an easy file never comes. */
static bool read_analyses(Settings *self, const Words *words) {
  if (words->plugins == NULL) {
    self->analyses = g_strdupv((char *[]){"bmc", "invariants", NULL});
    return true;
  }
  self->analyses = flatten(words->plugins);
  for (char **name = self->analyses; *name != NULL; name++) {
    if (germ_host_analysis(self->host, *name) == NULL) {
      command_fail("%s", germ_host_error(self->host));
      return false;
    }
  }
  return true;
}

static GPtrArray *known_kinds(const Settings *self) {
  GPtrArray *kinds = g_ptr_array_new();
  for (guint i = 0; i < self->paths->len; i++) {
    const GermPlugin *plugin = input_language(self->host, self->language, self->paths->pdata[i]);
    for (const char *const *kind = plugin != NULL ? plugin->language->check_kinds : NULL;
         kind != NULL && *kind != NULL; kind++)
      if (!g_ptr_array_find_with_equal_func(kinds, *kind, g_str_equal, NULL))
        g_ptr_array_add(kinds, (void *)*kind);
  }
  g_ptr_array_add(kinds, NULL);
  return kinds;
}

/* A misspelt kind would turn every check off, and the file would read as proved. */
static bool read_checks(Settings *self, const Words *words) {
  if (words->checks == NULL)
    return true;
  g_auto(GStrv) wanted = flatten(words->checks);
  g_autoptr(GPtrArray) kinds = known_kinds(self);
  const char **known = (const char **)kinds->pdata;
  for (char **kind = wanted; known[0] != NULL && *kind != NULL; kind++) {
    if (g_strv_contains(known, *kind))
      continue;
    g_autofree char *hint = command_suggestion(*kind, known, kinds->len - 1);
    g_autofree char *list = g_strjoinv(", ", (char **)known);
    command_fail("unknown kind of check '%s'%s%s", *kind, hint[0] != '\0' ? hint : "; there are ",
                 hint[0] != '\0' ? "" : list);
    return false;
  }
  g_autofree char *list = g_strjoinv(",", wanted);
  add_option(self, "check", list);
  return true;
}

static bool read_shard(Settings *self, const char *text) {
  if (text == NULL)
    return true;
  g_auto(GStrv) parts = g_strsplit(text, "/", -1);
  if (g_strv_length(parts) != 2 ||
      !g_ascii_string_to_unsigned(parts[1], 10, 1, UINT32_MAX, &self->shard_count, NULL) ||
      !g_ascii_string_to_unsigned(parts[0], 10, 1, self->shard_count, &self->shard, NULL)) {
    command_fail("--shard needs I/N with I from 1 to N, such as 2/8, not '%s'", text);
    return false;
  }
  return true;
}

static void take_shard(Settings *self) {
  g_autoptr(GPtrArray) all = self->paths;
  self->paths = g_ptr_array_new_with_free_func(g_free);
  for (uint64_t i = self->shard - 1; i < all->len; i += self->shard_count)
    g_ptr_array_add(self->paths, g_steal_pointer(&all->pdata[i]));
}

static bool check_surroundings(const Settings *self, const Words *words) {
  if (words->output_dir != NULL && g_mkdir_with_parents(words->output_dir, 0777) != 0) {
    command_fail("cannot make the folder '%s': %s", words->output_dir, g_strerror(errno));
    return false;
  }
  if (words->solver == NULL)
    return true;
  GermContext *context = settings_context(self);
  bool available = germ_solver_available(context) == GERM_OK;
  if (!available)
    command_fail("%s", germ_context_error(context));
  germ_context_free(context);
  return available;
}

static char *signature_of(const Settings *self) {
  GString *text = g_string_new(NULL);
  g_autofree char *analyses = g_strjoinv(",", self->analyses);
  g_string_printf(text, "plugin=%s timeout=%g memory=%" PRIu64, analyses, self->timeout,
                  self->memory >> MIB_SHIFT);
  for (guint i = 0; i < self->options->len; i += 2)
    g_string_append_printf(text, " %s=%s", (char *)self->options->pdata[i],
                           (char *)self->options->pdata[i + 1]);
  plugin_options_describe(self->plugin_options, text);
  g_autofree char *raw = g_string_free(text, false);
  return germ_path_to_text(raw);
}

static bool interpret(Settings *self, const Words *words) {
  unsigned format = FORMAT_TEXT;
  if (!command_choice("--format", words->format, (const char *[]){"text", "json", "sarif", NULL},
                      &format) ||
      !read_numbers(self, words) ||
      !input_choose_language(self->host, words->lang, &self->language) ||
      !read_analyses(self, words))
    return false;
  self->plugin_options = plugin_options_read(self->host, words->options);
  if (self->plugin_options == NULL)
    return false;
  self->format = format;
  add_option(self, "lang", words->lang);
  add_option(self, "solver", words->solver);
  add_option(self, "output-dir", words->output_dir);
  add_option(self, "guess", words->no_guess ? "off" : NULL);
  add_option(self, "prover", words->no_prover ? "off" : NULL);
  self->paths = files_collect(self->host, self->language, words->inputs);
  if (self->paths == NULL)
    return false;
  self->batch = self->paths->len > 1 || !g_str_equal(self->paths->pdata[0], words->inputs[0]);
  if (!read_checks(self, words) || !read_shard(self, words->shard))
    return false;
  self->roster = roster_new(self->paths, words->inputs, self->shard_count, self->resume);
  if (self->shard_count > 0)
    take_shard(self);
  self->signature = signature_of(self);
  self->toolbox = self->paths->len > 1 ? germ_toolbox_new() : NULL;
  return check_surroundings(self, words);
}

bool settings_read(Settings *self, GermHost *host, int count, char **arguments) {
  *self = (Settings){.host = host, .options = g_ptr_array_new_with_free_func(g_free)};
  Words words = {0};
  bool valid = parse_words(self, &words, count, arguments) && interpret(self, &words);
  words_clear(&words);
  return valid;
}

void settings_clear(Settings *self) {
  g_strfreev(self->analyses);
  g_ptr_array_unref(self->options);
  g_clear_pointer(&self->plugin_options, plugin_options_free);
  g_clear_pointer(&self->roster, roster_free);
  g_clear_pointer(&self->paths, g_ptr_array_unref);
  germ_toolbox_free(self->toolbox);
  g_free(self->signature);
  g_free(self->resume);
}

/* Analyses are told to stop a little early, so that they can end in good order. */
GermContext *settings_context(const Settings *self) {
  const double margin = MIN(self->timeout / 20, 0.25);
  GermContext *context = plugin_options_context(self->plugin_options);
  for (guint i = 0; i < self->options->len; i += 2)
    germ_context_set_option(context, self->options->pdata[i], self->options->pdata[i + 1]);
  germ_context_set_timeout(context, self->timeout - margin);
  germ_context_set_memory_limit(context, self->memory);
  germ_context_set_toolbox(context, self->toolbox);
  return context;
}
