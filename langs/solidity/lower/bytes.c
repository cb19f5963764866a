#include "bytes.h"

enum { MAX_UNROLLED = 16, MAX_SIZE_BITS = 21 };

Bytes no_bytes(Lowering *self) {
  return (Bytes){self->words->zeros, NUMBER(0), NUMBER(0), true};
}

Bytes constant_bytes(Lowering *self, const uint8_t *bytes, size_t length) {
  return (Bytes){packet_from_bytes(self->words, bytes, length), NUMBER(0), NUMBER(length), true};
}

Bytes bytes_of_word(Lowering *self, GermTerm word, size_t size) {
  return (Bytes){TERM(STORE, self->words->zeros, NUMBER(0), word), NUMBER(0), NUMBER(size), true};
}

Bytes bytes_slice(Lowering *self, Bytes bytes, GermTerm offset, GermTerm size) {
  return (Bytes){bytes.words, TERM(ADD, bytes.origin, offset), size, false};
}

Bytes pin_bytes(Lowering *self, Bytes bytes) {
  bytes.words = pin(self, bytes.words);
  bytes.origin = pin(self, bytes.origin);
  bytes.size = pin(self, bytes.size);
  return bytes;
}

Value value_of_bytes(Lowering *self, const Type *type, Bytes bytes) {
  Bytes *kept = scratch_allocate(self, sizeof(Bytes));
  *kept = bytes;
  return (Value){type, NUMBER(0), .bytes = kept};
}

GermTerm bytes_word(Lowering *self, Bytes bytes, GermTerm offset) {
  GermTerm position = TERM(ADD, bytes.origin, offset);
  GermTerm key = in_words(self, position);
  GermTerm skew = TERM(MOD, position, NUMBER(WORD_BYTES));
  GermTerm first = TERM(SELECT, bytes.words, key);
  GermTerm second = TERM(SELECT, bytes.words, TERM(ADD, key, NUMBER(1)));
  return (germ_term_is_constant(self->context, skew) ? word_straddle : word_straddle_opaquely)(
      self->words, first, second, skew);
}

GermTerm bytes_padded_word(Lowering *self, Bytes bytes, GermTerm offset) {
  GermTerm word = bytes_word(self, bytes, offset);
  return bytes.is_padded ? word
                         : word_splice(self->words, word, NUMBER(0), TERM(SUB, bytes.size, offset));
}

GermTerm bytes_byte(Lowering *self, Bytes bytes, GermTerm offset) {
  GermTerm position = TERM(ADD, bytes.origin, offset);
  return word_byte(self->words, TERM(MOD, position, NUMBER(WORD_BYTES)),
                   TERM(SELECT, bytes.words, in_words(self, position)));
}

static void limit_size(Lowering *self, GermTerm size) {
  exhaust_if(self, TERM(GT, size, TWO_TO(MAX_SIZE_BITS)), "megabytes are copied");
}

/* What word `index` of the written stretch becomes. */
typedef struct Writing {
  GermTerm map, first, skew;
  Bytes bytes;
  bool pads;
} Writing;

static GermTerm written_word(Lowering *self, const Writing *writing, GermTerm index) {
  GermTerm offset = TERM(SUB, in_bytes(self, index), writing->skew);
  if (writing->pads)
    return bytes_padded_word(self, writing->bytes, offset);
  GermTerm old = TERM(SELECT, writing->map, TERM(ADD, writing->first, index));
  GermTerm word = bytes_word(self, writing->bytes, offset);
  word = TERM(ITE, TERM(EQ, index, NUMBER(0)), word_splice(self->words, old, word, writing->skew),
              word);
  return word_splice(self->words, word, old, TERM(SUB, writing->bytes.size, offset));
}

static GermTerm write_out(Lowering *self, const Writing *writing) {
  GermTerm count = word_count(self->words, TERM(ADD, writing->skew, writing->bytes.size));
  int64_t most = INT64_MAX;
  germ_int_get(self->context, germ_term_high(self->context, count), &most);
  limit_size(self, writing->bytes.size);
  if (most > MAX_UNROLLED || (writing->pads && !germ_term_is_constant(self->context, count)))
    return tabulate(self, writing->first, TERM(ADD, writing->first, count),
                    written_word(self, writing, TERM(SUB, self->front->key, writing->first)),
                    writing->map);
  GermTerm map = writing->map;
  for (int64_t i = 0; i < most; i++)
    map = TERM(STORE, map, TERM(ADD, writing->first, NUMBER(i)),
               written_word(self, writing, NUMBER(i)));
  return map;
}

GermTerm bytes_write(Lowering *self, GermTerm map, GermTerm position, Bytes bytes) {
  return write_out(self, &(Writing){map, in_words(self, position),
                                    TERM(MOD, position, NUMBER(WORD_BYTES)), bytes, false});
}

GermTerm bytes_write_words(Lowering *self, GermTerm map, GermTerm key, Bytes bytes) {
  return write_out(self, &(Writing){map, key, NUMBER(0), bytes, true});
}

Bytes bytes_moved(Lowering *self, Bytes bytes, int origin) {
  GermTerm zeros = self->words->zeros;
  if (bytes.is_padded && bytes.origin == NUMBER(origin))
    return bytes;
  GermTerm words = origin == 0 ? bytes_write_words(self, zeros, NUMBER(0), bytes)
                               : bytes_write(self, zeros, NUMBER(origin), bytes);
  return (Bytes){words, NUMBER(origin), bytes.size, true};
}

Bytes bytes_joined(Lowering *self, Bytes first, Bytes second) {
  if (first.size == NUMBER(0))
    return second;
  first = first.is_padded ? first : bytes_moved(self, first, 0);
  first.words = bytes_write(self, first.words, TERM(ADD, first.origin, first.size), second);
  first.size = TERM(ADD, first.size, second.size);
  return first;
}

Bytes with_selector(Lowering *self, GermTerm selector, Bytes arguments) {
  return (Bytes){TERM(STORE, arguments.words, NUMBER(SELECTOR_KEY), selector),
                 NUMBER(-SELECTOR_BYTES), TERM(ADD, arguments.size, NUMBER(SELECTOR_BYTES)), true};
}

GermTerm bytes_hash(Lowering *self, Digest kind, Bytes bytes) {
  GermTerm head[HASHED_HEAD];
  GermTerm head_size = NUMBER(HASHED_HEAD * WORD_BYTES);
  state_assumption(self, HASH_ASSUMPTION);
  for (size_t i = 0; i < HASHED_HEAD; i++)
    head[i] = bytes_padded_word(self, bytes, NUMBER(i * WORD_BYTES));
  Bytes tail =
      bytes_slice(self, bytes, head_size, TERM(MAX, TERM(SUB, bytes.size, head_size), NUMBER(0)));
  GermTerm hash =
      hash_of_packet(self->hashes, kind, bytes.size, head, bytes_moved(self, tail, 0).words);
  /* As a part of a term it would be worked out even in a branch not taken, on any size. */
  return germ_term_is_constant(self->context, bytes.size) ? hash : pin(self, hash);
}
