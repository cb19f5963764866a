#include "dialect.h"
#include "evm/play/play.h"
#include "kinds.h"
#include "print.h"

static const GermLanguage language = {
    .size = sizeof(GermLanguage),
    .suffixes = (const char *const[]){".se", NULL},
    .check_kinds = (const char *const[]){KIND_ALL, NULL},
    .load = serpent_load,
    .print = serpent_print,
    .explain = chain_explain,
    .play = chain_play,
    .safe_example = "data seats[8]\n"
                    "def take(i):\n"
                    "    if i >= 0 and i < 8:\n"
                    "        self.seats[i] = msg.sender\n",
    .broken_example = "data seats[8]\n"
                      "def take(i):\n"
                      "    if i < 8:\n"
                      "        self.seats[i] = msg.sender\n",
};

const GermPlugin *germ_plugin(void) {
  static const GermPlugin plugin = {
      .size = sizeof(GermPlugin),
      .abi_version = GERM_ABI_VERSION,
      .name = "serpent",
      .summary = "Serpent contracts, as the EVM runs them",
      .language = &language,
      .options = SERPENT_OPTIONS,
  };
  return &plugin;
}
