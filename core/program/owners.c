/* The contexts that own blocks, and what a language says of a variable's block. */
#include "program.h"

static bool require_owner(GermProgram *self, uint32_t owner) {
  return program_require(self, owner <= self->owners->len, "an owner is not this program's");
}

static const Owner *owner_at(const GermProgram *self, uint32_t owner) {
  return g_ptr_array_index(self->owners, owner - 1);
}

uint32_t germ_declare_owner(GermProgram *self, const char *name, const uint32_t *bases,
                            size_t count) {
  Owner *owner = program_allocate(self, sizeof *owner + count * sizeof *bases);
  owner->name = program_text(self, name);
  for (size_t i = 0; i < count; i++)
    if (program_require(self, bases[i] != 0, "a base needs an owner's number") &&
        require_owner(self, bases[i]))
      owner->bases[owner->base_count++] = bases[i];
  g_ptr_array_add(self->owners, owner);
  return self->owners->len;
}

const char *program_owner_name(const GermProgram *self, uint32_t owner) {
  return owner != 0 ? owner_at(self, owner)->name : NULL;
}

bool program_inherits(const GermProgram *self, uint32_t heir, uint32_t base) {
  const Owner *owner = owner_at(self, heir);
  for (size_t i = 0; i < owner->base_count; i++)
    if (owner->bases[i] == base)
      return true;
  return false;
}

void germ_declare_block(GermProgram *self, const GermVariable *variable, GermValueKind kind,
                        GermAuthority authority, uint32_t owner, const char *type_text) {
  if (!program_require(self, program_owns(self, variable), "a variable is not this program's") ||
      !program_require(self, kind <= GERM_VALUE_STRUCT && authority <= GERM_PRIVATE,
                       "a block has no such kind or authority") ||
      !require_owner(self, owner))
    return;
  GermBlock *block = program_allocate(self, sizeof *block);
  *block = (GermBlock){kind, authority, owner, program_owner_name(self, owner),
                       type_text != NULL ? program_text(self, type_text) : NULL};
  ((Variable *)g_ptr_array_index(self->variables, variable->index))->block = block;
}

const GermBlock *germ_program_block(const GermProgram *self, const GermVariable *variable) {
  return program_owns(self, variable) ? variable_of(variable)->block : NULL;
}

void germ_emit_as(GermBuilder *self, uint32_t owner) {
  if (require_owner(self->program, owner))
    self->owner = owner;
}
