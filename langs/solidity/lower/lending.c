#include "lending.h"

#include "encode.h"
#include "places.h"
#include "values.h"

static const GermVariable *carrier(Lowering *self, uint32_t index, bool is_tag) {
  const char *name = FORMAT("lent_%s%u", is_tag ? "region" : "key", index);
  return ghost_global(self, name, name, is_tag ? GERM_TYPE_NAT : GERM_TYPE_INT);
}

const Type *lent_types(Lowering *self, const Type *tuple) {
  const Type **parts = scratch_allocate(self, tuple->count * sizeof(Type *));
  for (uint32_t i = 0; i < tuple->count; i++)
    parts[i] = is_reference_in(tuple->parts[i], IN_STORAGE) ? UINT : tuple->parts[i];
  return tuple_of(PROJECT, parts, tuple->count);
}

Value lend(Lowering *self, Value tuple, const Type *types) {
  Value *parts = scratch_allocate(self, types->count * sizeof(Value));
  for (uint32_t i = 0; i < types->count; i++) {
    parts[i] = part_at(self, tuple, i);
    if (!is_reference_in(types->parts[i], IN_STORAGE) || parts[i].place == NULL)
      continue;
    GermTerm key = GERM_NO_TERM;
    GermTerm tag = GERM_NO_TERM;
    place_terms(self, parts[i].place, &key, &tag);
    assign(self, carrier(self, i, false), key);
    assign(self, carrier(self, i, true), tag);
    bool is_seen = self->survey->sees_calldata || self->survey->calls_at_low_level;
    parts[i] = value_of(UINT, is_seen ? guess(self, "the slot that a library is given",
                                              self->words->type, NUMBER(0), self->words->greatest)
                                      : NUMBER(0));
  }
  return as_arguments(self, tuple_value(self, parts, types->count), lent_types(self, types));
}

Value borrow(Lowering *self, Value tuple, const Type *types) {
  Value *parts = scratch_allocate(self, types->count * sizeof(Value));
  for (uint32_t i = 0; i < types->count; i++) {
    parts[i] = part_at(self, tuple, i);
    if (!is_reference_in(types->parts[i], IN_STORAGE))
      continue;
    GermTerm key = pin(self, carrier(self, i, false)->symbol);
    parts[i] = value_at(self, place_of_terms(self, types->parts[i], key,
                                             pin(self, carrier(self, i, true)->symbol)));
  }
  return tuple_value(self, parts, types->count);
}
