#include "buffers.h"

#include "checks.h"
#include "frame.h"
#include "heap.h"
#include "memory.h"

const Buffer *buffer_open(Lowering *self, GermTerm bytes) {
  Memory *memory = &self->routine->memory;
  Buffer *buffer = scratch_allocate(self, sizeof(Buffer));
  *buffer = (Buffer){false, NUMBER(0), bytes, memory->open};
  memory->open = buffer;
  if (self->mode != MODE_CODE)
    return buffer;
  frame_note_allocation(self);
  const char *key = FORMAT("%s %u", self->routine->name, memory->buffers++);
  g_ptr_array_add(memory->unseen, (gpointer)key);
  buffer->is_seen = survey_has(self->survey, FACT_SEEN, key);
  if (buffer->is_seen)
    buffer->address = heap_allocate(self, bytes);
  return buffer;
}

void buffer_close(Lowering *self, const Buffer *buffer) {
  self->routine->memory.open = buffer->outer;
}

GermTerm buffer_put(Lowering *self, const Buffer *buffer, uint32_t offset, GermTerm word) {
  if (!buffer->is_seen)
    return word;
  word = pin(self, word);
  if (self->is_exact || offset % WORD_BYTES == 0) {
    memory_fill(self, TERM(ADD, buffer->address, NUMBER(offset)), value_of(word));
    return word;
  }
  /* The two words that it straddles are not worth their arithmetic. */
  GermTerm first = TERM(ADD, buffer->address, NUMBER(offset - offset % WORD_BYTES));
  for (int i = 0; i < 2; i++)
    memory_fill(self, TERM(ADD, first, NUMBER(i * WORD_BYTES)),
                value_of(choose(self, CHOICE_NONE, "litter", self->words->type)));
  return word;
}

void buffers_observe(Lowering *self) {
  Memory *memory = &self->routine->memory;
  routine_note(self, FACT_USES_MEMORY);
  memory->is_used_in_loop |= self->routine->open_loops > 0;
  for (guint i = 0; i < memory->unseen->len; i++)
    survey_note(self->survey, FACT_SEEN, memory->unseen->pdata[i]);
  g_ptr_array_set_size(memory->unseen, 0);
}

void buffers_guard(Lowering *self, GermTerm address, GermTerm length) {
  for (const Buffer *open = self->routine->memory.open; open != NULL; open = open->outer) {
    GermTerm overlaps = TERM(AND, TERM(LT, address, TERM(ADD, open->address, open->bytes)),
                             TERM(GT, TERM(ADD, address, length), open->address));
    lose_locals_if(self, TERM(AND, overlaps, TERM(GT, length, NUMBER(0))),
                   "a write to memory can land in a buffer that the compiler is filling");
  }
}

void buffers_end_loop(Lowering *self) {
  Memory *memory = &self->routine->memory;
  if (memory->is_used_in_loop)
    buffers_observe(self);
  memory->is_used_in_loop = false;
}
