#include "values.h"

#include "bytes.h"
#include "memory.h"
#include "objects.h"
#include "places.h"

#include <string.h>

enum { WORD_BITS = 256 };

Value value_of(const Type *type, GermTerm term) {
  return (Value){type, .term = term};
}

Value no_value(Lowering *self) {
  return tuple_value(self, NULL, 0);
}

Value tuple_value(Lowering *self, const Value *parts, size_t count) {
  Value *copy = scratch_allocate(self, count * sizeof(Value));
  g_autofree const Type **types = g_new(const Type *, count + 1);
  for (size_t i = 0; i < count; i++) {
    copy[i] = parts[i];
    types[i] = parts[i].type;
  }
  return (Value){tuple_of(PROJECT, types, count), NUMBER(0), .parts = copy};
}

Value part_at(Lowering *self, Value value, size_t index) {
  if (value.type->kind != TYPE_TUPLE)
    return value;
  return index < value.type->count ? value.parts[index] : no_value(self);
}

Value unpacked(Value tuple) {
  return tuple.type->kind == TYPE_TUPLE && tuple.type->count == 1 ? tuple.parts[0] : tuple;
}

Value pin_value(Lowering *self, Value value) {
  if (value.parts != NULL) {
    Value *parts = scratch_allocate(self, value.type->count * sizeof(Value));
    for (uint32_t i = 0; i < value.type->count; i++)
      parts[i] = pin_value(self, value.parts[i]);
    value.parts = parts;
  }
  if (value.bytes != NULL)
    value.bytes = value_of_bytes(self, value.type, pin_bytes(self, *value.bytes)).bytes;
  if (value.place != NULL)
    value.place = pin_place(self, value.place);
  value.term = pin(self, value.term);
  value.length = pin(self, value.length);
  return value;
}

size_t term_types(Lowering *self, const Type *type, GermType out[MAX_TERMS]) {
  if (!is_reference_type(type)) {
    out[0] = range_of(self, type);
    return 1;
  }
  out[0] = type->location == IN_MEMORY ? pointer_type(self) : GERM_TYPE_INT;
  out[1] = type->location == IN_STORAGE ? GERM_TYPE_NAT : self->words->type;
  return type->location == IN_STORAGE || (type->location == IN_CALLDATA && has_length(type)) ? 2
                                                                                             : 1;
}

size_t value_terms(Lowering *self, Value value, GermTerm out[MAX_TERMS]) {
  GermType types[MAX_TERMS];
  out[0] = is_reference_in(value.type, IN_MEMORY) ? pointer_of(self, value) : value.term;
  out[1] = value.length;
  if (value.place != NULL)
    place_terms(self, value.place, &out[0], &out[1]);
  return term_types(self, value.type, types);
}

Value value_of_terms(Lowering *self, const Type *type, const GermTerm *terms) {
  GermTerm zeros[MAX_TERMS] = {type->kind == TYPE_BOOL ? GERM_FALSE : NUMBER(0), NUMBER(0)};
  terms = terms != NULL ? terms : zeros;
  if (type->kind == TYPE_TUPLE) {
    Value *parts = scratch_allocate(self, type->count * sizeof(Value));
    for (uint32_t i = 0; i < type->count; i++)
      parts[i] = value_of_terms(self, type->parts[i], NULL);
    return (Value){type, NUMBER(0), .parts = parts};
  }
  if (is_reference_in(type, IN_STORAGE))
    return value_at(self, place_of_terms(self, type, terms[0], terms[1]));
  bool is_sequence = is_reference_in(type, IN_CALLDATA) && has_length(type);
  return (Value){type, terms[0], .length = is_sequence ? terms[1] : GERM_NO_TERM};
}

Value default_value(Lowering *self, const Type *type) {
  return is_reference_in(type, IN_MEMORY) ? default_object(self, type)
                                          : value_of_terms(self, type, NULL);
}

GermType range_of(Lowering *self, const Type *type) {
  if (type->kind == TYPE_BOOL)
    return GERM_TYPE_BOOL;
  if (type->kind == TYPE_ENUM)
    return type_up_to(self, NUMBER(type->count - 1));
  return germ_type_word(self->context, is_value_type(type) ? type->bits : WORD_BITS,
                        type->is_signed);
}

GermTerm number_of(Lowering *self, Value value) {
  return value.type->kind == TYPE_BOOL ? word_of_truth(self->words, value.term) : value.term;
}

Value value_of_number(Lowering *self, const Type *type, GermTerm number) {
  return value_of(type, type->kind == TYPE_BOOL ? TERM(NE, number, NUMBER(0)) : number);
}

GermTerm word_of(Lowering *self, Value value) {
  return word_wrap(self->words, TERM(MUL, number_of(self, value), scale_in_word(value.type)));
}

Value value_of_word(Lowering *self, const Type *type, GermTerm word) {
  if (type->kind == TYPE_BOOL)
    return value_of_number(self, type, word);
  GermTerm number = TERM(DIV, word, scale_in_word(type));
  return value_of(type, type->kind == TYPE_ENUM
                            ? word_clamp(self->words, range_of(self, type), number)
                            : germ_wrap(self->context, range_of(self, type), number));
}

GermTerm fits_type(Lowering *self, const Type *type, GermTerm integer) {
  if (type->kind == TYPE_BOOL)
    return word_between(self->words, NUMBER(0), integer, NUMBER(2));
  const GermTypeInfo *range = germ_type_info(self->context, range_of(self, type));
  return TERM(AND, TERM(GE, integer, range->low), TERM(LE, integer, range->high));
}

GermTerm is_clean_word(Lowering *self, const Type *type, GermTerm word) {
  if (is_left_aligned(type))
    return TERM(EQ, TERM(MOD, word, scale_in_word(type)), NUMBER(0));
  return fits_type(self, type, type->is_signed ? word_signed(self->words, word) : word);
}

GermTerm bits_of(Lowering *self, Value value) {
  return TERM(MOD, number_of(self, value), TWO_TO(value.type->bits));
}

Value value_of_bits(Lowering *self, const Type *type, GermTerm bits) {
  return value_of_word(self, type,
                       TERM(MUL, TERM(MOD, bits, TWO_TO(type->bits)), scale_in_word(type)));
}
