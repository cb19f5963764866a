#include "memory.h"

#include "buffers.h"
#include "checks.h"
#include "frame.h"
#include "heap.h"
#include "sends.h"

typedef GermTerm (*Straddle)(const Words *words, GermTerm first, GermTerm second, GermTerm skew);

Holder memory_holder(Lowering *self, GermTerm address) {
  return (Holder){FORMAT("%s #memory", self->routine->name), .cell = key_of(self, address)};
}

GermTerm memory_item_address(Lowering *self, GermTerm sequence, GermTerm index) {
  return word_wrap(self->words, TERM(ADD, sequence, in_bytes(self, index)));
}

static bool may_reach_frame(Lowering *self, GermTerm address, GermTerm length) {
  GermTerm is_low = TERM(LT, address, NUMBER(frame_words(self) * WORD_BYTES));
  bool may = TERM(AND, is_low, TERM(GT, length, NUMBER(0))) != GERM_FALSE;
  if (may)
    routine_note(self, FACT_REACHES_FRAME);
  return may;
}

static GermTerm reach(Lowering *self, GermTerm address, GermTerm length) {
  buffers_observe(self);
  may_reach_frame(self, address, length);
  return self->mode == MODE_CODE ? heap_extend_to_read(self, address, length) : length;
}

GermTerm memory_reach_to_read(Lowering *self, GermTerm address, GermTerm length) {
  if (length == NUMBER(0))
    return length;
  sends_on_read_of_range(self);
  return reach(self, address, length);
}

void memory_require_to_read(Lowering *self, GermTerm address, GermTerm length) {
  sends_on_read_of_range(self);
  may_reach_frame(self, address, length);
  heap_require(self, address, length);
}

/* The exact program reads the locals back from the frame. To the open one that would make every
 * local unknown in every loop that writes an item. */
static GermTerm reach_to_write(Lowering *self, GermTerm address, GermTerm length) {
  if (length == NUMBER(0))
    return length;
  buffers_observe(self);
  GermTerm affordable = heap_extend(self, address, length);
  buffers_guard(self, address, length);
  if (!may_reach_frame(self, address, length))
    return affordable;
  routine_note(self, FACT_WRITES_FRAME);
  if (!self->is_exact)
    lose_locals_if(self, frame_touches_locals(self, address, length),
                   "a write to memory can land on a local variable");
  return affordable;
}

static const Mishap *wraps_at(Lowering *self, GermTerm address) {
  return wraps_get(self, memory_holder(self, address));
}

static GermTerm last_byte(Lowering *self, GermTerm address) {
  return TERM(ADD, address, NUMBER(WORD_BYTES - 1));
}

static const Mishap *wraps_of_word(Lowering *self, GermTerm address) {
  return mishaps_joined(self, wraps_at(self, address), wraps_at(self, last_byte(self, address)));
}

Value memory_load(Lowering *self, GermTerm address) {
  memory_reach_to_read(self, address, NUMBER(WORD_BYTES));
  Bytes bytes = bytes_of_memory(self);
  return (Value){bytes_word(self, &bytes, address), .wraps = wraps_of_word(self, address)};
}

Value memory_load_item(Lowering *self, GermTerm sequence, GermTerm index) {
  GermTerm address = memory_item_address(self, sequence, index);
  reach(self, address, NUMBER(WORD_BYTES));
  Bytes bytes = bytes_of_memory(self);
  return (Value){bytes_item(self, &bytes, address), .wraps = wraps_at(self, address),
                 .sends = sends_in_memory(self, key_of(self, address))};
}

/* The compiler reads the word that ends with the byte. */
Value memory_load_byte(Lowering *self, GermTerm address) {
  memory_reach_to_read(self, TERM(SUB, address, NUMBER(WORD_BYTES - 1)), NUMBER(WORD_BYTES));
  Bytes bytes = bytes_of_memory(self);
  GermTerm cell = bytes_cell(self, &bytes, key_of(self, address));
  return (Value){word_byte(self->words, skew_of(self, address), cell),
                 .wraps = wraps_at(self, address)};
}

Value memory_length(Lowering *self, GermTerm sequence) {
  return memory_load_item(self, sequence, NUMBER(-1));
}

/* Both terms must stay right while memory changes. */
static void set_word(Lowering *self, const Bytes *target, GermTerm address, GermTerm word,
                     Straddle straddle) {
  const Words *words = self->words;
  GermTerm key = key_of(self, address);
  GermTerm next = TERM(ADD, key, NUMBER(1));
  GermTerm skew = skew_of(self, address);
  GermTerm is_aligned = TERM(EQ, skew, NUMBER(0));
  if (is_aligned != GERM_FALSE) {
    begin_when(self, is_aligned);
    regions_set_cell(self, target, key, word);
    end_when(self);
  }
  if (is_aligned == GERM_TRUE)
    return;
  GermTerm back = skew_of(self, TERM(NEG, skew));
  GermTerm before = straddle(words, NUMBER(0), bytes_cell(self, target, key), skew);
  GermTerm after = straddle(words, bytes_cell(self, target, next), NUMBER(0), skew);
  begin_when(self, TERM(NOT, is_aligned));
  regions_set_cell(self, target, key, straddle(words, before, word, back));
  regions_set_cell(self, target, next, straddle(words, word, after, back));
  end_when(self);
}

static void store(Lowering *self, GermTerm address, Value value, Straddle straddle) {
  sends_put_in_memory(self, key_of(self, address), value.sends);
  wraps_put(self, memory_holder(self, address), value.wraps);
  GermTerm word = pin(self, value.term);
  reach_to_write(self, address, NUMBER(WORD_BYTES));
  Bytes target = bytes_of_memory(self);
  set_word(self, &target, address, word, straddle);
}

static void add_wraps(Lowering *self, GermTerm address, const Mishap *wraps) {
  if (wraps != NULL)
    wraps_put(self, memory_holder(self, address),
              mishaps_joined(self, wraps, wraps_at(self, address)));
}

void memory_store(Lowering *self, GermTerm address, Value value) {
  address = pin(self, address);
  value = pin_value(self, value);
  store(self, address, value, word_straddle);
  add_wraps(self, last_byte(self, address), value.wraps);
}

void memory_store_item(Lowering *self, GermTerm sequence, GermTerm index, Value value) {
  store(self, pin(self, memory_item_address(self, sequence, index)), value, word_straddle_opaquely);
}

void memory_store_byte(Lowering *self, GermTerm address, Value value) {
  const Words *words = self->words;
  address = pin(self, address);
  add_wraps(self, address, value.wraps);
  reach_to_write(self, address, NUMBER(1));
  Bytes target = bytes_of_memory(self);
  GermTerm skew = skew_of(self, address);
  GermTerm cell = bytes_cell(self, &target, key_of(self, address));
  GermTerm change = TERM(SUB, TERM(MOD, value.term, NUMBER(256)), word_byte(words, skew, cell));
  GermTerm scale = word_scale(words, TERM(SUB, NUMBER(WORD_BYTES - 1), skew));
  regions_set_cell(self, &target, key_of(self, address),
                   word_wrap(words, TERM(ADD, cell, TERM(MUL, change, scale))));
}

/* The address and the length are pinned. */
static void copy(Lowering *self, const Bytes *target, GermTerm to, const Bytes *source,
                 GermTerm from, GermTerm length) {
  Bytes before = bytes_pinned(self, source != NULL ? *source : bytes_of_memory(self));
  GermTerm index = begin_count(self, word_count(self->words, length));
  GermTerm done = in_bytes(self, index);
  GermTerm address = TERM(ADD, to, done);
  GermTerm word = word_splice(self->words, bytes_word(self, &before, TERM(ADD, from, done)),
                              bytes_word(self, target, address), TERM(SUB, length, done));
  wraps_put(self, memory_holder(self, address),
            source == NULL ? wraps_of_word(self, TERM(ADD, from, done)) : NULL);
  set_word(self, target, address, pin(self, word), word_straddle);
  end_count(self, index);
}

void memory_copy(Lowering *self, GermTerm to, const Bytes *source, GermTerm from, GermTerm length) {
  to = pin(self, to);
  from = pin(self, from);
  length = pin(self, length);
  length = pin(self, reach_to_write(self, to, length));
  Bytes target = bytes_of_memory(self);
  copy(self, &target, to, source, from, length);
}

void memory_fill(Lowering *self, GermTerm address, Value value) {
  Bytes target = bytes_of_heap(self);
  if (value.sends != NULL)
    sends_put_in_memory(self, key_of(self, address), value.sends);
  wraps_put(self, memory_holder(self, address), value.wraps);
  bool is_aligned = skew_of(self, address) == NUMBER(0);
  set_word(self, &target, address, is_aligned ? value.term : pin(self, value.term),
           word_straddle_opaquely);
}

void memory_fill_from(Lowering *self, GermTerm to, const Bytes *source, GermTerm from,
                      GermTerm length) {
  Bytes target = bytes_of_heap(self);
  copy(self, &target, to, source, pin(self, from), pin(self, length));
}

GermTerm memory_size(Lowering *self) {
  buffers_observe(self);
  routine_note(self, FACT_ASKS_SIZE);
  return heap_size(self);
}

/* With a negative size, the 0 that should end the block lands before it. */
GermTerm memory_allocate(Lowering *self, GermTerm bytes) {
  buffers_observe(self);
  GermTerm address = heap_allocate(self, bytes);
  GermTerm backward = TERM(LT, bytes, NUMBER(0));
  if (backward != GERM_FALSE) {
    begin_when(self, backward);
    memory_store(self, word_wrap(self->words, TERM(ADD, address, bytes)), value_of(NUMBER(0)));
    end_when(self);
  }
  return address;
}

GermTerm memory_new_sequence(Lowering *self, Value length, Shape shape) {
  uint32_t item_bytes = shape == SHAPE_ARRAY ? WORD_BYTES : 1;
  length = pin_value(self, length);
  GermTerm bytes = word_wrap(
      self->words, TERM(ADD, TERM(MUL, length.term, NUMBER(item_bytes)), NUMBER(WORD_BYTES)));
  GermTerm start = memory_allocate(self, bytes);
  if (TERM(LT, bytes, NUMBER(0)) != GERM_FALSE)
    heap_extend(self, start, NUMBER(WORD_BYTES));
  memory_fill(self, start, length);
  return TERM(ADD, start, NUMBER(WORD_BYTES));
}

GermTerm memory_receive_arguments(Lowering *self) {
  const Routine *routine = self->routine;
  frame_note_allocation(self);
  if (routine->memory.arguments == NULL)
    return NUMBER(0);
  GermTerm address = memory_allocate(self, routine->calldata_size->symbol);
  regions_place_arguments(self, address);
  begin_when(self, is_self_call(self));
  wraps_copy(self, memory_holder(self, address), holder_of_calldata(self, routine, NUMBER(0)),
             calldata_words(self));
  end_when(self);
  return address;
}
