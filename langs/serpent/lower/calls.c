#include "calls.h"

#include "abi.h"
#include "checks.h"
#include "environment.h"
#include "expression.h"
#include "frame.h"
#include "heap.h"
#include "locals.h"
#include "memory.h"
#include "message.h"
#include "overflow.h"
#include "sends.h"

enum { IDENTITY_PRECOMPILE = 4 };

/* The arguments of `x.f(...)`, sorted. Other keywords are never evaluated. */
typedef struct Arguments {
  const Node **plain;
  uint32_t count;
  const Node *value, *gas, *room, *manner;
  Shape output; /* That `outitems` or `outchars` asks for. */
} Arguments;

static Arguments sort_arguments(Lowering *self, const Node *node) {
  Arguments sorted = {.plain = scratch_allocate(self, node->count * sizeof(Node *))};
  for (uint32_t i = 1; i < node->count; i++) {
    const Node *argument = node->args[i];
    const char *keyword = node_is(argument, "=", 2) ? argument->args[0]->name : NULL;
    if (keyword == NULL) {
      sorted.plain[sorted.count++] = argument;
    } else if (NAME_IS(keyword, "outitems", "outsz", "outchars")) {
      sorted.room = argument->args[1];
      sorted.output = NAME_IS(keyword, "outchars") ? SHAPE_STRING : SHAPE_ARRAY;
    } else if (NAME_IS(keyword, "value")) {
      sorted.value = argument->args[1];
      sorted.gas = NULL; /* The compiler forgets an earlier `gas=`. */
    } else if (NAME_IS(keyword, "gas")) {
      sorted.gas = argument->args[1];
    } else if (NAME_IS(keyword, "call") && NAME_IS(argument->args[1]->name, "code", "delegate")) {
      sorted.manner = argument;
    } else if (NAME_IS(keyword, "as")) {
      FAIL(argument, "Serpent no longer has `as=`");
    }
  }
  return sorted;
}

static const Signature *find_signature(Lowering *self, const Node *callee) {
  if (!node_is(callee, ".", 2) || !callee->args[1]->is_token) {
    FAIL(callee, "`%s` cannot be called; expected `ACCOUNT.FUNCTION`", TEXT(callee));
    return NULL;
  }
  const char *name = callee->args[1]->name;
  if (node_is_token(callee->args[0], "self")) {
    const GPtrArray *functions = self->contract->functions;
    uint32_t index = contract_find_function(self->contract, name);
    if (index < functions->len)
      return &((const Function *)functions->pdata[index])->signature;
    FAIL(callee, "this contract has no function `%s` that can be called", name);
    return NULL;
  }
  const Signature *signature = g_hash_table_lookup(self->contract->externs, name);
  if (signature == NULL || signature->is_ambiguous)
    FAIL(callee,
         signature == NULL ? "no `extern` line names `%s`"
                           : "the `extern` lines disagree about `%s`",
         name);
  return signature;
}

static void check_arguments(Lowering *self, const Node *node, const Signature *signature,
                            const Arguments *arguments) {
  static const char *const advice[] = {
      [SHAPE_WORD] = "returns a word, so `outitems` and `outchars` do not apply",
      [SHAPE_ARRAY] = "returns an array; give its greatest length with `outitems=`",
      [SHAPE_STRING] = "returns a string; give its greatest length with `outchars=`"};
  if (arguments->count > signature->count)
    FAIL(node, "`%s` takes %u argument%s, not %u", signature->name, signature->count,
         signature->count == 1 ? "" : "s", arguments->count);
  if (signature->result != SHAPE_UNKNOWN && signature->result != arguments->output)
    FAIL(node, "`%s` %s", signature->name, advice[signature->result]);
}

static GermTerm lower_amount(Lowering *self, const Node *node) {
  Value amount = node != NULL ? lower_value(self, node) : value_of(NUMBER(0));
  wraps_spend(self, amount.wraps);
  return pin(self, amount.term);
}

static GermTerm lower_recipient(Lowering *self, const Node *node) {
  return pin(self, word_address(self->words, lower_term(self, node)));
}

static GermTerm lower_gas(Lowering *self, const Node *node) {
  return node != NULL ? pin(self, lower_term(self, node)) : GERM_NO_TERM;
}

static void run_foreign_code(Lowering *self, const Node *node) {
  const char *cause = "running other code on this contract's storage is not modelled";
  warn(self, node, cause);
  lose_control_if(self, GERM_TRUE, node, cause);
}

/* Each call site has one word for its output, which keeps its value if there is none. */
static Value receive_word(Lowering *self, const Answer *answer, Local *site) {
  Value old = local_get(self, site);
  GermTerm is_new = TERM(GT, answer->size, NUMBER(0));
  local_set(self, site,
            (Value){word_splice(self->words, answer->first_word.term, old.term, answer->size),
                    .wraps = mishaps_joined(self, answer->first_word.wraps,
                                            mishaps_when(self, TERM(NOT, is_new), old.wraps))});
  return local_get(self, site);
}

static void receive_bytes(Lowering *self, const Answer *answer, GermTerm address, GermTerm room,
                          bool is_fresh) {
  GermTerm bytes = TERM(MIN, answer->size, room);
  Bytes output = bytes_of_packet(answer->words);
  (is_fresh ? memory_fill_from : memory_copy)(self, address, &output, NUMBER(0), bytes);
  begin_when(self, answer->is_own);
  wraps_copy(self, memory_holder(self, address), holder_of_output(NUMBER(0)),
             word_count(self->words, bytes));
  end_when(self);
}

/* The output's offset and length come first. Returns the address of the room. */
static GermTerm make_room(Lowering *self, const Arguments *arguments, Message *message) {
  const char *name = arguments->output == SHAPE_ARRAY ? "_outitems" : "_outchars";
  const Scope *count = scope_bind_node(self, name, "a call", arguments->room);
  scope_use(self, count);
  GermTerm bytes =
      word_wrap(self->words, TERM(ADD, abi_size(self, arguments->output, count->value.term),
                                  NUMBER(2 * WORD_BYTES)));
  message->room = pin(self, heap_require(self, NUMBER(0), bytes));
  message->wants_packet = true;
  GermTerm address = memory_allocate(self, message->room);
  scope_use(self, scope_bind(self, "_out", "a call", value_of(address)));
  return address;
}

static Packing pack(Lowering *self, const Signature *signature, const Arguments *arguments) {
  const Contract *contract = self->contract;
  bool may_be_own =
      contract_find_selector(contract, signature_selector(signature)) < contract->functions->len;
  bool is_read = survey_has(self->survey, FACT_READS_CALLDATA, "any");
  Packing packing = {scratch_allocate(self, arguments->count * sizeof(Packed)), arguments->count,
                     signature, .wants_packet = self->is_exact || may_be_own || is_read};
  for (uint32_t i = 0; i < arguments->count; i++)
    packing.arguments[i] = (Packed){.node = arguments->plain[i], signature->parameters[i].shape};
  packing_begin(self, &packing);
  return packing;
}

static Value send_message(Lowering *self, const Node *node, const Signature *signature,
                          const Arguments *arguments) {
  Packing packing = pack(self, signature, arguments);
  Message message = {.packing = &packing, .room = NUMBER(WORD_BYTES)};
  GermTerm room = arguments->room != NULL ? make_room(self, arguments, &message) : GERM_NO_TERM;
  Local *site = room == GERM_NO_TERM ? local_of_compiler(self, frame_fresh_name(self)) : NULL;
  packing_use(self, &packing);
  message.value = lower_amount(self, arguments->value);
  message.to = lower_recipient(self, node->args[0]->args[0]);
  message.gas = lower_gas(self, arguments->gas);
  packing_end(self, &packing);
  if (arguments->manner != NULL)
    run_foreign_code(self, node);
  Answer answer = emit_message(self, &message);
  if (site != NULL)
    return receive_word(self, &answer, site);
  receive_bytes(self, &answer, room, message.room, true);
  return value_of(TERM(ADD, room, NUMBER(2 * WORD_BYTES)));
}

Value lower_call(Lowering *self, const Node *node) {
  if (node->count == 2 && g_strcmp0(TEXT(node->args[0]), "block.prevhash") == 0) {
    lower_value(self, node->args[1]);
    return value_of(environment_block_hash(self));
  }
  const Signature *signature = find_signature(self, node->args[0]);
  Arguments arguments = sort_arguments(self, node);
  if (signature != NULL)
    check_arguments(self, node, signature, &arguments);
  if (signature == NULL || self->front->forest->failed)
    return value_of(NUMBER(0));
  return send_message(self, node, signature, &arguments);
}

Value lower_send(Lowering *self, const Node *node) {
  Message message = {.room = NUMBER(0)};
  message.value = lower_amount(self, node->args[node->count - 1]);
  message.to = lower_recipient(self, node->args[node->count - 2]);
  message.gas = node->count == 3 ? lower_gas(self, node->args[0]) : NUMBER(0);
  GermTerm succeeded = emit_message(self, &message).succeeded;
  Value value = value_of_truth(self, succeeded);
  value.sends = sends_on_result(self, node, succeeded);
  return value;
}

Value lower_raw_call(Lowering *self, const Node *node) {
  const GermTerm *ranges = lower_pinned(self, node->args + 3, 4, RIGHT_TO_LEFT);
  Message message = {0};
  message.value = lower_amount(self, node->args[2]);
  message.to = lower_recipient(self, node->args[1]);
  message.gas = lower_gas(self, node->args[0]);
  Packet data = abi_raw(self, ranges[0], ranges[1]);
  message.raw = &data;
  message.room = pin(self, heap_extend(self, ranges[2], ranges[3]));
  message.wants_packet = message.room != NUMBER(0);
  Answer answer = emit_message(self, &message);
  if (message.wants_packet)
    receive_bytes(self, &answer, ranges[2], message.room, false);
  if (message.to == NUMBER(IDENTITY_PRECOMPILE))
    wraps_copy(self, memory_holder(self, ranges[2]), memory_holder(self, ranges[0]),
               word_count(self->words, TERM(MIN, TERM(MIN, data.size, answer.size), message.room)));
  return value_of_truth(self, answer.succeeded);
}

Value lower_foreign_code(Lowering *self, const Node *node) {
  bool drops_value = node->count == 7 && g_str_has_suffix(node->name, "delegatecall");
  for (uint32_t i = node->count; i-- > 0;)
    if (i != 2 || !drops_value)
      lower_value(self, node->args[i]);
  run_foreign_code(self, node);
  return value_of(NUMBER(1));
}

Value lower_prefix(Lowering *self, const Node *node) {
  const Signature *signature = find_signature(self, node->args[0]);
  return (Value){signature != NULL ? word_from_bytes(self->words, signature->hash, SELECTOR_BYTES)
                                   : NUMBER(0),
                 .is_folded = true};
}
