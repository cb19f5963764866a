/* A context owns what the work on one file needs: options, limits, sources and terms.
 * Separate contexts work in separate threads. Free a context after all that was made from it. */
#ifndef GERM_CONTEXT_H
#define GERM_CONTEXT_H

#include <germ/base.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct GermContext GermContext;

GERM_API GermContext *germ_context_new(void);
GERM_API void germ_context_free(GermContext *self);

/* Why the last failing call failed; "" if none has. */
GERM_API const char *germ_context_error(const GermContext *self);
/* Records such a reason and returns `status`. */
GERM_API GermStatus germ_context_fail(GermContext *self, GermStatus status, const char *format, ...)
    GERM_PRINTF(3, 4);

/* Options carry the names of germctl's flags without the dashes: "bound", "max-transactions",
 * "check", "solver", "seed", "output-dir". A NULL value unsets; an unset option reads NULL. */
GERM_API void germ_context_set_option(GermContext *self, const char *name, const char *value);
GERM_API const char *germ_context_option(const GermContext *self, const char *name);
GERM_API uint64_t germ_context_number(const GermContext *self, const char *name, uint64_t fallback);

/* Limits count from now. Zero lifts one. The memory limit covers the context's terms, and a
 * program that <germ/tool.h> runs. */
GERM_API void germ_context_set_timeout(GermContext *self, double seconds);
GERM_API void germ_context_set_memory_limit(GermContext *self, uint64_t bytes);
GERM_API double germ_context_seconds_left(const GermContext *self); /* INFINITY with no limit. */

/* Asks all work to stop soon. Safe in any thread and in a signal handler. */
GERM_API void germ_context_interrupt(GermContext *self);

/* NULL while work may go on, else the reason: "out of time", "out of memory" or "interrupted".
 * Every long loop polls this. */
GERM_API const char *germ_context_exhausted(const GermContext *self);

#ifdef __cplusplus
}
#endif

#endif
