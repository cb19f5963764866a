#include "reverts.h"

#include "bytes.h"
#include "encode.h"
#include "routines.h"

Bytes returned_data(Lowering *self) {
  return (Bytes){self->globals->output->symbol, NUMBER(0), self->globals->output_size->symbol,
                 false};
}

void set_output(Lowering *self, Bytes bytes) {
  const Globals *globals = self->globals;
  GermTerm size = pin(self, word_clamp(self->words, globals->output_size->type, bytes.size));
  if (size != NUMBER(0))
    assign(self, globals->output, bytes_moved(self, bytes, 0).words);
  assign(self, globals->output_size, size);
}

bool tracks_revert_data(const Lowering *self) {
  return self->is_exact || self->survey->catches;
}

void revert_with(Lowering *self, Bytes data) {
  if (tracks_revert_data(self))
    set_output(self, data);
  throw_if(self, GERM_TRUE);
}

void revert_if(Lowering *self, GermTerm condition) {
  if (condition == GERM_FALSE)
    return;
  begin_when(self, condition);
  revert_with(self, no_bytes(self));
  end_when(self);
}

void revert_with_error(Lowering *self, uint32_t selector, Value arguments) {
  revert_with(self, tracks_revert_data(self)
                        ? with_selector(self, NUMBER(selector), encode_tuple(self, arguments))
                        : no_bytes(self));
}

void panic_if(Lowering *self, GermTerm condition, Panic code) {
  if (condition == GERM_FALSE)
    return;
  begin_when(self, condition);
  revert_with(self, with_selector(self, NUMBER(PANIC_SELECTOR),
                                  bytes_of_word(self, NUMBER(code), WORD_BYTES)));
  end_when(self);
}

void reject_enum_if(Lowering *self, GermTerm condition) {
  const char *cause = "where an enum that is out of range panics is not modelled";
  (self->is_exact ? exclude_if : lose_track_if)(self, condition, cause);
  panic_if(self, condition, PANIC_ENUM);
}

void halt_with(Lowering *self, Bytes output) {
  set_output(self, output);
  if (is_intact(self, FRAME(HALTED) != NULL))
    assign(self, FRAME(HALTED), GERM_TRUE);
  jump_if(self, GERM_TRUE, GERM_RETURN);
}

void require_licence(Lowering *self, Licence least) {
  revert_if(self, germ_bool(self->routine->licence > least));
}
