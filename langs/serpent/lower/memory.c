#include "memory.h"

#include "findings.h"

/* In words. */
enum {
  LOCALS_START = 1024,
  MAX_REFERENCED_LOCALS = 512,
  HEAP_START = 2048,
  EXACT_LIMIT = HEAP_START + 159000, /* What a scenario's gas pays for. */
  OPEN_LIMIT = 1 << 27,              /* Which would cost 10^13 gas. */
};

GermTerm memory_limit(Lowering *self) {
  return NUMBER(self->is_exact ? EXACT_LIMIT : OPEN_LIMIT);
}

static GermTerm in_bytes(Lowering *self, GermTerm words) {
  return TERM(MUL, words, NUMBER(WORD_BYTES));
}

static Routine *with_memory(Lowering *self) {
  Routine *routine = self->routine;
  if (routine->memory != NULL)
    return routine;
  state_assumption(self,
                   "A call that reaches past 4 GiB of memory throws. Nothing depends on where "
                   "an array lies in memory, and an index outside one neither reaches nor "
                   "crosses the compiler's buffers for calls, logs and hashes.");
  routine->memory = temporary(self, "memory", self->words->map_type);
  routine->memory_words = temporary(
      self, "memory_words", germ_type_range(self->context, NUMBER(HEAP_START), memory_limit(self)));
  return routine;
}

static GermTerm argument_words(Lowering *self) {
  return word_count(self->words,
                    TERM(SUB, self->routine->calldata_size->symbol, NUMBER(SELECTOR_BYTES)));
}

Bytes bytes_of_packet(GermTerm words) {
  return (Bytes){.outer = words};
}

Bytes bytes_of_memory(Lowering *self) {
  const Routine *routine = with_memory(self);
  if (routine->argument_block == NULL)
    return bytes_of_packet(routine->memory->symbol);
  const GermVariable *arguments = self->is_old ? routine->calldata : routine->argument_block;
  return (Bytes){routine->memory->symbol, arguments->symbol, NUMBER(HEAP_START), NUMBER(HEAP_START),
                 TERM(ADD, NUMBER(HEAP_START), argument_words(self))};
}

Bytes bytes_of_calldata(Lowering *self) {
  survey_note(self->survey, FACT_READS_CALLDATA, "");
  if (self->routine->calldata == NULL)
    return bytes_of_packet(self->words->zeros);
  return (Bytes){self->words->zeros, self->routine->calldata->symbol, NUMBER(0),
                 NUMBER(SELECTOR_KEY), argument_words(self)};
}

static GermTerm is_inner(Lowering *self, Bytes bytes, GermTerm key) {
  return bytes.inner == GERM_NO_TERM ? GERM_FALSE
                                     : word_between(self->words, bytes.from, key, bytes.until);
}

static GermTerm cell_at(Lowering *self, Bytes bytes, GermTerm key) {
  GermTerm outer = TERM(SELECT, bytes.outer, key);
  if (bytes.inner == GERM_NO_TERM)
    return outer;
  return TERM(ITE, is_inner(self, bytes, key),
              TERM(SELECT, bytes.inner, TERM(SUB, key, bytes.origin)), outer);
}

static GermTerm key_of(Lowering *self, GermTerm address) {
  return TERM(DIV, address, NUMBER(WORD_BYTES));
}

static GermTerm skew_of(Lowering *self, GermTerm address) {
  return TERM(MOD, address, NUMBER(WORD_BYTES));
}

GermTerm bytes_word(Lowering *self, Bytes bytes, GermTerm address) {
  const Words *words = self->words;
  GermTerm key = key_of(self, address);
  GermTerm skew = skew_of(self, address);
  GermTerm first = cell_at(self, bytes, key);
  GermTerm second = word_unsigned(words, cell_at(self, bytes, TERM(ADD, key, NUMBER(1))));
  GermTerm straddling =
      TERM(ADD, TERM(MUL, first, word_scale(words, skew)),
           TERM(DIV, second, word_scale(words, TERM(SUB, NUMBER(WORD_BYTES), skew))));
  return TERM(ITE, TERM(EQ, skew, NUMBER(0)), first, word_wrap(words, straddling));
}

/* For a key past the arguments. */
static void set_fresh_cell(Lowering *self, GermTerm key, GermTerm word) {
  const GermVariable *memory = self->routine->memory;
  assign(self, memory, TERM(STORE, memory->symbol, key, word));
}

static void set_cell(Lowering *self, GermTerm key, GermTerm word) {
  const Routine *routine = self->routine;
  Bytes bytes = bytes_of_memory(self);
  GermTerm inner = is_inner(self, bytes, key);
  if (inner != GERM_FALSE) {
    begin_if(self, inner);
    assign(self, routine->argument_block,
           TERM(STORE, bytes.inner, TERM(SUB, key, bytes.origin), word));
    begin_else(self);
  }
  set_fresh_cell(self, key, word);
  if (inner != GERM_FALSE)
    end_block(self);
}

/* Both terms must stay right while memory changes. */
static void set_word(Lowering *self, GermTerm address, GermTerm word) {
  const Words *words = self->words;
  GermTerm key = key_of(self, address);
  GermTerm next = TERM(ADD, key, NUMBER(1));
  GermTerm skew = skew_of(self, address);
  begin_when(self, TERM(EQ, skew, NUMBER(0)));
  set_cell(self, key, word);
  end_when(self);
  if (skew == NUMBER(0))
    return;
  Bytes bytes = bytes_of_memory(self);
  GermTerm head = TERM(DIV, word_unsigned(words, word), word_scale(words, skew));
  GermTerm tail = TERM(MUL, word, word_scale(words, TERM(SUB, NUMBER(WORD_BYTES), skew)));
  begin_when(self, TERM(NE, skew, NUMBER(0)));
  set_cell(self, key, word_splice(words, cell_at(self, bytes, key), word_wrap(words, head), skew));
  set_cell(self, next,
           word_splice(words, word_wrap(words, tail), cell_at(self, bytes, next), skew));
  end_when(self);
}

static void grow_to(Lowering *self, GermTerm words) {
  const GermVariable *size = with_memory(self)->memory_words;
  assign(self, size, word_clamp(self->words, size->type, TERM(MAX, size->symbol, words)));
}

static void require_gas_for(Lowering *self, GermTerm address, GermTerm length) {
  GermTerm end = TERM(ADD, address, length);
  GermTerm negative = TERM(OR, TERM(LT, address, NUMBER(0)), TERM(LT, length, NUMBER(0)));
  GermTerm too_far = TERM(GT, end, in_bytes(self, memory_limit(self)));
  throw_if(self, TERM(AND, TERM(NE, length, NUMBER(0)), TERM(OR, negative, too_far)));
}

static void extend_over(Lowering *self, GermTerm address, GermTerm length) {
  GermTerm end = word_count(self->words, TERM(ADD, address, length));
  grow_to(self, TERM(ITE, TERM(EQ, length, NUMBER(0)), NUMBER(0), end));
}

/* Whether the range touches the compiler's locals, other than those that live in this memory. */
static GermTerm is_stray(Lowering *self, GermTerm address, GermTerm length) {
  GermTerm locals_end = NUMBER((LOCALS_START + self->routine->referenced_locals) * WORD_BYTES);
  GermTerm among_locals = TERM(AND, TERM(GE, address, NUMBER(LOCALS_START * WORD_BYTES)),
                               TERM(LE, TERM(ADD, address, length), locals_end));
  return TERM(
      AND,
      TERM(AND, TERM(LT, address, NUMBER(HEAP_START * WORD_BYTES)), TERM(GT, length, NUMBER(0))),
      self->routine->referenced_locals > 0 ? TERM(NOT, among_locals) : GERM_TRUE);
}

static GermTerm affordable(Lowering *self, GermTerm length) {
  return word_clamp(self->words, type_up_to(self, in_bytes(self, memory_limit(self))), length);
}

GermTerm memory_reach(Lowering *self, GermTerm address, GermTerm length) {
  require_gas_for(self, address, length);
  lose_track_if(self, is_stray(self, address, length),
                "a write or a copy that reaches below the arrays in memory, where locals lie");
  extend_over(self, address, length);
  return affordable(self, length);
}

/* A read extends memory too, which shows only in later addresses; analysis is faster without. */
static void reach_to_read(Lowering *self, GermTerm address, GermTerm length) {
  require_gas_for(self, address, length);
  self->routine->has_read_memory = true;
  if (self->is_exact || survey_has(self->survey, FACT_ALLOCATES_AFTER_READ, self->routine->name))
    extend_over(self, address, length);
}

GermTerm memory_reach_to_read(Lowering *self, GermTerm address, GermTerm length) {
  reach_to_read(self, address, length);
  lose_track_if(self, is_stray(self, address, length),
                "a write or a copy that reaches below the arrays in memory, where locals lie");
  return affordable(self, length);
}

Holder memory_holder(Lowering *self, GermTerm address) {
  return (Holder){FORMAT("%s #memory", self->routine->name), .cell = key_of(self, address)};
}

static GermTerm read_word(Lowering *self, GermTerm address, GermTerm length, GermTerm word) {
  if (self->mode != MODE_CODE)
    return word;
  reach_to_read(self, address, length);
  GermTerm stray = is_stray(self, address, length);
  if (self->is_exact)
    lose_track_if(self, stray, "");
  if (self->is_exact || stray == GERM_FALSE)
    return word;
  const GermVariable *loaded = temporary(self, "loaded", self->words->type);
  begin_if(self, stray);
  prefer(self, GERM_FALSE);
  germ_emit_choose(builder(self), self->span, loaded);
  begin_else(self);
  assign(self, loaded, word);
  end_block(self);
  return loaded->symbol;
}

Value memory_load(Lowering *self, GermTerm address) {
  GermTerm word = bytes_word(self, bytes_of_memory(self), address);
  return (Value){read_word(self, address, NUMBER(WORD_BYTES), word),
                 .wraps = wraps_get(self, memory_holder(self, address))};
}

GermTerm memory_load_byte(Lowering *self, GermTerm address) {
  GermTerm cell = cell_at(self, bytes_of_memory(self), key_of(self, address));
  return word_byte(self->words, skew_of(self, address), read_word(self, address, NUMBER(1), cell));
}

void memory_store(Lowering *self, GermTerm address, Value value) {
  address = pin(self, address);
  wraps_put(self, memory_holder(self, address), value.wraps);
  GermTerm word = pin(self, value.term);
  memory_reach(self, address, NUMBER(WORD_BYTES));
  set_word(self, address, word);
}

void memory_store_byte(Lowering *self, GermTerm address, GermTerm byte) {
  const Words *words = self->words;
  memory_reach(self, address, NUMBER(1));
  GermTerm skew = skew_of(self, address);
  GermTerm cell = cell_at(self, bytes_of_memory(self), key_of(self, address));
  GermTerm change = TERM(SUB, TERM(MOD, byte, NUMBER(256)), word_byte(words, skew, cell));
  GermTerm scale = word_scale(words, TERM(SUB, NUMBER(WORD_BYTES - 1), skew));
  set_cell(self, key_of(self, address),
           word_wrap(words, TERM(ADD, cell, TERM(MUL, change, scale))));
}

void memory_copy(Lowering *self, GermTerm to, Bytes source, GermTerm from, GermTerm length) {
  bool is_within_memory = source.outer == with_memory(self)->memory->symbol;
  source.outer = pin(self, source.outer);
  source.inner = pin(self, source.inner);
  to = pin(self, to);
  from = pin(self, from);
  length = pin(self, memory_reach(self, to, length));
  GermTerm index = begin_count(self, word_count(self->words, length));
  GermTerm done = in_bytes(self, index);
  GermTerm target = TERM(ADD, to, done);
  GermTerm word =
      word_splice(self->words, bytes_word(self, source, TERM(ADD, from, done)),
                  bytes_word(self, bytes_of_memory(self), target), TERM(SUB, length, done));
  wraps_put(self, memory_holder(self, target),
            is_within_memory ? wraps_get(self, memory_holder(self, TERM(ADD, from, done))) : NULL);
  set_word(self, target, pin(self, word));
  end_count(self, index);
}

/* Kept in words, so that the address is plainly aligned. */
GermTerm memory_size(Lowering *self) {
  if (self->routine->has_read_memory || self->routine->open_loops > 0)
    survey_note(self->survey, FACT_ALLOCATES_AFTER_READ, self->routine->name);
  return in_bytes(self, pin(self, with_memory(self)->memory_words->symbol));
}

/* The compiler allocates by writing 0 just past the block, even if its size is negative. */
GermTerm memory_allocate(Lowering *self, GermTerm bytes) {
  GermTerm address = memory_size(self);
  GermTerm end = word_wrap(self->words, TERM(ADD, address, bytes));
  GermTerm backward = TERM(LT, bytes, NUMBER(0));
  if (backward != GERM_FALSE) {
    begin_when(self, backward);
    memory_store(self, end, value_of(NUMBER(0)));
    end_when(self);
  }
  require_gas_for(self, end, NUMBER(WORD_BYTES));
  extend_over(self, end, NUMBER(WORD_BYTES));
  return address;
}

GermTerm memory_new_sequence(Lowering *self, GermTerm length, uint32_t item_bytes) {
  length = pin(self, length);
  GermTerm bytes = TERM(ADD, TERM(MUL, length, NUMBER(item_bytes)), NUMBER(WORD_BYTES));
  GermTerm start = memory_allocate(self, word_wrap(self->words, bytes));
  set_fresh_cell(self, key_of(self, start), length);
  return TERM(ADD, start, NUMBER(WORD_BYTES));
}

void memory_fill(Lowering *self, GermTerm sequence, GermTerm index, Value value) {
  GermTerm address = TERM(ADD, sequence, in_bytes(self, index));
  wraps_put(self, memory_holder(self, address), value.wraps);
  set_fresh_cell(self, key_of(self, address), value.term);
}

GermTerm memory_length(Lowering *self, GermTerm sequence) {
  return memory_load(self, memory_item_address(self, sequence, NUMBER(-1))).term;
}

GermTerm memory_item_address(Lowering *self, GermTerm sequence, GermTerm index) {
  return word_wrap(self->words, TERM(ADD, sequence, in_bytes(self, index)));
}

GermTerm memory_place_local(Lowering *self) {
  if (self->routine->referenced_locals == MAX_REFERENCED_LOCALS)
    forest_fail(self->forest, self->span, "a function may take the address of at most %d locals",
                MAX_REFERENCED_LOCALS);
  return NUMBER((LOCALS_START + self->routine->referenced_locals++) * WORD_BYTES);
}

void memory_receive_arguments(Lowering *self) {
  Routine *routine = with_memory(self);
  routine->argument_block = temporary(self, "arguments", self->words->map_type);
  assign(self, routine->argument_block, routine->calldata->symbol);
  /* The selector's four bytes, and the word after every allocation, make two more. */
  grow_to(self, TERM(ADD, argument_words(self), NUMBER(HEAP_START + 2)));
  begin_when(self, TERM(EQ, routine->sender->symbol, self->globals->address->symbol));
  wraps_copy(self, memory_holder(self, in_bytes(self, NUMBER(HEAP_START))),
             holder_of_calldata(self, routine, NUMBER(0)), argument_words(self));
  end_when(self);
}

GermTerm memory_argument(Lowering *self, GermTerm offset) {
  if (!self->is_exact) /* Where it is aligned anyway; this makes that plain. */
    offset = in_bytes(self, key_of(self, offset));
  return word_wrap(self->words, TERM(ADD, offset, NUMBER((HEAP_START + 1) * WORD_BYTES)));
}
