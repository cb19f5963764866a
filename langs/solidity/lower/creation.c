#include "creation.h"

#include "accounts.h"
#include "bytes.h"
#include "calls.h"
#include "decode.h"
#include "evm/lower/ether.h"
#include "expressions.h"
#include "frame.h"
#include "functions.h"
#include "memory.h"
#include "messages.h"
#include "reverts.h"
#include "state.h"
#include "storage.h"

static void initialise_state(Lowering *self, const Node *base) {
  EACH (member, base, "nodes") {
    const Root *root = g_hash_table_lookup(INSTANCE->layout->by_node, member);
    if (root == NULL || child_of(member, "value") == NULL)
      continue;
    GermSpan outer = enter_node(self, member);
    Value value = lower_expression(self, child_of(member, "value"));
    storage_write(self, place_of_root(self, root), value);
    leave_node(self, outer);
  }
}

/* The parameters become locals, as arguments for further bases may name them. */
static void define_parameters(Lowering *self, const Node *constructor, Value arguments) {
  EACH (parameter, parameters_of(constructor), "parameters")
    local_define(self, parameter, part_at(self, arguments, parameter_at));
}

/* With a `giver`, only if that contract gives them. */
static void lower_base_arguments(Lowering *self, const Node *base, const Node *giver) {
  const Node *constructor = special_function(PROJECT, base, "constructor");
  const Node *found = NULL;
  const Node *call = base_arguments(PROJECT, INSTANCE->contract, base, &found);
  if (call != NULL && (giver == NULL || giver == found))
    define_parameters(
        self, constructor,
        lower_arguments(self, call, NULL, types_of(PROJECT, parameters_of(constructor))));
}

static void run_constructor(Lowering *self, const Node *base) {
  const Node *constructor = special_function(PROJECT, base, "constructor");
  if (constructor == NULL)
    return;
  Value *arguments =
      scratch_allocate(self, count_of(parameters_of(constructor), "parameters") * sizeof(Value));
  EACH (parameter, parameters_of(constructor), "parameters") {
    const Local *local = local_for(self, parameter);
    arguments[parameter_at] =
        local != NULL ? local_read(self, local)
                      : unsupported(self, "a base without its arguments", TYPE_OF(parameter));
  }
  call_function(self, constructor, arguments);
}

/* A new account is empty, which a proof need not then find out. */
static void wipe_state(Lowering *self) {
  const GPtrArray *roots = INSTANCE->layout->roots;
  for (guint i = 0; i < roots->len; i++) {
    const Region *region = ((const Root *)roots->pdata[i])->region;
    if (region != NULL)
      region_wipe(self, region, this_address(self), TERM(ADD, this_address(self), NUMBER(1)));
  }
}

/* The legacy pipeline initialises all state first. The other does so for each contract just before
 * its constructor, and evaluates arguments by the contract that gives them. */
static void write_construction(Lowering *self) {
  const Node *contract = INSTANCE->contract;
  const Node *own = special_function(PROJECT, contract, "constructor");
  size_t count = base_count(contract);
  Bytes encoded = pin_bytes(
      self, (Bytes){FRAME(CALLDATA)->symbol, NUMBER(0), FRAME(CALLDATA_SIZE)->symbol, false});
  assign(self, FRAME(CALLDATA), self->words->zeros);
  assign(self, FRAME(CALLDATA_SIZE), NUMBER(0));
  if (!text_is(own, "stateMutability", "payable"))
    revert_if(self, TERM(NE, FRAME(VALUE)->symbol, NUMBER(0)));
  if (!self->is_exact && INSTANCE->ordinal > 0)
    wipe_state(self);
  memory_reserve_immutables(self);
  memory_blur(self, count_of(parameters_of(own), "parameters") == 0);
  for (size_t i = count; !USES_IR && i-- > 0;)
    initialise_state(self, base_of(PROJECT, contract, i));
  define_parameters(self, own,
                    decode_tuple(self, encoded, NUMBER(0), types_of(PROJECT, parameters_of(own))));
  for (size_t giver = 0; giver < (USES_IR ? count : 1); giver++)
    for (size_t i = 1; i < count; i++)
      lower_base_arguments(self, base_of(PROJECT, contract, i),
                           USES_IR ? base_of(PROJECT, contract, giver) : NULL);
  for (size_t i = count; i-- > 0;) {
    if (USES_IR)
      initialise_state(self, base_of(PROJECT, contract, i));
    run_constructor(self, base_of(PROJECT, contract, i));
  }
  set_output(self, no_bytes(self));
}

const Routine *construction_routine(Lowering *self, const Instance *instance) {
  return routine_for(self, (Routine){"construction", FORMAT("new %s", name_of(instance->contract)),
                                     instance->contract, .instance = instance,
                                     .write = write_construction});
}

/* The hash of the RLP list of the creator and its nonce, which is below 2^16 here. */
static GermTerm next_address(Lowering *self, GermTerm nonce) {
  enum { LIST = 0xd6, ADDRESS = 0x94, SHORT = 0x80, HEAD_BYTES = 22 };
  GermTerm extra = TERM(ITE, TERM(LT, nonce, NUMBER(SHORT)), NUMBER(0),
                        TERM(ITE, TERM(LT, nonce, NUMBER(256)), NUMBER(1), NUMBER(2)));
  GermTerm head = TERM(
      ADD,
      TERM(MUL, TERM(ADD, TERM(MUL, TERM(ADD, extra, NUMBER(LIST)), NUMBER(256)), NUMBER(ADDRESS)),
           TWO_TO(ADDRESS_BITS)),
      this_address(self));
  GermTerm prefix =
      TERM(ITE, TERM(EQ, extra, NUMBER(0)), NUMBER(0), TERM(ADD, extra, NUMBER(SHORT)));
  GermTerm list = TERM(
      ADD,
      TERM(MUL, TERM(ADD, TERM(MUL, head, NUMBER(256)), prefix), word_scale(self->words, extra)),
      nonce);
  return word_address(self->words, hash_of_number(self->hashes, DIGEST_KECCAK,
                                                  TERM(ADD, extra, NUMBER(HEAD_BYTES + 1)), list));
}

/* The real one depends on the code's bytes. It is the same for the same salt and arguments. */
static GermTerm salted_address(Lowering *self, const Instance *instance, GermTerm salt,
                               Bytes arguments) {
  GermTerm code =
      guess(self, "the address that CREATE2 gives", self->words->type, NUMBER(0), NUMBER(1));
  GermTerm words[] = {this_address(self), salt, NUMBER(instance->ordinal), code,
                      bytes_hash(self, DIGEST_KECCAK, arguments)};
  return word_address(self->words,
                      hash_of_words(self->hashes, DIGEST_KECCAK, words, G_N_ELEMENTS(words)));
}

static GermTerm new_address(Lowering *self, const Instance *instance, GermTerm value, GermTerm salt,
                            Bytes arguments) {
  if (!self->is_exact) {
    state_assumption(
        self, "A new contract's address has not been in use, unless CREATE2 gives it again.");
    GermTerm address = choose(self, CHOICE_NONE, "new_address", self->globals->address->type);
    if (salt == GERM_NO_TERM)
      assume(self, TERM(NOT, is_known_account(self, address)));
    return address;
  }
  const GermVariable *nonces =
      ghost_global(self, "nonces", "nonces", germ_type_map(self->context, GERM_TYPE_NAT, 0));
  GermTerm nonce = TERM(ADD, TERM(SELECT, nonces->symbol, this_address(self)), NUMBER(1));
  GermTerm address =
      pin(self, salt != GERM_NO_TERM ? salted_address(self, instance, salt, arguments)
                                     : next_address(self, nonce));
  begin_when(self, value == NUMBER(0) ? GERM_TRUE
                                      : TERM(LE, value, balance_of(self, this_address(self))));
  assign(self, nonces, TERM(STORE, nonces->symbol, this_address(self), nonce));
  end_when(self);
  return address;
}

static void mark(Lowering *self, const GermVariable *map, GermTerm account, int64_t value) {
  if (map != NULL)
    assign(self, map, TERM(STORE, map->symbol, account, NUMBER(value)));
}

GermTerm create_contract(Lowering *self, const Instance *instance, GermTerm value, GermTerm salt,
                         Bytes arguments) {
  require_licence(self, MAY_WRITE);
  if (self->routine->licence != MAY_WRITE)
    return NUMBER(0);
  arguments = pin_bytes(self, arguments);
  GermTerm address = new_address(self, instance, value, salt, arguments);
  Call call = {
      pin(self, this_address(self)), value, address, address, {arguments.words, arguments.size}};
  const GermTerm *frame = begin_message(self, address, value);
  if (self->is_exact)
    NOTE(NOTE_CREATION, NUMBER(contract_number(PROJECT, instance->contract)), arguments.words,
         arguments.size);
  throw_if(self, is_known_account(self, address));
  mark(self, created_accounts(self), address, UNDER_CONSTRUCTION);
  mark(self, newborn_accounts(self), address, 1);
  pay(self, call.sender, address, value);
  frame_enter(self, &call);
  call_routine(self, construction_routine(self, instance), NULL);
  mark(self, created_accounts(self), address, instance->ordinal);
  GermTerm succeeded = end_message(self, frame);
  NOTE(NOTE_END, succeeded);
  return TERM(ITE, succeeded, address, NUMBER(0));
}
