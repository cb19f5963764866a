#include "builtins.h"

#include "../kinds.h"
#include "abi_calls.h"
#include "accounts.h"
#include "bytes.h"
#include "calls.h"
#include "conversions.h"
#include "encode.h"
#include "events.h"
#include "evm/lower/findings.h"
#include "evm/opcodes.h"
#include "expressions.h"
#include "external_calls.h"
#include "lvalues.h"
#include "memory.h"
#include "objects.h"
#include "reverts.h"
#include "storage.h"

#include <string.h>

static Value argument_as(Lowering *self, const Node *call, size_t index, const Type *type) {
  return lower_as(self, item_of(call, "arguments", index), type);
}

const GermCheck *assert_check(Lowering *self, const Node *call) {
  const char *message = FORMAT("`%s` is false", source_of(PROJECT, item_of(call, "arguments", 0)));
  return check_at(self, KIND_ASSERT, text_of(call, "src"), span_of(PROJECT, call), message);
}

static Value lower_assert(Lowering *self, const Node *node) {
  GermTerm holds = lower_condition(self, item_of(node, "arguments", 0));
  test_check(self, assert_check(self, node), holds, GERM_NO_TERM, GERM_NO_TERM);
  panic_if(self, TERM(NOT, holds), PANIC_ASSERT);
  return no_value(self);
}

/* What to revert with. */
typedef struct Reason {
  uint32_t selector;
  bool is_given;
  Value arguments;
} Reason;

/* A message, or the call of an error. */
static Reason lower_reason(Lowering *self, const Node *node) {
  node = without_brackets(node);
  const Type *callee = TYPE_OF(callee_of(node));
  if (node == NULL)
    return (Reason){0};
  if (!has_flavour(callee, "error")) {
    Value message = lower_expression(self, node);
    return (Reason){ERROR_SELECTOR, true, tuple_value(self, &message, 1)};
  }
  const Node *error = declaration_of(PROJECT, callee_of(node));
  return (Reason){selector_of(PROJECT, error), true,
                  as_arguments(self, lower_arguments(self, node, error, NULL), callee->parameters)};
}

static Value revert_when(Lowering *self, GermTerm condition, Reason reason) {
  if (!reason.is_given) {
    revert_if(self, condition);
    return no_value(self);
  }
  begin_when(self, condition);
  revert_with_error(self, reason.selector, reason.arguments);
  end_when(self);
  return no_value(self);
}

static Value lower_require(Lowering *self, const Node *node) {
  const Node *reason = item_of(node, "arguments", 1);
  Value holds =
      kept_across(self, argument_as(self, node, 0, type_named(PROJECT, "t_bool")), reason);
  if (USES_IR && count_of(without_brackets(reason), "names") > 1)
    (self->survey->catches ? lose_track_if : doubt_if)(
        self, TERM(NOT, holds.term), "solc 0.8.28 does not put these named arguments in order");
  return revert_when(self, TERM(NOT, holds.term), lower_reason(self, reason));
}

static Value lower_revert(Lowering *self, const Node *node) {
  return revert_when(self, GERM_TRUE, lower_reason(self, item_of(node, "arguments", 0)));
}

static Value lower_error(Lowering *self, const Node *node) {
  return revert_when(self, GERM_TRUE, lower_reason(self, node));
}

/* All but Keccak are calls of a precompile, and so leave return data. */
static Value answered(Lowering *self, const Type *type, GermTerm number, GermTerm size) {
  number = self->survey->calls_at_low_level ? pin(self, number) : number;
  memory_blur(self, false);
  if (self->survey->calls_at_low_level)
    set_output(self, bytes_slice(self, bytes_of_word(self, number, WORD_BYTES), NUMBER(0), size));
  return value_of(type, number);
}

static Value lower_digest(Lowering *self, const Node *node) {
  const Type *callee = TYPE_OF(callee_of(node));
  Digest kind = has_flavour(callee, "keccak256") ? DIGEST_KECCAK
                : has_flavour(callee, "sha256")  ? DIGEST_SHA256
                                                 : DIGEST_RIPEMD160;
  Value input = lower_expression(self, item_of(node, "arguments", 0));
  if (USES_IR && !is_reference_in(input.type, IN_MEMORY))
    memory_blur(self, true);
  GermTerm hash = bytes_hash(self, kind, bytes_of(self, input));
  return kind == DIGEST_KECCAK ? value_of(TYPE_OF(node), hash)
                               : answered(self, TYPE_OF(node), hash, NUMBER(WORD_BYTES));
}

static Value lower_ecrecover(Lowering *self, const Node *node) {
  GermTerm words[4];
  Value arguments = lower_arguments(self, node, NULL, TYPE_OF(callee_of(node))->parameters);
  for (size_t i = 0; i < G_N_ELEMENTS(words); i++)
    words[i] = part_at(self, arguments, i).term;
  GermTerm signer = pin(self, hash_signer(self->hashes, words));
  return answered(self, TYPE_OF(node), signer,
                  TERM(ITE, TERM(EQ, signer, NUMBER(0)), NUMBER(0), NUMBER(WORD_BYTES)));
}

/* The legacy pipeline begins with the modulus, and tests it at once. */
static Value lower_modular(Lowering *self, const Node *node) {
  GermTerm terms[3] = {0};
  for (size_t turn = 0; turn < G_N_ELEMENTS(terms); turn++) {
    size_t i = USES_IR ? turn : G_N_ELEMENTS(terms) - 1 - turn;
    terms[i] = kept_across_arguments(self, argument_as(self, node, i, UINT), node).term;
    if (i == 2)
      panic_if(self, TERM(EQ, terms[i], NUMBER(0)), PANIC_DIVISION);
  }
  bool adds = has_flavour(TYPE_OF(callee_of(node)), "addmod");
  return value_of(UINT,
                  word_modulo(self->words,
                              adds ? TERM(ADD, terms[0], terms[1]) : TERM(MUL, terms[0], terms[1]),
                              terms[2]));
}

static Value lower_gas_left(Lowering *self, const Node *node G_GNUC_UNUSED) {
  return value_of(UINT, gas_left(self));
}

static Value lower_block_hash(Lowering *self, const Node *node) {
  return value_of(TYPE_OF(node), block_hash(self, argument_as(self, node, 0, UINT).term));
}

static Value lower_blob_hash(Lowering *self, const Node *node) {
  argument_as(self, node, 0, UINT);
  return value_of(TYPE_OF(node), blob_hash(self));
}

static Value lower_selfdestruct(Lowering *self, const Node *node) {
  self_destruct(self, argument_as(self, node, 0, type_named(PROJECT, "t_address")).term);
  return no_value(self);
}

static Value lower_push(Lowering *self, const Node *node) {
  const Node *array = child_of(callee_of(node), "expression");
  const Node *argument = item_of(node, "arguments", 0);
  if (argument == NULL)
    return lvalue_read(self, lower_lvalue(self, node));
  Value whole = kept_across(self, lower_expression(self, array), argument);
  Value item = pin_value(self, lower_expression(self, argument));
  if (whole.place == NULL || !has_length(whole.type))
    return unsupported(self, "this `push`", TYPE_OF(node));
  if (whole.type->kind == TYPE_ARRAY) {
    storage_write(self, storage_push(self, whole.place), item);
    return no_value(self);
  }
  GermTerm length = pin(self, length_of(self, whole));
  Bytes byte =
      bytes_of_word(self, word_of(self, convert(self, item, type_named(PROJECT, "t_bytes1"))), 1);
  storage_patch(self, whole.place, length, byte, TERM(ADD, length, NUMBER(1)));
  return no_value(self);
}

static Value lower_pop(Lowering *self, const Node *node) {
  Value whole = lower_expression(self, child_of(callee_of(node), "expression"));
  if (whole.place == NULL || !has_length(whole.type))
    return unsupported(self, "this `pop`", TYPE_OF(node));
  storage_pop(self, whole.place);
  return no_value(self);
}

static Value lower_new_array(Lowering *self, const Node *node) {
  GermTerm length = argument_as(self, node, 0, UINT).term;
  return has_length(TYPE_OF(node)) ? new_sequence(self, TYPE_OF(node), length)
                                   : unsupported(self, "this `new`", TYPE_OF(node));
}

static Value lower_rewrap(Lowering *self, const Node *node) {
  return argument_as(self, node, 0, TYPE_OF(node));
}

static Value lower_type_information(Lowering *self, const Node *node) {
  return value_of(TYPE_OF(node), NUMBER(0));
}

/* By solc's words for the kinds of functions. */
static const struct {
  const char *flavour;
  Value (*lower)(Lowering *self, const Node *node);
  bool writes_memory; /* The compiler's code does, where nothing owns it. */
} BUILTINS[] = {
    {"require", lower_require, false},
    {"assert", lower_assert, false},
    {"revert", lower_revert, false},
    {"error", lower_error, false},
    {"event", lower_event, true},
    {"external", lower_external_call, true},
    {"delegatecall", lower_external_call, true},
    {"creation", lower_external_call, true},
    {"barecall", lower_low_level_call, true},
    {"barestaticcall", lower_low_level_call, true},
    {"baredelegatecall", lower_low_level_call, true},
    {"send", lower_payment, false},
    {"transfer", lower_payment, false},
    {"selfdestruct", lower_selfdestruct, false},
    {"keccak256", lower_digest, true},
    {"sha256", lower_digest, true},
    {"ripemd160", lower_digest, true},
    {"ecrecover", lower_ecrecover, true},
    {"addmod", lower_modular, false},
    {"mulmod", lower_modular, false},
    {"gasleft", lower_gas_left, false},
    {"blockhash", lower_block_hash, false},
    {"blobhash", lower_blob_hash, false},
    {"arraypush", lower_push, true},
    {"arraypop", lower_pop, true},
    {"objectcreation", lower_new_array, false},
    {"wrap", lower_rewrap, false},
    {"unwrap", lower_rewrap, false},
    {"metatype", lower_type_information, false},
    {"abiencode", lower_encode, true},
    {"abiencodepacked", lower_encode_packed, true},
    {"abiencodewithselector", lower_encode_with_selector, true},
    {"abiencodewithsignature", lower_encode_with_selector, true},
    {"abiencodecall", lower_encode_call, true},
    {"abidecode", lower_decode, true},
    {"bytesconcat", lower_encode_packed, true},
    {"stringconcat", lower_encode_packed, true},
};

Value lower_builtin(Lowering *self, const Node *node) {
  const Type *callee = TYPE_OF(callee_of(node));
  for (size_t i = 0; i < G_N_ELEMENTS(BUILTINS); i++) {
    if (!has_flavour(callee, BUILTINS[i].flavour))
      continue;
    Value value = BUILTINS[i].lower(self, node);
    if (BUILTINS[i].writes_memory)
      memory_disturb(self);
    return value;
  }
  return unsupported(self, FORMAT("`%s`", source_of(PROJECT, callee_of(node))), TYPE_OF(node));
}
