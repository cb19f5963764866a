#include "memory.h"

#include "accounts.h"
#include "bytes.h"
#include "frame.h"
#include "reverts.h"
#include "routines.h"
#include "values.h"

enum {
  FREE_POINTER_KEY = 2,
  SCRATCH_WORDS = 2,
  FIRST_FREE = 0x80,
  MAX_ADDRESS_BITS = 21,
  GAP_BITS = 32
};

static bool is_raw(const Lowering *self) {
  return self->survey->sees_memory;
}

GermType pointer_type(Lowering *self) {
  return is_raw(self) ? self->words->type : GERM_TYPE_NAT;
}

void memory_declare(Lowering *self) {
  FRAME(MEMORY) = hidden_global(self, "memory", self->words->map_type);
  if (is_raw(self)) {
    FRAME(DISTURBED) = hidden_global(self, "disturbed", GERM_TYPE_BOOL);
    return;
  }
  FRAME(LENGTHS) = hidden_global(
      self, "lengths", germ_type_map(self->context, germ_type_word(self->context, 64, false), 0));
  FRAME(POINTERS) = hidden_global(self, "pointers", germ_type_map(self->context, GERM_TYPE_NAT, 0));
  FRAME(FREE) = hidden_global(self, "free", GERM_TYPE_NAT);
}

static GermTerm free_pointer(Lowering *self) {
  return is_raw(self) ? TERM(SELECT, FRAME(MEMORY)->symbol, NUMBER(FREE_POINTER_KEY))
                      : FRAME(FREE)->symbol;
}

static void set_free_pointer(Lowering *self, GermTerm memory, GermTerm pointer) {
  assign(self, FRAME(MEMORY),
         TERM(STORE, memory, NUMBER(FREE_POINTER_KEY),
              word_clamp(self->words, self->words->type, pointer)));
}

void memory_reset(Lowering *self) {
  if (is_raw(self)) {
    set_free_pointer(self, self->words->zeros, NUMBER(FIRST_FREE));
    assign(self, FRAME(DISTURBED), GERM_FALSE);
    return;
  }
  for (FramePart part = FRAME_MEMORY; part <= FRAME_FREE; part++)
    assign(self, self->front->frame[part],
           germ_type_zero(self->context, self->front->frame[part]->type));
}

static void limit_address(Lowering *self, GermTerm end) {
  exhaust_if(self, TERM(GT, end, TWO_TO(MAX_ADDRESS_BITS)), "megabytes of memory are used");
}

GermTerm memory_allocate(Lowering *self, GermTerm words) {
  GermTerm pointer = pin(self, free_pointer(self));
  GermTerm size = in_bytes(self, words);
  GermTerm end = TERM(ADD, is_raw(self) ? pointer : in_bytes(self, pointer), size);
  if (TERM(GT, size, TWO_TO(MAX_ADDRESS_BITS)) != GERM_FALSE) {
    panic_if(self, is_huge(self, TERM(ADD, end, NUMBER(is_raw(self) ? 0 : FIRST_FREE))),
             PANIC_MEMORY);
    limit_address(self, end);
  }
  if (is_raw(self))
    set_free_pointer(self, FRAME(MEMORY)->symbol, end);
  else
    assign(self, FRAME(FREE), TERM(MAX, TERM(ADD, pointer, words), NUMBER(0)));
  return pointer;
}

static Bytes words_at(Lowering *self, const GermVariable *heap, GermTerm pointer) {
  return (Bytes){heap->symbol, is_raw(self) ? pointer : in_bytes(self, pointer), NUMBER(0), false};
}

static const GermVariable *heap_of(Lowering *self, const Type *type) {
  return is_raw(self) || !is_reference_type(type) ? FRAME(MEMORY) : FRAME(POINTERS);
}

static void put_word(Lowering *self, const GermVariable *heap, GermTerm pointer, GermTerm index,
                     GermTerm word) {
  if (is_raw(self))
    assign(self, heap,
           bytes_write(self, heap->symbol, TERM(ADD, pointer, in_bytes(self, index)),
                       bytes_of_word(self, word, WORD_BYTES)));
  else
    assign(self, heap, TERM(STORE, heap->symbol, TERM(ADD, pointer, index), word));
}

GermTerm memory_allocate_sequence(Lowering *self, const Type *type, GermTerm length) {
  GermTerm words = type->kind == TYPE_BYTES ? word_count(self->words, length) : length;
  panic_if(self, is_huge(self, length), PANIC_MEMORY);
  GermTerm pointer = memory_allocate(self, TERM(ADD, words, NUMBER(has_length(type))));
  if (has_length(type))
    put_word(self, is_raw(self) ? FRAME(MEMORY) : FRAME(LENGTHS), pointer, NUMBER(0),
             word_clamp(self->words, germ_type_word(self->context, 64, false), length));
  return pointer;
}

GermTerm pointer_of(Lowering *self, Value value) {
  if (value.bytes == NULL || value.term != NUMBER(0))
    return value.term;
  Bytes bytes = is_raw(self) ? pin_bytes(self, *value.bytes) : *value.bytes;
  GermTerm pointer = memory_allocate_sequence(self, value.type, bytes.size);
  GermTerm memory = FRAME(MEMORY)->symbol;
  if (!is_raw(self)) {
    assign(self, FRAME(MEMORY),
           bytes_write_words(self, memory, TERM(ADD, pointer, NUMBER(1)), bytes));
    return pointer;
  }
  bytes = bytes_moved(self, bytes, 0);
  bytes.size = in_bytes(self, word_count(self->words, bytes.size));
  memory_patch(self, pointer, NUMBER(0), bytes);
  return pointer;
}

GermTerm memory_put_unpadded(Lowering *self, Value value) {
  if (!is_raw(self))
    return pointer_of(self, value);
  Bytes bytes = pin_bytes(self, *value.bytes);
  memory_expose(self);
  GermTerm pointer = memory_allocate_sequence(self, value.type, bytes.size);
  memory_patch(self, pointer, NUMBER(0), bytes);
  return pointer;
}

static guint immutable_count(Lowering *self) {
  const GPtrArray *roots = INSTANCE->layout->roots;
  guint count = 0;
  for (guint i = 0; i < roots->len; i++)
    count += ((const Root *)roots->pdata[i])->space == SPACE_CODE;
  return count;
}

void memory_reserve_immutables(Lowering *self) {
  if (is_raw(self))
    memory_allocate(self, NUMBER(immutable_count(self)));
}

void memory_trim(Lowering *self, GermTerm pointer, GermTerm size) {
  set_free_pointer(self, FRAME(MEMORY)->symbol, TERM(ADD, pointer, size, NUMBER(WORD_BYTES)));
}

Value memory_load(Lowering *self, const Type *type, GermTerm pointer, GermTerm index) {
  GermTerm word =
      bytes_word(self, words_at(self, heap_of(self, type), pointer), in_bytes(self, index));
  return is_reference_type(type) ? value_of(type, word) : value_of_word(self, type, word);
}

static GermTerm stored_word(Lowering *self, Value value) {
  return is_reference_type(value.type) ? pointer_of(self, value) : word_of(self, value);
}

void memory_store(Lowering *self, GermTerm pointer, GermTerm index, Value value) {
  put_word(self, heap_of(self, value.type), pointer, index, stored_word(self, value));
}

GermTerm memory_fill_index(Lowering *self, GermTerm pointer, GermTerm first) {
  return is_raw(self) ? self->front->key : TERM(SUB, self->front->key, TERM(ADD, pointer, first));
}

void memory_fill(Lowering *self, GermTerm pointer, GermTerm first, GermTerm count, Value item) {
  const GermVariable *heap = heap_of(self, item.type);
  GermTerm word = stored_word(self, item);
  if (!is_raw(self)) {
    GermTerm from = TERM(ADD, pointer, first);
    assign(self, heap, tabulate(self, from, TERM(ADD, from, count), word, heap->symbol));
    return;
  }
  Bytes items = {pin(self, tabulate(self, NUMBER(0), count, word, self->words->zeros)), NUMBER(0),
                 in_bytes(self, count), true};
  assign(self, heap,
         bytes_write(self, heap->symbol, TERM(ADD, pointer, in_bytes(self, first)), items));
}

GermTerm memory_length(Lowering *self, GermTerm pointer) {
  return bytes_word(self, words_at(self, is_raw(self) ? FRAME(MEMORY) : FRAME(LENGTHS), pointer),
                    NUMBER(0));
}

Bytes memory_contents(Lowering *self, GermTerm pointer) {
  return bytes_slice(self, words_at(self, FRAME(MEMORY), pointer), NUMBER(WORD_BYTES),
                     memory_length(self, pointer));
}

void memory_patch(Lowering *self, GermTerm pointer, GermTerm offset, Bytes bytes) {
  Bytes contents = memory_contents(self, pointer);
  assign(self, FRAME(MEMORY),
         bytes_write(self, contents.words, TERM(ADD, contents.origin, offset), bytes));
}

void memory_disturb(Lowering *self) {
  if (is_raw(self))
    assign(self, FRAME(DISTURBED), GERM_TRUE);
}

void memory_blur(Lowering *self, bool keeps_alignment) {
  enum { OTHER_GAP = 33 };
  if (!is_raw(self))
    return;
  GermTerm gap = guess(self, "how much memory the compiler's code takes",
                       type_up_to(self, TWO_TO(GAP_BITS)), NUMBER(0), NUMBER(OTHER_GAP));
  set_free_pointer(self, FRAME(MEMORY)->symbol,
                   TERM(ADD, free_pointer(self), keeps_alignment ? in_bytes(self, gap) : gap));
  memory_disturb(self);
}

/* The second guess sets the words that are 0, and clears the others. */
static GermTerm littered_word(Lowering *self) {
  const char *name = "what the compiler's code leaves in memory";
  GermTerm key = self->front->key;
  if (!self->is_exact)
    return TERM(SELECT, unknown(self, name, self->words->map_type, self->words->zeros), key);
  GermTerm old = TERM(SELECT, FRAME(MEMORY)->symbol, key);
  GermTerm pattern = TERM(MUL, TERM(DIV, TWO_TO(256), NUMBER(255)), NUMBER(0xa5));
  return TERM(ITE, guess(self, name, GERM_TYPE_BOOL, GERM_FALSE, GERM_TRUE),
              TERM(ITE, TERM(EQ, old, NUMBER(0)), pattern, NUMBER(0)), old);
}

void memory_expose(Lowering *self) {
  enum { LITTERED_WORDS = 64 };
  if (!is_raw(self))
    return;
  const GermVariable *memory = FRAME(MEMORY);
  begin_if(self, FRAME(DISTURBED)->symbol);
  GermTerm word = littered_word(self);
  GermTerm from = word_count(self->words, free_pointer(self));
  GermTerm until = self->is_exact ? TERM(ADD, from, NUMBER(LITTERED_WORDS)) : TWO_TO(256);
  assign(self, memory,
         tabulate(self, NUMBER(0), NUMBER(SCRATCH_WORDS), word,
                  tabulate(self, TERM(MAX, from, NUMBER(FIRST_FREE / WORD_BYTES)), until, word,
                           memory->symbol)));
  assign(self, FRAME(DISTURBED), GERM_FALSE);
  end_block(self);
}

/* No EVM has gas enough for 2^64 bytes. */
static void reach(Lowering *self, GermTerm address, GermTerm size) {
  GermTerm end = TERM(ITE, TERM(EQ, size, NUMBER(0)), NUMBER(0), TERM(ADD, address, size));
  revert_if(self, is_huge(self, end));
  if (immutable_count(self) > 0) {
    GermTerm overlaps =
        TERM(AND, TERM(GT, end, NUMBER(FIRST_FREE)),
             TERM(LT, address, NUMBER(FIRST_FREE + immutable_count(self) * WORD_BYTES)));
    lose_track_if(self,
                  TERM(AND, overlaps, TERM(NOT, runs_instance(self, code_address(self), INSTANCE))),
                  "assembly may reach the memory in which a constructor keeps the immutables");
  }
  limit_address(self, end);
}

GermTerm memory_word(Lowering *self, GermTerm address) {
  return bytes_word(self, words_at(self, FRAME(MEMORY), address), NUMBER(0));
}

Bytes memory_range(Lowering *self, GermTerm address, GermTerm size) {
  reach(self, address, size);
  return (Bytes){FRAME(MEMORY)->symbol, address, size, false};
}

void memory_write(Lowering *self, GermTerm address, Bytes bytes) {
  reach(self, address, bytes.size);
  assign(self, FRAME(MEMORY), bytes_write(self, FRAME(MEMORY)->symbol, address, bytes));
}
