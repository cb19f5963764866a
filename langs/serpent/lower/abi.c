#include "abi.h"

#include "memory.h"

GermTerm abi_size(Lowering *self, Shape shape, GermTerm length) {
  return shape == SHAPE_ARRAY ? memory_item_address(self, NUMBER(0), length) : length;
}

/* Copies whole words from memory to the packet, from its word `first` on. Returns how many. */
static GermTerm append(Lowering *self, const GermVariable *packet, GermTerm first, GermTerm address,
                       GermTerm bytes) {
  GermTerm count = pin(self, word_count(self->words, memory_reach_to_read(self, address, bytes)));
  GermTerm index = begin_count(self, count);
  GermTerm word =
      bytes_word(self, bytes_of_memory(self), memory_item_address(self, address, index));
  assign(self, packet, TERM(STORE, packet->symbol, TERM(ADD, first, index), word));
  end_count(self, index);
  return count;
}

static const GermVariable *new_packet(Lowering *self) {
  const GermVariable *packet = temporary(self, "packet", self->words->map_type);
  assign(self, packet, self->words->zeros);
  return packet;
}

static void put(Lowering *self, const GermVariable *packet, GermTerm key, GermTerm word) {
  assign(self, packet, TERM(STORE, packet->symbol, key, word));
}

Packet abi_encode(Lowering *self, const Shape *shapes, const GermTerm *values, uint32_t count,
                  GermTerm *heads) {
  GermTerm end = NUMBER(count);
  const GermVariable *tails = NULL;
  for (uint32_t i = 0; i < count; i++) {
    heads[i] = shapes[i] == SHAPE_WORD ? values[i] : TERM(MUL, end, NUMBER(WORD_BYTES));
    if (shapes[i] == SHAPE_WORD)
      continue;
    tails = tails != NULL ? tails : new_packet(self);
    GermTerm length = pin(self, memory_length(self, values[i]));
    put(self, tails, end, length);
    end = TERM(ADD, end, NUMBER(1));
    GermTerm added = append(self, tails, end, values[i], abi_size(self, shapes[i], length));
    end = TERM(ADD, end, added);
  }
  GermTerm words = tails != NULL ? tails->symbol : self->words->zeros;
  for (uint32_t i = 0; i < count; i++)
    words = TERM(STORE, words, NUMBER(i), heads[i]);
  return (Packet){words, TERM(MUL, end, NUMBER(WORD_BYTES))};
}

Packet abi_encode_sequence(Lowering *self, GermTerm address, GermTerm length, GermTerm bytes) {
  const GermVariable *packet = new_packet(self);
  put(self, packet, NUMBER(0), NUMBER(WORD_BYTES));
  put(self, packet, NUMBER(1), length);
  GermTerm count = append(self, packet, NUMBER(2), address, bytes);
  return (Packet){packet->symbol, TERM(MUL, TERM(ADD, count, NUMBER(2)), NUMBER(WORD_BYTES))};
}

Packet abi_raw(Lowering *self, GermTerm address, GermTerm bytes) {
  const GermVariable *packet = new_packet(self);
  bytes = pin(self, memory_reach_to_read(self, address, bytes));
  append(self, packet, NUMBER(0), address, bytes);
  GermTerm last = TERM(DIV, bytes, NUMBER(WORD_BYTES));
  put(self, packet, last,
      word_splice(self->words, TERM(SELECT, packet->symbol, last), NUMBER(0),
                  TERM(MOD, bytes, NUMBER(WORD_BYTES))));
  return (Packet){packet->symbol, bytes};
}
