#include "support.h"

#include <string.h>

GermProgram *try_load(GermContext *context, const char *text) {
  const GermSource *source = germ_source_from_bytes(context, "test.imp", text, strlen(text));
  GermProgram *program = germ_program_new(context);
  if (germ_plugin()->language->load(program, source) != GERM_OK) {
    germ_program_free(program);
    return NULL;
  }
  if (germ_program_finish(program) != GERM_OK)
    fail_msg("the front end misused the builder: %s", germ_context_error(context));
  return program;
}

GermProgram *load(GermContext *context, const char *text) {
  GermProgram *program = try_load(context, text);
  if (program == NULL)
    fail_msg("%s in: %.2000s", germ_context_error(context), text);
  return program;
}

GermTerm symbol_named(const GermProgram *program, const char *name) {
  for (uint32_t i = germ_program_variable_count(program); i > 0; i--)
    if (strcmp(germ_program_variable(program, i - 1)->name, name) == 0)
      return germ_program_variable(program, i - 1)->symbol;
  fail_msg("there is no variable '%s'", name);
  return GERM_NO_TERM;
}
