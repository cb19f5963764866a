#include "print.h"
#include "syntax.h"

#include <germ/plugin.h>

static GermStatus translate(Unit *unit, GermLexer *lexer, GermProgram *program) {
  imp_parse(unit, lexer);
  if (germ_lexer_status(lexer) != GERM_OK)
    return germ_lexer_status(lexer);
  imp_resolve(unit);
  if (unit->error_count > 0)
    return GERM_ERR_INPUT;
  if (!unit->declares)
    imp_infer(unit);
  imp_check(unit);
  if (unit->error_count > 0)
    return GERM_ERR_INPUT;
  imp_lower(unit, program);
  return GERM_OK;
}

static GermStatus load(GermProgram *program, const GermSource *source) {
  GermContext *context = germ_program_context(program);
  GermLexer *lexer = imp_lexer_new(context, source);
  Unit *unit = unit_new(context);
  GermStatus status = translate(unit, lexer, program);
  unit_free(unit);
  germ_lexer_free(lexer);
  return status;
}

static const GermLanguage language = {
    .size = sizeof(GermLanguage),
    .suffixes = (const char *const[]){".imp", NULL},
    .check_kinds = (const char *const[]){"assert", "requires", "ensures", "invariant",
                                         "division-by-zero", "array-bounds", NULL},
    .load = load,
    .print = imp_print,
    .safe_example = "int x;\nif (x < 0) { x = -x; }\nassert x >= 0;\n",
    .broken_example = "int x;\nif (x < 0) { x = -x; }\nassert x > 0;\n",
};

const GermPlugin *germ_plugin(void) {
  static const GermPlugin plugin = {
      .size = sizeof(GermPlugin),
      .abi_version = GERM_ABI_VERSION,
      .name = "imp",
      .summary = "IMP, with arrays, procedures and contracts",
      .language = &language,
  };
  return &plugin;
}
