/* Where variables lie in GERM memory, and how a block holds a term.
 *
 * Special globals take the special blocks from `throw` on. The other globals take the first labels,
 * and each call takes the next free ones for its locals, which are private to its procedure. A
 * block's context is its owner, if the language has named one, and else its procedure. */
#ifndef CORE_RUN_STATE_H
#define CORE_RUN_STATE_H

#include "program/program.h"

#include <germ/run.h>

struct GermState {
  const GermProgram *program;
  GermMemory *memory;
  GermMemory *entry; /* As the procedure found it; NULL if nobody can ask. */
  const GermProcedure *procedure;
  uint32_t frame; /* The label of its first local. */
  bool concrete;
};

GermMemory *state_blank_memory(const GermProgram *program);

/* The block of a variable, but for its payload. */
GermValue block_for(const GermContext *context, const GermVariable *variable);
/* Writes a variable within reach, whatever its block held. */
void state_write(GermState *self, const GermVariable *variable, GermTerm value);
/* Makes `into` hold, block by block, `condition ? into : other`. */
void memory_merge(GermContext *context, GermMemory *into, GermTerm condition,
                  const GermMemory *other);

static inline GermTerm block_term(const GermValue *block) {
  if (G_LIKELY(block->payload == GERM_PAYLOAD_CONCRETE && block->kind == GERM_VALUE_INT))
    return SMALL(block->as.integer);
  return block->payload == GERM_PAYLOAD_TERM ? block->as.term : bool_term(block->as.integer);
}

/* The other kinds have concrete payloads of their own, so they hold even a number as a term. */
static inline void block_set_term(GermValue *block, GermTerm term) {
  block->payload = GERM_PAYLOAD_CONCRETE;
  if (G_LIKELY(is_small(term) && block->kind == GERM_VALUE_INT)) {
    block->as.integer = small_value(term);
  } else if ((term == GERM_TRUE || term == GERM_FALSE) && block->kind == GERM_VALUE_BOOL) {
    block->as.integer = term == GERM_TRUE;
  } else {
    block->payload = GERM_PAYLOAD_TERM;
    block->as.term = term;
  }
}

/* Where a variable that is not special lies. */
typedef struct Location {
  uint32_t slot;
  uint32_t frame_mask; /* All ones for a local. */
} Location;

static inline Location location_of(const GermVariable *variable) {
  return (Location){variable_of(variable)->slot, variable->owner != NULL ? UINT32_MAX : 0};
}

static inline GermLabel state_label(const GermState *self, Location location) {
  return (GermLabel){location.slot + (self->frame & location.frame_mask)};
}

#endif
