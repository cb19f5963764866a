#include "compile/build.h"

#include <germ/build.h>
#include <germ/plugin.h>

static GermStatus load(GermProgram *program, const GermSource *source) {
  Build *build = build_read(germ_program_context(program), source);
  if (build == NULL)
    return GERM_ERR_INPUT;
  build_free(build);
  return GERM_OK;
}

static const GermLanguage language = {
    .size = sizeof(GermLanguage),
    .suffixes = (const char *const[]){".sol", NULL},
    .check_kinds = (const char *const[]){"assert", NULL},
    .load = load,
    .data_suffixes = BUILD_DATA_SUFFIXES,
};

static const GermOption options[] = {SOLC_OPTION, {0}};

const GermPlugin *germ_plugin(void) {
  static const GermPlugin plugin = {
      .size = sizeof(GermPlugin),
      .abi_version = GERM_ABI_VERSION,
      .name = "solidity",
      .summary = "Solidity contracts",
      .language = &language,
      .options = options,
  };
  return &plugin;
}
