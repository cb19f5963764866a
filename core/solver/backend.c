/* Which back end the user chose, and what all back ends share. */
#include "solver/backend.h"

#include <glib.h>
#include <string.h>

bool backend_is_z3(const GermContext *context) {
  const char *choice = germ_context_option(context, "solver");
  return choice == NULL || strcmp(choice, "z3") == 0;
}

/* The chosen command's words, split as a shell would but with no expansion; NULL if malformed. */
static char **command_words(const GermContext *context) {
  const char *choice = germ_context_option(context, "solver");
  g_autofree char *cvc5 =
      g_strdup_printf("cvc5 --lang=smt2 --incremental --seed=%u", solver_seed(context));
  if (strcmp(choice, "cvc5") == 0)
    choice = cvc5;
  char **words = NULL;
  return g_shell_parse_argv(choice, NULL, &words, NULL) ? words : NULL;
}

GermStatus germ_solver_available(GermContext *context) {
  if (backend_is_z3(context))
    return GERM_OK; /* A dependency of the build. To look for it would be to load it. */
  g_auto(GStrv) words = command_words(context);
  if (words == NULL)
    return germ_context_fail(context, GERM_ERR_SOLVER, "the solver '%s' is not a command",
                             germ_context_option(context, "solver"));
  g_autofree char *path = g_find_program_in_path(words[0]);
  if (path == NULL)
    return germ_context_fail(context, GERM_ERR_SOLVER,
                             "the solver '%s' was not found; install it, or use --solver z3",
                             words[0]);
  return GERM_OK;
}

Backend *backend_new(GermContext *context, bool single) {
  if (backend_is_z3(context))
    return z3_backend_new(context, single);
  g_auto(GStrv) words = command_words(context);
  return smtlib_backend_new(context, words);
}

void backend_fail(Backend *self, const char *format, ...) {
  if (self->failed)
    return;
  self->failed = true;
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *text = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  /* It may quote the solver, and goes into reports. */
  g_autofree char *plain = g_str_to_ascii(text, "C");
  g_strlcpy(self->reason, plain, sizeof self->reason);
}

void backend_give_up(Backend *self, const char *explanation) {
  const char *limit = germ_context_exhausted(self->context);
  if (self->failed)
    return;
  if (limit != NULL)
    g_strlcpy(self->reason, limit, sizeof self->reason);
  else
    g_snprintf(self->reason, sizeof self->reason, "the solver gave up: %s", explanation);
}

void backend_abandon(Backend *self, const char *explanation) {
  backend_give_up(self, explanation);
  self->failed = true;
}

uint32_t solver_seed(const GermContext *context) {
  return (uint32_t)(germ_context_number(context, "seed", 0) % INT32_MAX);
}
