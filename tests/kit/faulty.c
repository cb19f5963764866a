/* A plugin that breaks the contract in the way that the environment's FAULT names, or keeps it.
 * It is an analysis if ANALYSIS is defined, and otherwise a language with one word, "fail". */
#include <germ/build.h>
#include <germ/plugin.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool fault(const char *name) {
  const char *chosen = getenv("FAULT");
  return chosen != NULL && strcmp(chosen, name) == 0;
}

static void misbehave(void) {
  if (fault("crash"))
    raise(SIGSEGV);
  if (fault("exit"))
    exit(0);
  if (fault("print"))
    puts("debugging");
  while (fault("hang"))
    pause();
}

static GermStatus load(GermProgram *program, const GermSource *source) {
  static int64_t loads;
  GermContext *context = germ_program_context(program);
  const char *text = germ_source_text(source);
  GermSpan span = germ_span_new(context, source, 0, 0);
  misbehave();
  if (fault("silent") && strchr(text, '@') != NULL)
    return GERM_ERR_INPUT;
  if (fault("nesting") && strlen(text) > 1000)
    raise(SIGSEGV);
  GermBuilder *out = germ_program_main(program);
  const GermVariable *count = germ_declare_global(program, "count", GERM_TYPE_INT, 0, span);
  germ_emit_assign(out, span, count, germ_int(context, fault("state") ? ++loads : 0));
  bool holds = fault("lenient") || strcmp(text, "fail") != 0;
  const char *kind = fault("kind") ? "unlisted" : "word";
  germ_emit_check(out, germ_declare_check(program, kind, "it says fail", 0, span),
                  germ_bool(holds && !fault("strict")), GERM_NO_TERM);
  return GERM_OK;
}

static GermProgress advance(void *result, uint32_t round) {
  const GermProgram *program = germ_result_program(result);
  misbehave();
  if (fault("unsound"))
    germ_result_prove(result, germ_program_check(program, 0), false);
  if (fault("broken")) {
    germ_context_fail(germ_program_context(program), GERM_ERR_PLUGIN, "gave up in round %u", round);
    return GERM_BROKEN;
  }
  return GERM_FINISHED;
}

static GermStatus never_to_be_called(void *result) {
  (void)result;
  abort();
}

const GermPlugin *germ_plugin(void) {
  static const char *const suffixes[] = {".faulty", NULL}, *const dotless[] = {"faulty", NULL};
  static const char *const kinds[] = {"word", NULL}, *const missing[] = {"nonesuch", NULL};
  static GermLanguage language;
  static GermAnalysis analysis;
  static GermPlugin plugin;
  language = (GermLanguage){.size = sizeof language,
                            .suffixes = fault("suffix") ? dotless : suffixes,
                            .check_kinds = kinds,
                            .load = load,
                            .safe_example = "fine",
                            .broken_example = "fail"};
  analysis = (GermAnalysis){
      .size = sizeof analysis, .advance = advance, .needs = fault("needs") ? missing : NULL};
  if (fault("older")) {
    language.size = offsetof(GermLanguage, print);
    analysis.size = offsetof(GermAnalysis, conclude);
    analysis.conclude = never_to_be_called;
  }
  plugin = (GermPlugin){.size = sizeof plugin,
                        .abi_version = GERM_ABI_VERSION + fault("version"),
                        .name = "faulty",
                        .summary = fault("summary") ? "two\nlines" : "For tests"};
#ifdef ANALYSIS
  plugin.analysis = &analysis;
#else
  plugin.language = &language;
#endif
  return &plugin;
}
