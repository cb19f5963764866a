#include "accounts.h"

#include "../survey/constants.h"
#include "bytes.h"
#include "evm/lower/ether.h"
#include "evm/lower/world.h"
#include "frame.h"
#include "reverts.h"
#include "routines.h"

enum {
  SMALL_CODE = 60,
  LARGE_CODE = 24576,
  MAX_CODE_BITS = 32,
  LITTLE_GAS = 1000000,
  KEPT_BLOCKS = 256
};

const GermVariable *created_accounts(Lowering *self) {
  GermType ordinal = germ_type_range(self->context, NUMBER(UNDER_CONSTRUCTION),
                                     NUMBER(PROJECT->contracts->len + 1));
  return ghost_global(self, "created", "created", germ_type_map(self->context, ordinal, 0));
}

const GermVariable *newborn_accounts(Lowering *self) {
  if (!survey_creates(self->survey) || !self->survey->destroys)
    return NULL;
  return ghost_global(self, "newborn", "newborn", germ_type_map(self->context, GERM_TYPE_BOOL, 0));
}

static GermTerm ordinal_at(Lowering *self, GermTerm account) {
  bool is_deployed = account == self->globals->address->symbol;
  return survey_creates(self->survey) && !is_deployed
             ? TERM(SELECT, created_accounts(self)->symbol, account)
             : NUMBER(0);
}

GermTerm runs_instance(Lowering *self, GermTerm account, const Instance *instance) {
  if (instance->ordinal > 0)
    return TERM(EQ, ordinal_at(self, account), NUMBER(instance->ordinal));
  return TERM(AND, TERM(EQ, account, self->globals->address->symbol),
              self->globals->has_code->symbol);
}

GermTerm is_known_account(Lowering *self, GermTerm account) {
  return TERM(OR, TERM(EQ, account, self->globals->address->symbol),
              TERM(NE, ordinal_at(self, account), NUMBER(0)));
}

GermTerm has_code(Lowering *self, GermTerm account) {
  GermTerm is_known = is_known_account(self, account);
  GermTerm lives = TERM(OR, runs_instance(self, account, self->survey->instances->pdata[0]),
                        TERM(GT, ordinal_at(self, account), NUMBER(0)));
  if (is_known == GERM_TRUE)
    return lives;
  if (self->is_exact)
    NOTE(NOTE_CODE_QUERY, account);
  GermTerm answer = choose(self, CHOICE_HAS_CODE, "has_code", GERM_TYPE_BOOL);
  answer = TERM(AND, answer, TERM(NOT, TERM(OR, is_known, is_precompile(self->chain, account))));
  if (!self->is_exact)
    NOTE(NOTE_CODE_QUERY, account, answer);
  return TERM(OR, lives, answer);
}

GermTerm any_code_size(Lowering *self) {
  GermType type = germ_type_range(self->context, NUMBER(1), TWO_TO(MAX_CODE_BITS));
  return guess(self, "the size of a contract's code", type, NUMBER(SMALL_CODE), NUMBER(LARGE_CODE));
}

/* A word that no code would single out. */
static GermTerm odd_word(Lowering *self) {
  return keccak_of_bytes(PROJECT, (const uint8_t *)"odd", 3);
}

GermTerm code_size(Lowering *self, GermTerm account) {
  GermTerm has = has_code(self, account);
  GermTerm size = any_code_size(self);
  return TERM(ITE, has, size, NUMBER(0));
}

/* The first guess has all code alike, and the second none. An account without code or ether may not
 * exist at all. */
GermTerm code_hash(Lowering *self, GermTerm account) {
  GermTerm has = has_code(self, account);
  GermTerm of_none = keccak_of_bytes(PROJECT, (const uint8_t *)"", 0);
  GermTerm of_code = guess(self, "the hash of a contract's code", self->words->type, odd_word(self),
                           word_wrap(self->words, TERM(SUB, account, odd_word(self))));
  GermTerm exists = is_known_account(self, account);
  exists = TERM(OR, exists,
                self->is_exact ? TERM(GT, balance_of(self, account), NUMBER(0))
                               : choose(self, CHOICE_NONE, "exists", GERM_TYPE_BOOL));
  return TERM(ITE, has, of_code, TERM(ITE, exists, of_none, NUMBER(0)));
}

Bytes unknown_code(Lowering *self, GermTerm size) {
  doubt_if(self, TERM(GT, size, NUMBER(0)), "a contract's code is not modelled");
  return (Bytes){unknown(self, "a contract's code", self->words->map_type, self->words->zeros),
                 NUMBER(0), size, false};
}

GermTerm gas_left(Lowering *self) {
  bool is_frugal = self->routine->licence != MAY_WRITE;
  const GermVariable *asked = self->is_exact
                                  ? ghost_global(self, "gas_queries", "gas_queries",
                                                 germ_type_word(self->context, 16, false))
                                  : NULL;
  if (asked != NULL) /* The second guess falls, as gas does. */
    assign(self, asked, word_clamp(self->words, asked->type, TERM(ADD, asked->symbol, NUMBER(1))));
  GermTerm little = asked == NULL || is_frugal ? NUMBER(STIPEND / 2)
                                               : TERM(SUB, NUMBER(LITTLE_GAS), asked->symbol);
  return guess(self, "the gas that is left", germ_type_word(self->context, 64, false),
               NUMBER(GAS_LIMIT), little);
}

/* A scenario has no earlier blocks, but a chain does. */
GermTerm block_hash(Lowering *self, GermTerm number) {
  GermType word = self->words->type;
  GermTerm now = setting_value(self, SETTING_NUMBER);
  if (self->front->block_hashes == NULL)
    self->front->block_hashes = germ_intrinsic_new(
        self->context, &(GermIntrinsic){sizeof(GermIntrinsic), GERM_INTRINSIC_OPAQUE, "blockhash",
                                        1, &word, .result = word});
  GermTerm is_kept = word_between(self->words, TERM(SUB, now, NUMBER(KEPT_BLOCKS)), number, now);
  GermTerm hash = self->is_exact ? guess(self, "a block's hash", word, NUMBER(0),
                                         word_wrap(self->words, TERM(SUB, number, odd_word(self))))
                                 : germ_call(self->context, self->front->block_hashes, &number, 1);
  return TERM(ITE, is_kept, hash, NUMBER(0));
}

/* A scenario's transactions carry no blobs. */
GermTerm blob_hash(Lowering *self) {
  return unknown(self, "a blob's hash", self->words->type, NUMBER(0));
}

void require_balance(Lowering *self, GermTerm amount) {
  if (amount == NUMBER(0))
    return;
  if (this_address(self) == self->globals->address->symbol)
    require_funds(self, amount);
  else
    throw_if(self, TERM(GT, amount, balance_of(self, this_address(self))));
}

void let_balances_move(Lowering *self) {
  const GermVariable *accounts = self->globals->accounts;
  if (self->is_exact || accounts == NULL)
    return;
  GermTerm key = self->front->key;
  GermTerm moved = choose(self, CHOICE_NONE, "balances", accounts->type);
  if (survey_creates(self->survey)) {
    GermTerm least = TERM(ITE, TERM(EQ, ordinal_at(self, key), NUMBER(0)), NUMBER(0),
                          TERM(SELECT, accounts->symbol, key));
    moved = tabulate(self, NUMBER(0), TWO_TO(ADDRESS_BITS),
                     TERM(MAX, TERM(SELECT, moved, key), least), moved);
  }
  assign(self, accounts, moved);
}

/* Since Cancun it only pays out, unless the same transaction has created the contract. */
void self_destruct(Lowering *self, GermTerm heir) {
  const Globals *globals = self->globals;
  GermTerm own = this_address(self);
  require_licence(self, MAY_WRITE);
  if (newborn_accounts(self) != NULL)
    lose_track_if(self, TERM(NE, TERM(SELECT, newborn_accounts(self)->symbol, own), NUMBER(0)),
                  "a contract that ends in the transaction that created it is not modelled");
  heir = pin(self, heir);
  GermTerm all = pin(self, balance_of(self, own));
  GermTerm burns =
      TERM(AND, TERM(EQ, heir, globals->address->symbol), TERM(NOT, globals->has_code->symbol));
  if (self->is_exact)
    NOTE(NOTE_SUICIDE, heir);
  credit(self, own, TERM(NEG, all));
  credit(self, heir, TERM(ITE, TERM(AND, burns, TERM(EQ, heir, own)), NUMBER(0), all));
  halt_with(self, no_bytes(self));
}
