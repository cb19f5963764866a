#include "dialect.h"

#include "calldata.h"
#include "kinds.h"
#include "lower/lower.h"
#include "telling.h"

enum { OPTION_CALLDATA, LAST_PRECOMPILE = 8 };

const GermOption SERPENT_OPTIONS[] = {
    [OPTION_CALLDATA] = {"calldata", GERM_OPTION_CHOICE, "any",
                         "What a transaction may send as its arguments",
                         (const char *const[]){"any", "well-formed", NULL}},
    ETHER_OPTION,
    {.name = NULL},
};

static const SettingInfo SETTINGS[SETTING_COUNT] = {
    [SETTING_TIMESTAMP] = {"timestamp", "block.timestamp", 64, 0},
    [SETTING_NUMBER] = {"number", "block.number", 64, 0},
    [SETTING_ORIGIN] = {"origin", "tx.origin", ADDRESS_BITS, 0},
    [SETTING_COINBASE] = {"coinbase", "block.coinbase", ADDRESS_BITS, 0},
    [SETTING_DIFFICULTY] = {"difficulty", "block.difficulty", 255, 0},
    [SETTING_GASPRICE] = {"gasprice", "tx.gasprice", FUNDS_BITS, 0},
    [SETTING_GASLIMIT] = {"gaslimit", "block.gaslimit", 64, GAS_LIMIT},
};

static void free_contract(Contract *contract) {
  contract_clear(contract);
  g_free(contract);
}

static const Dialect SERPENT = {
    .words_are_signed = true,
    .settings = SETTINGS,
    .usual_address = "0xc0de00000000000000000000000000000000c0de",
    .address_name = "self",
    .storage_name = "self.storage",
    .balance_name = "self.balance",
    .last_precompile = LAST_PRECOMPILE,
    .origin_is_a_person = true,
    .check_kinds = (const char *const[]){KIND_ASSERT, KIND_ALL, NULL},
    .wandering_kinds = (const char *const[]){KIND_BOUNDS, KIND_DIVISION, KIND_UNSET, NULL},
    .overwriting_kind = KIND_BOUNDS,
    .destruction_kind = KIND_SUICIDE,
    .lower = lower_contract,
    .free_contract = free_contract,
    .read_head = read_head,
    .read_call = read_call,
    .write_deployment = write_deployment,
    .write_call = write_call,
    .tell_deployment = tell_deployment,
    .tell_call = tell_call,
    .name_selector = extern_name,
    .tell_store = tell_store,
    .name_slot = slot_name,
};

GermStatus serpent_load(GermProgram *program, const GermSource *source) {
  Chain *chain = chain_new(program, &SERPENT);
  chain->premises.calldata_is_well_formed =
      !g_str_equal(germ_option_text(chain->context, &SERPENT_OPTIONS[OPTION_CALLDATA]), "any");
  chain->contract = g_new0(Contract, 1);
  bool loaded = contract_read(chain->contract, chain->context, source) &&
                lower_contract(chain, &chain->loaded);
  return loaded ? GERM_OK : GERM_ERR_INPUT;
}
