/* Since 1.1. Runs another program, such as a compiler, under a context's limits. The program and
 * all that it starts are killed when it is no longer needed, even if its caller is killed first. */
#ifndef GERM_TOOL_H
#define GERM_TOOL_H

#include <germ/context.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct GermTool {
  uint32_t size;
  const char *name;           /* For messages: "the compiler 'solc'", say. */
  const char *const *command; /* Ends with NULL. The PATH is searched; no shell is involved. */
  /* It answers each line of input with one line, whatever it was asked before, and so can be used
   * again. Otherwise it reads all its input, answers, and exits with status 0. */
  bool is_resident;
  double patience; /* The seconds that it gets if the context has no time limit; 0 for no end. */
} GermTool;

/* Sends `input`, which for a resident tool is one line with its "\n". On success `*output` is the
 * answer, with a NUL after its `*output_length` bytes. On failure the context's error names the
 * cause: GERM_ERR_LIMIT if a limit came first, else GERM_ERR_IO, with what the tool complained of.
 */
GERM_API GermStatus germ_tool_run(GermContext *context, const GermTool *tool, const char *input,
                                  size_t length, char **output, size_t *output_length);

/* Keeps resident tools alive between uses. It serves any number of threads, and of processes
 * forked after it was made. A tool is started only while all that have its command are in use. */
typedef struct GermToolbox GermToolbox;

/* NULL if the system has no room for one. */
GERM_API GermToolbox *germ_toolbox_new(void);
/* Ends the tools in it. For the process that made it, after the contexts that use it. */
GERM_API void germ_toolbox_free(GermToolbox *self);
/* With NULL, which is the default, each use starts a tool and ends it. */
GERM_API void germ_context_set_toolbox(GermContext *context, GermToolbox *toolbox);

#ifdef __cplusplus
}
#endif

#endif
