/* Line coverage: which lines do random runs reach? docs/plugins.md walks through this file. */
#include <germ/plugin.h>
#include <germ/sample.h>
#include <glib.h>

enum { RUNS = 500, FUEL = 10000, LARGEST_SCALE = 100 };

typedef struct Line {
  GermSpan span; /* Of its first statement; GERM_NO_SPAN if it has none. */
  bool reached;
} Line;

static bool mark_reached(void *reached, const GermEvent *event) {
  ((bool *)reached)[event->statement->index] = true;
  return true;
}

/* Returns, by the index of each statement, whether a run executed it. */
static bool *sample_statements(const GermProgram *program) {
  GermContext *context = germ_program_context(program);
  bool *reached = g_new0(bool, germ_program_statement_count(program));
  GermRun *run = germ_run_new(program, GERM_RUN_CONCRETE);
  germ_run_listen(run, GERM_EVENT_STEP, mark_reached, reached);
  germ_run_set_fuel(run, FUEL);
  GermSampler *sampler = germ_sampler_new(program, germ_context_number(context, "seed", 0));
  for (uint64_t i = 0; i < RUNS && germ_context_exhausted(context) == NULL; i++)
    germ_sampler_execute(sampler, run, 1 + i % LARGEST_SCALE, NULL);
  germ_sampler_free(sampler);
  germ_run_free(run);
  return reached;
}

/* The lines of the main source, by number. */
static GArray *sample_lines(const GermProgram *program) {
  GermContext *context = germ_program_context(program);
  g_autofree bool *reached = sample_statements(program);
  GArray *lines = g_array_new(FALSE, TRUE, sizeof(Line));
  for (uint32_t i = 0; i < germ_program_statement_count(program); i++) {
    GermSpan span = germ_program_statement(program, i)->span;
    GermPosition position = germ_span_position(context, span);
    if (position.source != germ_source_at(context, 0))
      continue;
    g_array_set_size(lines, MAX(lines->len, position.line + 1));
    Line *line = &g_array_index(lines, Line, position.line);
    line->span = line->span != GERM_NO_SPAN ? line->span : span;
    line->reached |= reached[i];
  }
  return lines;
}

/* With no `open` in the descriptor, `self` is the result. */
static GermProgress advance(void *result, G_GNUC_UNUSED uint32_t round) {
  const GermProgram *program = germ_result_program(result);
  g_autoptr(GArray) lines = sample_lines(program);
  g_autoptr(GString) missed = g_string_new("");
  unsigned reached = 0;
  for (unsigned number = 1; number < lines->len; number++) {
    const Line *line = &g_array_index(lines, Line, number);
    reached += line->reached;
    if (line->span == GERM_NO_SPAN || line->reached)
      continue;
    g_string_append_printf(missed, "%s%u", missed->len > 0 ? ", " : "", number);
    germ_diagnose(germ_program_context(program), GERM_WARNING, line->span,
                  "no random run reached this line");
  }
  g_autofree char *json =
      g_strdup_printf("{\"reached\": %u, \"missed\": [%s]}", reached, missed->str);
  return germ_result_attach(result, "coverage", json) == GERM_OK ? GERM_FINISHED : GERM_BROKEN;
}

const GermPlugin *germ_plugin(void) {
  static const GermAnalysis analysis = {.size = sizeof analysis, .advance = advance};
  static const GermPlugin plugin = {
      .size = sizeof plugin,
      .abi_version = GERM_ABI_VERSION,
      .name = "coverage",
      .summary = "Finds the lines that random runs do not reach",
      .analysis = &analysis,
  };
  return &plugin;
}
