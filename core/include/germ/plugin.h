/* What a plugin gives the host. A plugin is a shared object, germ-lang-NAME.so or
 * germ-analysis-NAME.so, that exports germ_plugin() and nothing else.
 *
 * Each descriptor starts with its size as the plugin was built. Fields are only appended: the
 * host reads those beyond `size` as 0, and ignores those that it does not know. Descriptors stay
 * constant while the plugin is loaded. */
#ifndef GERM_PLUGIN_H
#define GERM_PLUGIN_H

#include <germ/option.h>
#include <germ/result.h>

#ifdef __cplusplus
extern "C" {
#endif

/* A failing run as the user reads it. */
typedef struct GermStory GermStory;

/* Adds a step, such as "0x11 calls withdraw()", nested `depth` levels deep. */
GERM_API void germ_story_step(GermStory *self, GermSpan span, uint32_t depth, const char *text);
/* Adds to the last step: the memory block `block`, or its part `name`, now holds `value`. */
GERM_API void germ_story_change(GermStory *self, GermAddress block, const char *name,
                                const char *value);
/* Replaces the check's message for this failure. */
GERM_API void germ_story_set_message(GermStory *self, const char *message);
/* Replaces the witness in the report by this JSON value, which the language's `play` reads. */
GERM_API GermStatus germ_story_set_witness(GermStory *self, const char *json);
/* Since 1.1. Moves the finding to where this run fails, for a check that several places test. */
GERM_API void germ_story_set_place(GermStory *self, GermSpan span);
/* Since 1.1. Says why `explain` is about to reject the witness: the run passes something at `span`
 * that the language does not model. If the check stays undecided, the report gives this cause. */
GERM_API void germ_story_set_doubt(GermStory *self, GermSpan span, const char *cause);

typedef struct GermLanguage {
  uint32_t size;
  const char *const *suffixes;    /* Such as ".imp"; ends with NULL. */
  const char *const *check_kinds; /* Ends with NULL. */
  /* Writes the program, or reports what is wrong through germ_diagnose(). The context's option
   * "purpose" is "run" if the program is only to be executed. */
  GermStatus (*load)(GermProgram *program, const GermSource *source);

  /* All below are optional. */

  /* A term over variables, as the source would write it at `cut` (which may be NULL). NULL if the
   * source cannot say it. The default is germ_term_print(). */
  char *(*print)(const GermProgram *program, const GermCut *cut, GermTerm term);
  /* Tells the story of a witness that has replayed. With no steps added, the host tells it in
   * terms of variables. Returning false rejects the witness as one that cannot really happen. */
  bool (*explain)(const GermProgram *program, const GermCheck *check, const GermWitness *witness,
                  GermStory *story);
  /* Executes `run`, which is concrete and may have listeners and fuel, by a scenario in JSON: a
   * user's, or a witness that `explain` wrote. On success `*report` is a JSON object, whose field
   * "text" is what to show a person, and "failed", if true, says that a check failed. Warnings go
   * through germ_diagnose(). */
  GermStatus (*play)(const GermProgram *program, GermRun *run, const GermSource *scenario,
                     char **report);
  /* Two small sources for `germctl check-plugin`: all checks hold; a check fails. */
  const char *safe_example, *broken_example;
  /* Since 1.1. The variable's value as the source would write it, for `germctl run --break`. NULL
   * asks for the default, and "" leaves the block out. The state may be symbolic. */
  char *(*show)(const GermProgram *program, const GermState *state, const GermVariable *variable);
  /* Since 1.1. Files with these suffixes reach `load` by germ_source_read_data(), if the user names
   * the language. Ends with NULL. */
  const char *const *data_suffixes;
} GermLanguage;

typedef uint32_t GermProgress;
enum { GERM_FINISHED = 0, GERM_UNFINISHED = 1, GERM_BROKEN = 2 /* See the context's error. */ };

/* A subcommand of germctl, which gets the arguments after its name and returns what to print. */
typedef struct GermCommand {
  const char *name;
  GermStatus (*run)(GermContext *context, int count, const char *const *arguments, char **output);
} GermCommand;

/* The host opens an analysis when its first turn comes. It calls `advance` on the analyses in
 * turn, with `round` counting from 0, until all have finished, every check is decided or the
 * context is exhausted. Then it calls `conclude` on each, and `close`. */
typedef struct GermAnalysis {
  uint32_t size;
  /* Optional. Returns the `self` of the other calls, which is otherwise the result. */
  void *(*open)(GermResult *result);
  /* Optional. Round 0 does what takes a few milliseconds, and each later round about three times
   * the work of the one before. Counting work, not time, makes results repeat. */
  GermProgress (*advance)(void *self, uint32_t round);
  /* Optional. For work on the verdicts, such as an export. With no `advance`, the host keeps some
   * of the time limit for it. */
  GermStatus (*conclude)(void *self);
  void (*close)(void *self);   /* Optional. */
  const char *const *needs;    /* Optional. Analyses to add if this is named alone; NULL ends. */
  const GermCommand *commands; /* Optional; ends with a NULL name. */
} GermAnalysis;

typedef struct GermPlugin {
  uint32_t size;
  uint32_t abi_version; /* GERM_ABI_VERSION */
  const char *name;
  const char *summary;          /* One line. */
  const GermLanguage *language; /* One of these two is set. */
  const GermAnalysis *analysis;
  const GermOption *options; /* Since 1.1. Optional; ends with a NULL name. */
} GermPlugin;

GERM_API const GermPlugin *germ_plugin(void);

/* A term over variables in the syntax of the program's language, or NULL if it has none for it. */
GERM_API char *germ_program_print(const GermProgram *program, const GermCut *cut, GermTerm term);
/* Since 1.1. The value of a variable within the state's reach, by the language's `show` or else by
 * germ_value_print(). */
GERM_API char *germ_program_show(const GermProgram *program, const GermState *state,
                                 const GermVariable *variable);

#ifdef __cplusplus
}
#endif

#endif
