#include "conversions.h"

#include "bytes.h"
#include "memory.h"
#include "objects.h"
#include "reverts.h"
#include "values.h"

static Value convert_tuple(Lowering *self, Value tuple, const Type *type) {
  Value *parts = scratch_allocate(self, type->count * sizeof(Value));
  for (uint32_t i = 0; i < type->count; i++)
    parts[i] = type->parts[i]->kind == TYPE_OTHER
                   ? part_at(self, tuple, i)
                   : convert(self, part_at(self, tuple, i), type->parts[i]);
  return tuple_value(self, parts, type->count);
}

static Value convert_reference(Lowering *self, Value value, const Type *type) {
  bool is_literal = value.type->kind == TYPE_STRING_LITERAL;
  if (type->kind != (is_literal ? TYPE_BYTES : value.type->kind))
    return unsupported(self, FORMAT("converting `%s` to `%s`", value.type->name, type->name), type);
  if (type->location == IN_MEMORY && !is_literal && value.type->location != IN_MEMORY)
    value = copy_to_memory(self, value);
  if (type->kind == TYPE_BYTES)
    value.type = type_in(type, is_literal ? IN_MEMORY : value.type->location);
  if (is_literal && type->location == IN_MEMORY && self->survey->sees_memory)
    value.term = pointer_of(self, value);
  return value;
}

static Value convert_value(Lowering *self, Value value, const Type *type) {
  const Type *from = value.type;
  if (type->kind == TYPE_FIXED_BYTES &&
      (from->kind == TYPE_BYTES || from->kind == TYPE_STRING_LITERAL))
    return value_of_word(self, type, bytes_padded_word(self, bytes_of(self, value), NUMBER(0)));
  if (type->kind == TYPE_FIXED_BYTES && from->kind == TYPE_FIXED_BYTES)
    return value_of_word(self, type, word_of(self, value));
  if ((!is_value_type(from) && from->kind != TYPE_NUMBER_LITERAL) ||
      (type->kind == TYPE_BOOL) != (from->kind == TYPE_BOOL))
    return unsupported(self, FORMAT("converting `%s` to `%s`", from->name, type->name), type);
  if (type->kind == TYPE_BOOL)
    return value_of(type, value.term);
  if (type->kind != TYPE_ENUM)
    return value_of(type, germ_wrap(self->context, range_of(self, type), value.term));
  panic_if(self, TERM(NOT, fits_type(self, type, value.term)), PANIC_ENUM);
  return value_of(type, word_clamp(self->words, range_of(self, type), value.term));
}

Value convert(Lowering *self, Value value, const Type *type) {
  if (value.type == type)
    return value;
  if (type->kind == TYPE_TUPLE)
    return convert_tuple(self, value, type);
  if (is_reference_type(type))
    return convert_reference(self, value, type);
  if (is_value_type(type))
    return convert_value(self, value, type);
  return type->kind == TYPE_OTHER ? unsupported(self, FORMAT("the type `%s`", type->name), type)
                                  : value;
}
