#include "frame.h"

#include "locals.h"

static Slots *slots_of(const Lowering *self) {
  return self->routine->is_deployment ? self->survey->deployment_slots : self->survey->slots;
}

static const char *code_of(const Lowering *self) {
  return self->routine->is_deployment ? "init" : "";
}

void frame_begin_part(Lowering *self, const char *part) {
  self->front->part = part;
  self->front->fresh_names = 0;
}

const char *frame_fresh_name(Lowering *self) {
  return FORMAT("%s#%u ", self->front->part, self->front->fresh_names++);
}

void frame_take(Lowering *self, const char *name) {
  if (self->mode == MODE_CODE)
    slots_meet(slots_of(self), name, g_str_equal(self->front->part, PART_FINALLY));
}

void frame_take_fresh(Lowering *self, uint32_t count) {
  while (self->mode == MODE_CODE && count-- > 0)
    frame_take(self, frame_fresh_name(self));
}

/* The name is used up either way, so that later ones do not change from draft to draft. */
void frame_take_for(Lowering *self, Value operand) {
  const char *name = self->mode == MODE_CODE ? frame_fresh_name(self) : NULL;
  if (!operand.is_folded)
    frame_take(self, name);
}

GermTerm frame_slot(Lowering *self, const char *name) {
  return NUMBER(slots_find(slots_of(self), name));
}

void frame_note_allocation(Lowering *self) {
  survey_note(self->survey, FACT_ALLOCATES, code_of(self));
}

bool frame_is_reserved(const Lowering *self) {
  return survey_has(self->survey, FACT_ALLOCATES, code_of(self));
}

uint32_t frame_words(const Lowering *self) {
  uint32_t count = slots_count(slots_of(self));
  return count > 0 ? count + 1 : 0;
}

static GermTerm overlaps(Lowering *self, GermTerm address, GermTerm end, uint32_t first,
                         uint32_t last) {
  if (first == 0)
    return GERM_FALSE;
  return TERM(AND, TERM(LT, address, NUMBER((last + 1) * WORD_BYTES)),
              TERM(GT, end, NUMBER(first * WORD_BYTES)));
}

/* Slots that the routine never uses go with their neighbours, which keeps the term small. */
GermTerm frame_touches_locals(Lowering *self, GermTerm address, GermTerm length) {
  const Slots *slots = slots_of(self);
  GermTerm end = TERM(ADD, address, length);
  GermTerm touches = GERM_FALSE;
  uint32_t first = 0;
  uint32_t last = 0;
  for (uint32_t slot = 1; slot <= slots_count(slots); slot++) {
    g_autofree char *key = g_strdup_printf(LOCAL_KEY, self->routine->name, slots_name(slots, slot));
    if (survey_has(self->survey, FACT_REFERENCED, key)) {
      touches = TERM(OR, touches, overlaps(self, address, end, first, last));
      first = 0;
    } else if (survey_has(self->survey, FACT_IN_FRAME, key)) {
      first = first > 0 ? first : slot;
      last = slot;
    }
  }
  touches = TERM(OR, touches, overlaps(self, address, end, first, last));
  return TERM(AND, TERM(GT, length, NUMBER(0)), touches);
}
