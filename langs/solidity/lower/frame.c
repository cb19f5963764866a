#include "frame.h"

#include "bytes.h"
#include "memory.h"
#include "reverts.h"
#include "routines.h"
#include "state.h"

#include <string.h>

void frame_declare(Lowering *self) {
  const Words *words = self->words;
  memset(self->front->frame, 0, sizeof self->front->frame);
  FRAME(SENDER) = hidden_global(self, "msg.sender", self->globals->address->type);
  FRAME(VALUE) = hidden_global(self, "msg.value", words->type);
  if (survey_creates(self->survey))
    FRAME(THIS) = hidden_global(self, "account", self->globals->address->type);
  if (survey_shares_storage(self->survey))
    FRAME(CODE) = hidden_global(self, "code_account", self->globals->address->type);
  FRAME(CALLDATA) = hidden_global(self, "calldata", words->map_type);
  FRAME(CALLDATA_SIZE) = hidden_global(self, "calldata_size", self->globals->output_size->type);
  if (self->survey->halts)
    FRAME(HALTED) = hidden_global(self, "halted", GERM_TYPE_BOOL);
  if (self->is_exact && self->survey->recurses) {
    FRAME(NESTING) = hidden_global(self, "nesting", GERM_TYPE_INT);
    FRAME(STACK) = hidden_global(self, "stack", GERM_TYPE_INT);
  }
  memory_declare(self);
  Legend *legend = self->model->legend;
  Heaps *heaps = legend_allocate(self, sizeof(Heaps));
  *heaps = (Heaps){contract_number(PROJECT, INSTANCE->contract),
                   FRAME(MEMORY),
                   FRAME(LENGTHS),
                   FRAME(POINTERS),
                   FRAME(CALLDATA),
                   legend->heaps};
  legend->heaps = heaps;
}

static void set(Lowering *self, const GermVariable *part, GermTerm term) {
  if (part != NULL)
    assign(self, part,
           germ_type_admits(self->context, part->type, term)
               ? term
               : word_clamp(self->words, part->type, term));
}

void frame_enter(Lowering *self, const Call *call) {
  set(self, FRAME(SENDER), call->sender);
  set(self, FRAME(VALUE), call->value);
  set(self, FRAME(THIS), call->account);
  set(self, FRAME(CODE), call->code);
  set(self, FRAME(CALLDATA), call->calldata.words);
  set(self, FRAME(CALLDATA_SIZE), call->calldata.size);
  set(self, FRAME(HALTED), GERM_FALSE);
  set(self, FRAME(NESTING), NUMBER(0));
  set(self, FRAME(STACK), NUMBER(0));
  memory_reset(self);
  set_output(self, no_bytes(self));
}

const GermTerm *frame_save(Lowering *self) {
  GermTerm *saved = scratch_allocate(self, FRAME_PARTS * sizeof(GermTerm));
  for (FramePart part = 0; part < FRAME_PARTS; part++)
    if (self->front->frame[part] != NULL)
      saved[part] = part == FRAME_HALTED ? GERM_FALSE : pin(self, self->front->frame[part]->symbol);
  return saved;
}

void frame_restore(Lowering *self, const GermTerm *saved) {
  for (FramePart part = 0; part < FRAME_PARTS; part++)
    if (self->front->frame[part] != NULL)
      assign(self, self->front->frame[part], saved[part]);
}

GermTerm this_address(Lowering *self) {
  bool is_deployed = INSTANCE->ordinal == 0 && !survey_shares_storage(self->survey);
  return (is_deployed ? self->globals->address : FRAME(THIS))->symbol;
}

GermTerm code_address(Lowering *self) {
  return FRAME(CODE) != NULL ? FRAME(CODE)->symbol : this_address(self);
}
