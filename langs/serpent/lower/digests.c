/* sha3, sha256, ripemd160 and ecrecover. */
#include "builtins.h"
#include "expression.h"
#include "memory.h"

static GermTerm word_at(Lowering *self, GermTerm address, GermTerm index) {
  return bytes_word(self, bytes_of_memory(self),
                    TERM(ADD, address, TERM(MUL, index, NUMBER(WORD_BYTES))));
}

static GermTerm digest_of_words(Lowering *self, Digest kind, GermTerm address, uint32_t count) {
  GermTerm words[MAX_HASHED_WORDS];
  for (uint32_t i = 0; i < count; i++)
    words[i] = word_at(self, address, NUMBER(i));
  return hash_of_words(self->hashes, kind, words, count);
}

static GermTerm digest_of_number(Lowering *self, Digest kind, GermTerm address, GermTerm bytes) {
  const GermVariable *number = temporary(self, "hashed", GERM_TYPE_INT);
  GermTerm count = word_count(self->words, bytes);
  assign(self, number, NUMBER(0));
  GermTerm index = begin_count(self, count);
  assign(self, number,
         TERM(ADD, TERM(MUL, number->symbol, TWO_TO(256)),
              word_unsigned(self->words, word_at(self, address, index))));
  end_count(self, index);
  GermTerm excess = word_scale(self->words, TERM(MOD, TERM(NEG, bytes), NUMBER(WORD_BYTES)));
  return hash_of_number(self->hashes, kind, bytes, TERM(DIV, number->symbol, excess));
}

static Value digest_of_memory(Lowering *self, Digest kind, GermTerm address, GermTerm bytes) {
  bytes = pin(self, memory_reach_to_read(self, address, bytes));
  const GermVariable *digest = temporary(self, "digest", self->words->type);
  GermTerm is_other = GERM_TRUE;
  for (uint32_t count = 1; count <= MAX_HASHED_WORDS; count++) {
    GermTerm fits = TERM(EQ, bytes, NUMBER(count * WORD_BYTES));
    is_other = TERM(AND, is_other, TERM(NOT, fits));
    if (fits == GERM_FALSE)
      continue;
    begin_when(self, fits);
    assign(self, digest, digest_of_words(self, kind, address, count));
    end_when(self);
  }
  if (is_other != GERM_FALSE) {
    begin_when(self, is_other);
    assign(self, digest, digest_of_number(self, kind, address, bytes));
    end_when(self);
  }
  return value_of(digest->symbol);
}

static GermTerm *lower_words(Lowering *self, const Node *node) {
  const Value *values = lower_all(self, node->args, node->count, LEFT_TO_RIGHT);
  GermTerm *words = scratch_allocate(self, node->count * sizeof(GermTerm));
  for (uint32_t i = 0; i < node->count; i++)
    words[i] = word_wrap(self->words, values[i].term);
  return words;
}

Value lower_digest(Lowering *self, const Node *node) {
  Digest kind = node_has_head(node, "sha3")     ? DIGEST_KECCAK
                : node_has_head(node, "sha256") ? DIGEST_SHA256
                                                : DIGEST_RIPEMD160;
  state_assumption(self, HASH_ASSUMPTION);
  const Node *only = node->count == 1 ? node->args[0] : NULL;
  if (only != NULL && !node_has_head(only, ":"))
    return value_of(hash_of_words(self->hashes, kind, lower_words(self, node), 1));
  if (only != NULL && node_is(only, ":", 2) && node_has_head(only->args[0], HEAD_LIST) &&
      node_is_token(only->args[1], "arr"))
    return value_of(
        hash_of_words(self->hashes, kind, lower_words(self, only->args[0]), only->args[0]->count));
  Contents contents;
  if (self->mode != MODE_CODE)
    FAIL(node, "a property can hash only a word or a list such as `[a, b]:arr`");
  else if (lower_contents(self, node, 0, &contents))
    return digest_of_memory(self, kind, contents.address, contents.bytes);
  FAIL(node, "`%s` takes a word, `v:arr`, `s:str`, `v, items=n` or `s, chars=n`", node->name);
  return value_of(NUMBER(0));
}

Value lower_raw_digest(Lowering *self, const Node *node) {
  state_assumption(self, HASH_ASSUMPTION);
  const GermTerm *x = lower_pinned(self, node->args, 2, RIGHT_TO_LEFT);
  return digest_of_memory(self, DIGEST_KECCAK, x[0], x[1]);
}

Value lower_ecrecover(Lowering *self, const Node *node) {
  return value_of(hash_signer(self->hashes, lower_words(self, node)));
}

GermTerm digest_of_string(Lowering *self, GermTerm address) {
  return digest_of_memory(self, DIGEST_KECCAK, address, memory_length(self, address)).term;
}
