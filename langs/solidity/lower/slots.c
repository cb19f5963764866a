#include "slots.h"

#include "bytes.h"
#include "frame.h"
#include "functions.h"
#include "reverts.h"
#include "routines.h"
#include "values.h"

#include <germ/derived.h>

enum { MAX_OFFSET_BITS = 128, MAX_FILL_BITS = 16 };

const GermVariable *slots_of(Lowering *self, Space space) {
  return space == SPACE_TRANSIENT
             ? ghost_global(self, "transient", "transient", self->words->map_type)
             : self->globals->storage;
}

static GermTerm key_of(Lowering *self, GermTerm slot) {
  bool is_alone = INSTANCE->ordinal == 0 && !survey_shares_storage(self->survey);
  GermTerm distance =
      is_alone ? NUMBER(0) : TERM(SUB, this_address(self), self->globals->address->symbol);
  return germ_key_join(self->context, distance, slot, self->words->type);
}

GermTerm slot_read(Lowering *self, Space space, GermTerm slot) {
  return TERM(SELECT, read_state(self, slots_of(self, space)), key_of(self, slot));
}

void slot_write(Lowering *self, Space space, GermTerm slot, GermTerm word) {
  const GermVariable *slots = slots_of(self, space);
  if (self->is_exact && space == SPACE_STORAGE)
    NOTE(NOTE_STORE, slot, word, NUMBER(0));
  assign(self, slots, TERM(STORE, slots->symbol, key_of(self, slot), word));
}

Value slot_load(Lowering *self, Space space, const Type *type, GermTerm slot, GermTerm offset) {
  GermTerm rest = TERM(DIV, slot_read(self, space, slot), word_scale(self->words, offset));
  Value value = value_of_bits(self, type, rest);
  if (has_flavour(type, "internal") && !USES_IR)
    value.term = TERM(ITE, TERM(AND, TERM(EQ, value.term, NUMBER(0)), TERM(NE, rest, NUMBER(0))),
                      NUMBER(UNSET_IN_SLOT), value.term);
  return value;
}

void slot_store(Lowering *self, Space space, GermTerm slot, GermTerm offset, Value value) {
  GermTerm word = slot_read(self, space, slot);
  GermTerm scale = word_scale(self->words, offset);
  GermTerm old = TERM(MOD, TERM(DIV, word, scale), TWO_TO(value.type->bits));
  slot_write(self, space, slot,
             word_wrap(self->words,
                       TERM(ADD, word, TERM(MUL, TERM(SUB, bits_of(self, value), old), scale))));
}

GermTerm slot_fill_index(Lowering *self, GermTerm first) {
  return TERM(SUB, self->front->key, key_of(self, first));
}

void slot_fill(Lowering *self, GermTerm first, GermTerm count, GermTerm word) {
  const GermVariable *slots = self->globals->storage;
  GermTerm from = key_of(self, first);
  exhaust_if(self, TERM(GT, count, TWO_TO(MAX_FILL_BITS)), "many thousands of slots are written");
  guard_slot_offset(self, count);
  assign(self, slots, tabulate(self, from, TERM(ADD, from, count), word, slots->symbol));
}

GermTerm slot_of_data(Lowering *self, GermTerm slot) {
  return bytes_hash(self, DIGEST_KECCAK, bytes_of_word(self, slot, WORD_BYTES));
}

/* Up to 31 bytes lie in the slot itself, with twice their length in its last byte. Otherwise the
 * slot holds twice the length and 1. */
Bytes slot_bytes(Lowering *self, GermTerm slot) {
  GermTerm word = slot_read(self, SPACE_STORAGE, slot);
  GermTerm is_long = TERM(EQ, TERM(MOD, word, NUMBER(2)), NUMBER(1));
  GermTerm size = TERM(DIV, TERM(ITE, is_long, word, TERM(MOD, word, NUMBER(256))), NUMBER(2));
  panic_if(self, TERM(EQ, is_long, TERM(LT, size, NUMBER(WORD_BYTES))), PANIC_STORED_BYTES);
  GermTerm first = TERM(ITE, is_long, slot_of_data(self, slot), slot);
  return (Bytes){read_state(self, self->globals->storage), in_bytes(self, key_of(self, first)),
                 size, false};
}

static GermTerm data_slots(Lowering *self, GermTerm size) {
  return TERM(ITE, TERM(LT, size, NUMBER(WORD_BYTES)), NUMBER(0), word_count(self->words, size));
}

void slot_store_bytes(Lowering *self, GermTerm slot, Bytes bytes) {
  bytes = pin_bytes(self, bytes);
  slot = pin(self, slot);
  GermTerm first = pin(self, slot_of_data(self, slot));
  GermTerm old_count = data_slots(self, slot_bytes(self, slot).size);
  GermTerm is_short = TERM(LT, bytes.size, NUMBER(WORD_BYTES));
  GermTerm item = bytes_padded_word(self, bytes, in_bytes(self, slot_fill_index(self, first)));
  slot_fill(self, first, TERM(MAX, old_count, data_slots(self, bytes.size)),
            TERM(ITE, is_short, NUMBER(0), item));
  GermTerm rest = TERM(ITE, is_short, bytes_padded_word(self, bytes, NUMBER(0)), NUMBER(1));
  slot_write(self, SPACE_STORAGE, slot,
             word_wrap(self->words, TERM(ADD, TERM(MUL, bytes.size, NUMBER(2)), rest)));
}

static bool is_named(const Root *root, Space space) {
  return !root->is_in_slots && root->space == space;
}

static void lose_slots_if(Lowering *self, GermTerm condition) {
  lose_track_if(self, condition,
                "a slot that assembly has worked out may be that of another variable");
}

void guard_slot(Lowering *self, Space space, GermTerm slot, GermTerm count) {
  const GPtrArray *roots = INSTANCE->layout->roots;
  GermTerm hits = GERM_FALSE;
  for (guint i = 0; i < roots->len; i++) {
    const Root *root = roots->pdata[i];
    GermTerm first = root->position.slot;
    if (is_named(root, space) && flag_of(root->declaration, "stateVariable"))
      hits = TERM(OR, hits,
                  word_between(self->words, TERM(SUB, first, TERM(SUB, count, NUMBER(1))), slot,
                               TERM(ADD, first, measures_of(root->type)->slots)));
  }
  lose_slots_if(self, hits);
}

void guard_slot_offset(Lowering *self, GermTerm offset) {
  const GPtrArray *roots = INSTANCE->layout->roots;
  bool has_named = false;
  for (guint i = 0; i < roots->len; i++)
    has_named |=
        is_named(roots->pdata[i], SPACE_STORAGE) || is_named(roots->pdata[i], SPACE_TRANSIENT);
  if (has_named && INSTANCE->slot_uses->len > 0)
    lose_slots_if(self, TERM(GE, offset, TWO_TO(MAX_OFFSET_BITS)));
}
