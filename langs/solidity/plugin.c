#include "evm/play/play.h"
#include "kinds.h"
#include "lower/lower.h"
#include "tell/calls.h"
#include "tell/state.h"

enum { OPTION_CONTRACT, LAST_PRECOMPILE = 10, WORD_BITS = 256 };

static const GermOption OPTIONS[] = {
    [OPTION_CONTRACT] = {"contract", GERM_OPTION_TEXT, NULL, "The only contract to deploy", NULL},
    SOLC_OPTION,
    ETHER_OPTION,
    {.name = NULL},
};

static const SettingInfo SETTINGS[SETTING_COUNT] = {
    [SETTING_TIMESTAMP] = {"timestamp", "block.timestamp", WORD_BITS, 0},
    [SETTING_NUMBER] = {"number", "block.number", WORD_BITS, 0},
    [SETTING_ORIGIN] = {"origin", "tx.origin", ADDRESS_BITS, 0},
    [SETTING_COINBASE] = {"coinbase", "block.coinbase", ADDRESS_BITS, 0},
    [SETTING_DIFFICULTY] = {"prevrandao", "block.prevrandao", WORD_BITS, 0},
    [SETTING_GASPRICE] = {"gasprice", "tx.gasprice", WORD_BITS, 0},
    [SETTING_GASLIMIT] = {"gaslimit", "block.gaslimit", WORD_BITS, GAS_LIMIT},
    [SETTING_BASEFEE] = {"basefee", "block.basefee", WORD_BITS, 0},
    [SETTING_CHAINID] = {"chainid", "block.chainid", WORD_BITS, 1},
    [SETTING_BLOBBASEFEE] = {"blobbasefee", "block.blobbasefee", WORD_BITS, 1},
};

static const char *const KINDS[] = {KIND_ALL, NULL};

static const Dialect SOLIDITY = {
    .settings = SETTINGS,
    .usual_address = "0xc0dec0dec0dec0dec0dec0dec0dec0dec0dec0de",
    .address_name = "this",
    .storage_name = "storage",
    .balance_name = "this.balance",
    .last_precompile = LAST_PRECOMPILE,
    .is_modern = true,
    .refuses_doubt = true,
    .check_kinds = KINDS,
    .wandering_kinds = (const char *const[]){NULL},
    .lower = lower_project,
    .free_contract = project_free,
    .read_head = read_head,
    .read_call = read_call,
    .write_deployment = write_deployment,
    .write_call = write_call,
    .tell_deployment = tell_deployment,
    .tell_call = tell_call,
    .name_selector = name_selector,
    .tell_store = tell_store,
    .tell_revert = tell_revert,
};

static GermStatus load(GermProgram *program, const GermSource *source) {
  Chain *chain = chain_new(program, &SOLIDITY);
  chain->contract = project_read(chain->context, source);
  if (chain->contract == NULL)
    return GERM_ERR_INPUT;
  const char *chosen = germ_option_text(chain->context, &OPTIONS[OPTION_CONTRACT]);
  chain->contract->chosen = chosen != NULL ? chain_format(chain, "%s", chosen) : NULL;
  return lower_project(chain, &chain->loaded) ? GERM_OK : GERM_ERR_INPUT;
}

#define EXAMPLE(limit)                                                                             \
  "contract Seats {\n"                                                                             \
  "    uint taken;\n"                                                                              \
  "    function take() public {\n"                                                                 \
  "        require(taken " limit " 2);\n"                                                          \
  "        assert(++taken <= 2);\n"                                                                \
  "    }\n"                                                                                        \
  "}\n"

static const GermLanguage language = {
    .size = sizeof(GermLanguage),
    .suffixes = (const char *const[]){".sol", NULL},
    .check_kinds = KINDS,
    .load = load,
    .explain = chain_explain,
    .play = chain_play,
    .safe_example = EXAMPLE("<"),
    .broken_example = EXAMPLE("<="),
    .show = solidity_show,
    .data_suffixes = BUILD_DATA_SUFFIXES,
};

const GermPlugin *germ_plugin(void) {
  static const GermPlugin plugin = {
      .size = sizeof(GermPlugin),
      .abi_version = GERM_ABI_VERSION,
      .name = "solidity",
      .summary = "Solidity contracts, as the EVM runs them",
      .language = &language,
      .options = OPTIONS,
  };
  return &plugin;
}
