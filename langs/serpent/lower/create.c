/* `create`. The new contract's code is not run: it is one more account that may answer anything. */
#include "calls.h"
#include "expression.h"
#include "message.h"
#include "overflow.h"
#include "world.h"

enum { RLP_PREFIX = 0xd694, RLP_BYTES = 23, MAX_SHORT_NONCE = 127 };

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

Value lower_create(Lowering *self, const Node *node) {
  const Value *operands = lower_all(self, node->args, node->count, RIGHT_TO_LEFT);
  Value endowment = node->count > 0 ? operands[0] : value_of(NUMBER(0));
  wraps_spend(self, endowment.wraps);
  GermTerm amount = pin(self, endowment.term);
  germ_diagnose(self->context, GERM_WARNING, node->span,
                "the code of a created contract is not run, and its answers are unknown");
  const GermVariable *created = temporary(self, "created", self->words->address_type);
  assign(self, created, NUMBER(0));
  germ_emit_try(builder(self), self->span);
  require_funds(self, amount);
  GermTerm usual = self->is_exact ? next_address(self) : TWO_TO(ADDRESS_BITS - 1);
  assign(self, created, unknown(self, "the result of `create`", created->type, usual));
  throw_if(self, TERM(EQ, created->symbol, NUMBER(0)));
  pay_out(self, created->symbol, amount);
  if (!self->is_exact && !self->routine->is_deployment)
    let_call_back(self, created->symbol);
  end_block(self);
  return value_of(created->symbol);
}
