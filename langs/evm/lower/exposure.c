#include "exposure.h"

static const GermVariable *ghost(Lowering *self, const char *name, GermType element) {
  return ghost_global(self, name, name, germ_type_map(self->context, element, 0));
}

static const GermVariable *slots_read(Lowering *self) {
  return ghost(self, "slots_read", GERM_TYPE_BOOL);
}

static const GermVariable *slots_exposed(Lowering *self) {
  return ghost(self, "slots_exposed", GERM_TYPE_BOOL);
}

static const GermVariable *storage_exposed(Lowering *self) {
  return ghost(self, "storage_exposed", self->words->type);
}

void exposure_forget(Lowering *self) {
  assign(self, slots_read(self), self->words->zeros);
  assign(self, slots_exposed(self), self->words->zeros);
}

void exposure_on_read(Lowering *self, GermTerm slot) {
  assign(self, slots_read(self), TERM(STORE, slots_read(self)->symbol, slot, NUMBER(1)));
}

GermTerm is_unexposed(Lowering *self, GermTerm slot) {
  return TERM(EQ, TERM(SELECT, slots_exposed(self)->symbol, slot), NUMBER(0));
}

GermTerm has_changed_since_exposed(Lowering *self, GermTerm slot) {
  return TERM(NE, TERM(SELECT, self->globals->storage->symbol, slot),
              TERM(SELECT, storage_exposed(self)->symbol, slot));
}

Exposure exposure_before_callbacks(Lowering *self) {
  GermTerm read = pin(self, slots_read(self)->symbol);
  return (Exposure){read, pin(self, self->globals->storage->symbol), read};
}

Exposure exposure_before_idle_callbacks(Lowering *self) {
  return (Exposure){pin(self, slots_read(self)->symbol), pin(self, storage_exposed(self)->symbol),
                    pin(self, slots_exposed(self)->symbol)};
}

void exposure_after_callbacks(Lowering *self, Exposure exposure) {
  if (exposure.read == GERM_NO_TERM)
    return;
  assign(self, slots_read(self), exposure.read);
  assign(self, slots_exposed(self), exposure.exposed);
  assign(self, storage_exposed(self), exposure.storage);
}
