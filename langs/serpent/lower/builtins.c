#include "builtins.h"

#include "calls.h"
#include "checks.h"
#include "counting.h"
#include "environment.h"
#include "expression.h"
#include "locals.h"
#include "memory.h"
#include "quirks.h"
#include "sends.h"
#include "storage.h"

#include <string.h>

static const Value *operands_of(Lowering *self, const Node *node) {
  return lower_all(self, node->args, node->count, RIGHT_TO_LEFT);
}

/* An address, and a value to be put there. */
static const Value *operands_of_store(Lowering *self, const Node *node) {
  const Value *x = lower_all_carried(self, node->args, 2, RIGHT_TO_LEFT);
  sends_look_at(self, x[0].sends);
  return x;
}

static Value lower_len(Lowering *self, const Node *node) {
  return memory_length(self, lower_term(self, node->args[0]));
}

static Value lower_shrink(Lowering *self, const Node *node) {
  const Value *x = operands_of_store(self, node);
  memory_store_item(self, x[0].term, NUMBER(-1), x[1]);
  return NO_VALUE;
}

static Value lower_getch(Lowering *self, const Node *node) {
  const Value *x = operands_of(self, node);
  return memory_load_byte(self, word_wrap(self->words, TERM(ADD, x[0].term, x[1].term)));
}

static Value lower_alloc(Lowering *self, const Node *node) {
  return value_of(memory_allocate(self, pin(self, lower_term(self, node->args[0]))));
}

static Value lower_mload(Lowering *self, const Node *node) {
  return memory_load(self, lower_term(self, node->args[0]));
}

static Value lower_mstore(Lowering *self, const Node *node) {
  const Value *x = operands_of_store(self, node);
  memory_store(self, x[0].term, x[1]);
  return NO_VALUE;
}

static Value lower_mstore8(Lowering *self, const Node *node) {
  const Value *x = operands_of(self, node);
  memory_store_byte(self, x[0].term, x[1]);
  return NO_VALUE;
}

static GermTerm calldata_address(Lowering *self, GermTerm offset) {
  return TERM(SUB, word_unsigned(self->words, offset), NUMBER(SELECTOR_BYTES));
}

static Value lower_calldataload(Lowering *self, const Node *node) {
  GermTerm address = calldata_address(self, lower_term(self, node->args[0]));
  Bytes calldata = bytes_of_calldata(self);
  const Mishap *wraps =
      wraps_get(self, holder_of_calldata(self, self->routine, key_of(self, address)));
  return (Value){bytes_word(self, &calldata, address),
                 .wraps = mishaps_when(self, is_self_call(self), wraps)};
}

static Value lower_calldatacopy(Lowering *self, const Node *node) {
  const GermTerm *x = lower_pinned(self, node->args, node->count, RIGHT_TO_LEFT);
  Bytes calldata = bytes_of_calldata(self);
  GermTerm from = calldata_address(self, x[1]);
  memory_copy(self, x[0], &calldata, from, x[2]);
  begin_when(self, is_self_call(self));
  wraps_copy(self, memory_holder(self, x[0]),
             holder_of_calldata(self, self->routine, key_of(self, from)),
             word_count(self->words, x[2]));
  end_when(self);
  return NO_VALUE;
}

static Value lower_sload(Lowering *self, const Node *node) {
  return value_of(storage_read_slot(self, word_wrap(self->words, lower_term(self, node->args[0]))));
}

static Value lower_sstore(Lowering *self, const Node *node) {
  steps_on_assignment(self, node);
  Value value = pin_value(self, lower_value(self, node->args[1]));
  Place place = lower_slot(self, node, node->args[0]);
  storage_write(self, &place, NUMBER(0), value);
  return NO_VALUE;
}

static Value lower_ref(Lowering *self, const Node *node) {
  const Node *target = node->args[0];
  if (is_storage(self, target)) {
    Place place = lower_referenced_place(self, target);
    return (Value){place.slot, .is_folded = place.is_folded};
  }
  if (is_local_name(self, target) && self->mode == MODE_CODE)
    return value_of(local_address(self, target));
  lower_node(self, target);
  FAIL(target, "`ref` needs a local or a place in storage");
  return value_of(NUMBER(0));
}

static Value lower_identity(Lowering *self, const Node *node) {
  bool goes_astray = self->mode == MODE_CODE && quirks_lower_lone_assignment(self, node->args[0]);
  return goes_astray ? NO_VALUE : lower_carried(self, node->args[0]);
}

static Value lower_pop(Lowering *self, const Node *node) {
  sends_drop(self, lower_carried(self, node->args[0]).sends);
  return NO_VALUE;
}

static Value lower_balance(Lowering *self, const Node *node) {
  return value_of(environment_balance(self, lower_term(self, node->args[0])));
}

static Value lower_blockhash(Lowering *self, const Node *node) {
  lower_value(self, node->args[0]);
  return value_of(environment_block_hash(self));
}

static Value lower_extcodesize(Lowering *self, const Node *node) {
  GermTerm account = word_address(self->words, lower_term(self, node->args[0]));
  GermTerm has_code =
      TERM(AND, TERM(EQ, account, self->globals->address->symbol), self->globals->has_code->symbol);
  return value_of(unknown(self, "the size of an account's code", type_up_to(self, TWO_TO(32)),
                          word_of_truth(self->words, has_code)));
}

static Value lower_code_copy(Lowering *self, const Node *node) {
  operands_of(self, node);
  const char *cause = FORMAT("`%s` is not modelled", node->name);
  warn(self, node, cause);
  lose_track_if(self, GERM_TRUE, cause);
  return NO_VALUE;
}

typedef struct Builtin {
  const char *name; /* With `~` for an opcode, which also answers to its bare name if free. */
  uint32_t least, most;
  Value (*lower)(Lowering *self, const Node *node);
  bool is_pure;
} Builtin;

static const Builtin BUILTINS[] = {
    {HEAD_LIST, 0, G_MAXUINT32, lower_list, false},
    {"text", 1, 1, lower_text, false},
    {"array", 1, 1, lower_new_sequence, false},
    {"string", 1, 1, lower_new_sequence, false},
    {"len", 1, 1, lower_len, true},
    {"shrink", 2, 2, lower_shrink, false},
    {"slice", 3, 3, lower_slice, false},
    {"getch", 2, 2, lower_getch, true},
    {"setch", 3, 3, lower_setch, false},
    {"mcopy", 3, 3, lower_mcopy, false},
    {"save", 2, 3, lower_save, false},
    {"load", 2, 2, lower_load, false},
    {"ref", 1, 1, lower_ref, true},
    {"id", 1, 1, lower_identity, true},
    {"sha3", 1, 2, lower_digest, true},
    {"sha256", 1, 2, lower_digest, true},
    {"ripemd160", 1, 2, lower_digest, true},
    {"ecrecover", 4, 4, lower_ecrecover, true},
    {"log", 0, G_MAXUINT32, lower_log, false},
    {"send", 2, 3, lower_send, false},
    {"create", 0, 3, lower_create, false},
    {"prefix", 1, 1, lower_prefix, true},
    {"return", 1, 2, lower_return, false},
    {"assert", 1, 1, lower_guard, false},
    {"selfdestruct", 1, 1, lower_suicide, false},
    {"~alloc", 1, 1, lower_alloc, false},
    {"~mload", 1, 1, lower_mload, true},
    {"~mstore", 2, 2, lower_mstore, false},
    {"~mstore8", 2, 2, lower_mstore8, false},
    {"~sload", 1, 1, lower_sload, true},
    {"~sstore", 2, 2, lower_sstore, false},
    {"~calldataload", 1, 1, lower_calldataload, true},
    {"~calldatacopy", 3, 3, lower_calldatacopy, false},
    {"~sha3", 2, 2, lower_raw_digest, false},
    {"~balance", 1, 1, lower_balance, true},
    {"~blockhash", 1, 1, lower_blockhash, false},
    {"~extcodesize", 1, 1, lower_extcodesize, false},
    {"~codecopy", 3, 3, lower_code_copy, false},
    {"~extcodecopy", 4, 4, lower_code_copy, false},
    {"~log0", 2, 2, lower_raw_log, false},
    {"~log1", 3, 3, lower_raw_log, false},
    {"~log2", 4, 4, lower_raw_log, false},
    {"~log3", 5, 5, lower_raw_log, false},
    {"~log4", 6, 6, lower_raw_log, false},
    {"~call", 7, 7, lower_raw_call, false},
    {"~callcode", 7, 7, lower_foreign_code, false},
    {"~delegatecall", 6, 7, lower_foreign_code, false},
    {"~create", 3, 3, lower_create, false},
    {"~return", 2, 2, lower_raw_return, false},
    {"~stop", 0, 0, lower_stop, false},
    {"~suicide", 1, 1, lower_suicide, false},
    {"~invalid", 0, 0, lower_invalid, false},
    {"~jump", 1, 1, lower_jump, false},
    {"~jumpi", 2, 2, lower_jump, false},
    {"~pop", 1, 1, lower_pop, false},
};

static const char *bare(const char *name) {
  return name + (name[0] == '~');
}

static const Builtin *find_builtin(const char *head) {
  for (size_t i = 0; i < G_N_ELEMENTS(BUILTINS); i++) {
    const char *name = BUILTINS[i].name;
    if (name[0] == '~' ? g_ascii_strcasecmp(name + 1, bare(head)) == 0 : strcmp(name, head) == 0)
      return &BUILTINS[i];
  }
  return NULL;
}

bool builtin_is_pure(const Node *node) {
  const Builtin *builtin = find_builtin(node->name);
  return builtin != NULL ? builtin->is_pure : node->count == 0;
}

static void fail_on_unknown(Lowering *self, const Node *node) {
  const char *head = node->name;
  if (contract_find_function(self->contract, head) < self->contract->functions->len)
    FAIL(node, "`%s` is a function of this contract; call it as `self.%s(...)`", head, head);
  else if (NAME_IS(head, "def", "data", "event", "extern", "macro", "type"))
    FAIL(node, "`%s` is malformed here, or does not stand at the top level", head);
  else if (NAME_IS(head, "if", "elif", "else", "while", ":"))
    FAIL(node, "this `%s` is malformed or out of place", head);
  else
    FAIL(node, "`%s` matches no macro, built-in function or opcode", TEXT(node));
}

Value lower_builtin(Lowering *self, const Node *node) {
  const Builtin *builtin = find_builtin(node->name);
  if (builtin != NULL && expect_arguments(self, node, builtin->least, builtin->most))
    return builtin->lower(self, node);
  g_autofree char *opcode = g_ascii_strdown(bare(node->name), -1);
  GermTerm term = node->count == 0 ? environment_value(self, FORMAT("%s", opcode)) : GERM_NO_TERM;
  if (term != GERM_NO_TERM)
    return value_of(term);
  fail_on_unknown(self, node);
  return value_of(NUMBER(0));
}
