/* The calls from the core into a program's language. */
#include "program/language.h"

#include <germ/build.h>
#include <germ/host.h>
#include <germ/print.h>

static bool has_error(const GermContext *context) {
  const GermDiagnostic *message = NULL;
  for (uint32_t i = 0; (message = germ_diagnostic_at(context, i)) != NULL; i++)
    if (message->severity == GERM_ERROR)
      return true;
  return false;
}

static void explain_failure(GermContext *context, const GermPlugin *language) {
  const char *reason = germ_context_exhausted(context);
  if (reason == NULL)
    reason = germ_context_error(context);
  germ_diagnose(context, GERM_ERROR, GERM_NO_SPAN, "the language '%s' failed: %s", language->name,
                reason[0] != '\0' ? reason : "it gave no reason");
}

GermProgram *germ_program_load(GermContext *context, const GermPlugin *language,
                               const GermSource *source) {
  if (language == NULL || language->language == NULL || source == NULL) {
    if (!has_error(context))
      germ_diagnose(context, GERM_ERROR, GERM_NO_SPAN, "a program needs a language and a source");
    return NULL;
  }
  GermProgram *program = germ_program_new(context);
  program_set_language(program, language);
  if (language->language->load(program, source) == GERM_OK && !has_error(context) &&
      germ_program_finish(program) == GERM_OK)
    return program;
  if (!has_error(context))
    explain_failure(context, language);
  germ_program_free(program);
  return NULL;
}

char *germ_program_print(const GermProgram *program, const GermCut *cut, GermTerm term) {
  const GermPlugin *plugin = program_language(program);
  if (plugin != NULL && plugin->language->print != NULL)
    return plugin->language->print(program, cut, term);
  GermContext *context = germ_program_context(program);
  return germ_term_print(context, germ_term_tidy(context, term), NULL, 0);
}

char *germ_program_show(const GermProgram *program, const GermState *state,
                        const GermVariable *variable) {
  const GermPlugin *plugin = program_language(program);
  char *text = plugin != NULL && plugin->language->show != NULL
                   ? plugin->language->show(program, state, variable)
                   : NULL;
  if (text != NULL)
    return text;
  return germ_value_print(germ_program_context(program), germ_state_value(state, variable),
                          variable->type);
}
