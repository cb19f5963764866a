#include "opcodes.h"

#include "accounts.h"
#include "bytes.h"
#include "calldata.h"
#include "events.h"
#include "evm/lower/ether.h"
#include "evm/opcodes.h"
#include "frame.h"
#include "member_access.h"
#include "memory.h"
#include "messages.h"
#include "reverts.h"
#include "routines.h"
#include "slots.h"
#include "values.h"

#include <string.h>

enum { MAX_OPERANDS = 7 };

static bool is(const char *name, const char *opcode) {
  return strcmp(name, opcode) == 0;
}

bool is_call_opcode(const char *name) {
  return IS_AMONG(name, "call", "staticcall", "delegatecall");
}

bool is_harmless_opcode(const char *name) {
  return is_arithmetic_opcode(name) ||
         IS_AMONG(name, "mload", "sload", "tload", "keccak256", "calldataload", "calldatasize",
                  "returndatasize", "caller", "callvalue", "address", "gas");
}

/* Each of these gives GERM_NO_TERM for an opcode that is not its own. */

static GermTerm lower_query(Lowering *self, const char *name, const GermTerm *x) {
  GermTerm account = word_address(self->words, x[0]);
  return is(name, "caller")           ? FRAME(SENDER)->symbol
         : is(name, "callvalue")      ? FRAME(VALUE)->symbol
         : is(name, "address")        ? this_address(self)
         : is(name, "selfbalance")    ? balance_of(self, this_address(self))
         : is(name, "balance")        ? balance_of(self, account)
         : is(name, "calldatasize")   ? FRAME(CALLDATA_SIZE)->symbol
         : is(name, "calldataload")   ? calldata_word(self, x[0])
         : is(name, "returndatasize") ? returned_data(self).size
         : is(name, "gas")            ? gas_left(self)
         : is(name, "codesize")       ? any_code_size(self)
         : is(name, "extcodesize")    ? code_size(self, account)
         : is(name, "extcodehash")    ? code_hash(self, account)
         : is(name, "blockhash")      ? block_hash(self, x[0])
         : is(name, "blobhash")       ? blob_hash(self)
         : is(name, "pop")            ? NUMBER(0)
                                      : setting_named(self, name);
}

static GermTerm lower_memory_use(Lowering *self, const char *name, const GermTerm *x) {
  if (is(name, "mload"))
    return bytes_word(self, memory_range(self, x[0], NUMBER(WORD_BYTES)), NUMBER(0));
  if (is(name, "keccak256"))
    return bytes_hash(self, DIGEST_KECCAK, memory_range(self, x[0], x[1]));
  if (is(name, "mstore")) {
    memory_write(self, x[0], bytes_of_word(self, x[1], WORD_BYTES));
  } else if (is(name, "mstore8")) {
    memory_write(
        self, x[0],
        bytes_of_word(self, word_wrap(self->words, TERM(MUL, x[1], TWO_TO(8 * (WORD_BYTES - 1)))),
                      1));
  } else if (is(name, "mcopy")) {
    memory_write(self, x[0], memory_range(self, x[1], x[2]));
  } else if (is(name, "calldatacopy")) {
    memory_write(self, x[0], calldata_range(self, x[1], x[2]));
  } else if (is(name, "returndatacopy")) {
    revert_if(self, TERM(GT, TERM(ADD, x[1], x[2]), returned_data(self).size));
    memory_write(self, x[0], bytes_slice(self, returned_data(self), x[1], x[2]));
  } else if (g_str_has_prefix(name, "log") && name[3] >= '0' && name[3] <= '0' + MAX_TOPICS) {
    emit_log(self, x + 2, (size_t)(name[3] - '0'), memory_range(self, x[0], x[1]));
  } else {
    return GERM_NO_TERM;
  }
  return NUMBER(0);
}

static GermTerm lower_slot_use(Lowering *self, const char *name, const GermTerm *x) {
  if (!IS_AMONG(name, "sload", "sstore", "tload", "tstore"))
    return GERM_NO_TERM;
  Space space = name[0] == 't' ? SPACE_TRANSIENT : SPACE_STORAGE;
  guard_slot(self, space, x[0], NUMBER(1));
  if (g_str_has_suffix(name, "load"))
    return slot_read(self, space, x[0]);
  require_licence(self, space == SPACE_TRANSIENT ? ON_STIPEND : MAY_WRITE);
  slot_write(self, space, x[0], x[1]);
  return NUMBER(0);
}

/* A constructor that ends early chooses the contract's code. */
static void halt(Lowering *self, Bytes output) {
  GermTerm is_live = runs_instance(self, code_address(self), INSTANCE);
  lose_track_if(self, TERM(NOT, is_live), "a constructor that ends in assembly is not modelled");
  halt_with(self, output);
}

static GermTerm lower_ending(Lowering *self, const char *name, const GermTerm *x) {
  if (is(name, "return"))
    halt(self, memory_range(self, x[0], x[1]));
  else if (is(name, "stop"))
    halt(self, no_bytes(self));
  else if (is(name, "revert"))
    revert_with(self, memory_range(self, x[0], x[1]));
  else if (is(name, "invalid"))
    revert_if(self, GERM_TRUE);
  else if (is(name, "selfdestruct"))
    self_destruct(self, word_address(self->words, x[0]));
  else
    return GERM_NO_TERM;
  return NUMBER(0);
}

static GermTerm lower_message(Lowering *self, const char *name, const GermTerm *x) {
  if (!is_call_opcode(name))
    return GERM_NO_TERM;
  CallKind kind = is(name, "call")         ? CALL_PLAIN
                  : is(name, "staticcall") ? CALL_STATIC
                                           : CALL_DELEGATE;
  const GermTerm *areas = x + (kind == CALL_PLAIN ? 3 : 2);
  GermTerm address = pin(self, areas[2]);
  GermTerm room = pin(self, areas[3]);
  memory_range(self, address, room);
  Message message = {kind, pin(self, word_address(self->words, x[1])), .expected = room};
  message.value = kind == CALL_PLAIN ? pin(self, x[2]) : NUMBER(0);
  message.gas = pin(self, x[0]);
  message.data = memory_range(self, areas[0], areas[1]);
  GermTerm succeeded = send_message(self, &message);
  Bytes reply = returned_data(self);
  if (room != NUMBER(0))
    memory_write(self, address, bytes_slice(self, reply, NUMBER(0), TERM(MIN, room, reply.size)));
  return word_of_truth(self->words, succeeded);
}

GermTerm lower_opcode(Lowering *self, const char *name, const GermTerm *words, size_t count) {
  static GermTerm (*const families[])(Lowering *, const char *, const GermTerm *) = {
      lower_memory_use, lower_slot_use, lower_ending, lower_message, lower_query};
  GermTerm x[MAX_OPERANDS];
  for (size_t i = 0; i < MAX_OPERANDS; i++)
    x[i] = i < count ? words[i] : NUMBER(0);
  GermTerm word = arithmetic_opcode(self->words, name, x);
  for (size_t i = 0; word == GERM_NO_TERM && i < G_N_ELEMENTS(families); i++)
    word = families[i](self, name, x);
  return word != GERM_NO_TERM ? word : unsupported(self, FORMAT("`%s`", name), UINT).term;
}
