/* `create`. The new contract's code is not run: it is one more account that may answer anything. */
#include "calls.h"

#include "callbacks.h"
#include "checks.h"
#include "effects.h"
#include "evm/lower/ether.h"
#include "expression.h"
#include "frame.h"
#include "heap.h"
#include "memory.h"

enum { RLP_PREFIX = 0xd694, RLP_BYTES = 23, MAX_SHORT_NONCE = 127, MAX_CODE_BITS = 16 };

/* The hash of the RLP list of the creator and its nonce. */
static GermTerm next_address(Lowering *self) {
  const GermVariable *nonce = self->globals->nonce;
  assign(self, nonce, TERM(ADD, nonce->symbol, NUMBER(1)));
  GermTerm creator = TERM(ADD, TERM(MUL, NUMBER(RLP_PREFIX), TWO_TO(ADDRESS_BITS)),
                          self->globals->address->symbol);
  GermTerm list =
      TERM(ADD, TERM(MUL, creator, NUMBER(256)), TERM(MIN, nonce->symbol, NUMBER(MAX_SHORT_NONCE)));
  return word_address(self->words,
                      hash_of_number(self->hashes, DIGEST_KECCAK, NUMBER(RLP_BYTES), list));
}

/* The compiler copies the new code to the end of memory, which is in doubt from then on. */
static void copy_code(Lowering *self) {
  frame_note_allocation(self);
  frame_take_fresh(self, 1);
  const Buffer *code = buffer_open(self, NUMBER(0));
  buffer_close(self, code);
  if (!code->is_seen)
    return;
  doubt_if(self, GERM_TRUE, "how much memory the code of a new contract takes is not modelled");
  if (self->is_exact)
    return;
  GermTerm words = choose(self, CHOICE_NONE, "code_words", type_up_to(self, TWO_TO(MAX_CODE_BITS)));
  prefer(self, TERM(EQ, words, NUMBER(0)));
  Bytes any = bytes_of_packet(choose(self, CHOICE_NONE, "code", self->words->map_type));
  GermTerm bytes = in_bytes(self, TERM(ADD, words, NUMBER(1)));
  memory_fill_from(self, code->address, &any, NUMBER(0), heap_extend(self, code->address, bytes));
}

/* Returns the endowment. */
static Value lower_operands(Lowering *self, const Node *node) {
  if (node->count < 3) {
    copy_code(self);
    return node->count > 0 ? lower_value(self, node->args[0]) : value_of(NUMBER(0));
  }
  const Value *operands = lower_all(self, node->args, node->count, RIGHT_TO_LEFT);
  heap_extend_to_read(self, operands[1].term, operands[2].term);
  return operands[0];
}

Value lower_create(Lowering *self, const Node *node) {
  Value endowment = lower_operands(self, node);
  wraps_spend(self, endowment.wraps);
  GermTerm amount = pin(self, endowment.term);
  warn(self, node, "the code of a created contract is not run, and its answers are unknown");
  effects_attempt(self, GERM_TRUE);
  const GermVariable *created = temporary(self, "created", self->words->address_type);
  assign(self, created, NUMBER(0));
  germ_emit_try(builder(self), self->span);
  require_funds(self, amount);
  GermTerm usual = self->is_exact ? next_address(self) : TWO_TO(ADDRESS_BITS - 1);
  assign(self, created, unknown(self, "the result of `create`", created->type, usual));
  throw_if(self, TERM(EQ, created->symbol, NUMBER(0)));
  pay(self, self->globals->address->symbol, created->symbol, amount);
  if (!self->is_exact)
    let_call_back(self, &(Message){.to = created->symbol, .value = amount});
  end_block(self);
  return value_of(created->symbol);
}
