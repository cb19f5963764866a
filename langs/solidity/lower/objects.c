#include "objects.h"

#include "bytes.h"
#include "calldata.h"
#include "decode.h"
#include "memory.h"
#include "places.h"
#include "reverts.h"
#include "routines.h"
#include "storage.h"
#include "values.h"

enum { ZERO_SLOT = 0x60 };

GermTerm length_of(Lowering *self, Value sequence) {
  if (sequence.bytes != NULL)
    return sequence.bytes->size;
  if (!has_length(sequence.type))
    return is_intact(self, sequence.type->kind == TYPE_ARRAY) ? sequence.type->number : NUMBER(0);
  if (sequence.place != NULL)
    return place_length(self, sequence.place);
  return sequence.type->location == IN_CALLDATA ? sequence.length
                                                : memory_length(self, sequence.term);
}

Bytes bytes_of(Lowering *self, Value value) {
  if (value.bytes != NULL)
    return *value.bytes;
  if (!is_intact(self, value.type->kind == TYPE_BYTES))
    return no_bytes(self);
  if (value.place != NULL)
    return place_bytes(self, value.place);
  if (value.type->location == IN_CALLDATA)
    return calldata_range(self, value.term, value.length);
  return memory_contents(self, value.term);
}

Value element_term(Lowering *self, Value array, GermTerm index) {
  const Type *type = array.type->element;
  if (array.place != NULL)
    return value_at(self, place_element(self, array.place, index));
  if (array.type->location == IN_CALLDATA)
    return value_of_word(self, type, element_word(self, array, index));
  return memory_load(self, type, array.term, TERM(ADD, index, NUMBER(has_length(array.type))));
}

GermTerm element_word(Lowering *self, Value array, GermTerm index) {
  if (array.place != NULL)
    return word_of(self, value_at(self, place_element(self, array.place, index)));
  if (array.type->location == IN_CALLDATA)
    return calldata_word(self, TERM(ADD, array.term, in_bytes(self, index)));
  return memory_load(self, UINT, array.term, TERM(ADD, index, NUMBER(has_length(array.type)))).term;
}

Value element_of(Lowering *self, Value array, GermTerm index) {
  if (!is_intact(self, array.type->kind == TYPE_ARRAY))
    return value_of(UINT, NUMBER(0));
  const Type *type = array.type->element;
  if (array.type->location != IN_CALLDATA)
    return element_term(self, array, index);
  return calldata_part(self, type, array.term, TERM(MUL, index, measures_of(type)->head_size));
}

Value member_of(Lowering *self, Value object, size_t index) {
  const Type *type = part_of(object.type, index);
  if (!is_intact(self, index < object.type->count &&
                           (object.parts != NULL || object.type->kind == TYPE_STRUCT)))
    return value_of_terms(self, type, NULL);
  if (object.parts != NULL)
    return object.parts[index];
  if (object.place != NULL)
    return value_at(self, place_member(self, object.place, index));
  if (object.type->location != IN_CALLDATA)
    return memory_load(self, type, object.term, NUMBER(index));
  GermTerm offset = NUMBER(0);
  for (size_t i = 0; i < index; i++)
    offset = TERM(ADD, offset, measures_of(part_of(object.type, i))->head_size);
  return calldata_part(self, type, object.term, offset);
}

Value new_sequence(Lowering *self, const Type *type, GermTerm length) {
  length = pin(self, length);
  GermTerm size =
      TERM(ADD, type->kind == TYPE_BYTES ? length : in_bytes(self, length), NUMBER(PANIC_MARGIN));
  if (!USES_IR) /* It tests only the length, and then runs out of gas. */
    revert_if(self, TERM(AND, TERM(NOT, is_huge(self, length)),
                         is_huge(self, TERM(ADD, size, NUMBER(WORD_BYTES - 1)))));
  if (type->kind == TYPE_BYTES) {
    Value zeros = value_of_bytes(self, type, (Bytes){self->words->zeros, NUMBER(0), length, true});
    return value_of(type, USES_IR ? pointer_of(self, zeros) : memory_put_unpadded(self, zeros));
  }
  GermTerm pointer = memory_allocate_sequence(self, type, length);
  GermTerm first = NUMBER(has_length(type));
  if (is_value_type(type->element) || has_length(type->element)) {
    memory_fill(self, pointer, first, length, default_value(self, type->element));
  } else {
    GermTerm index = begin_count(self, length);
    memory_store(self, pointer, TERM(ADD, first, index), default_object(self, type->element));
    end_count(self, index);
  }
  return value_of(type, pointer);
}

Value default_object(Lowering *self, const Type *type) {
  if (has_length(type))
    return value_of(type, self->survey->sees_memory
                              ? NUMBER(ZERO_SLOT)
                              : memory_allocate_sequence(self, type, NUMBER(0)));
  if (type->kind == TYPE_ARRAY)
    return new_sequence(self, type, type->number);
  GermTerm pointer = memory_allocate(self, NUMBER(type->count));
  self->front->depth++;
  for (uint32_t i = 0; i < type->count && may_go_on(self); i++)
    memory_store(self, pointer, NUMBER(i), default_value(self, part_of(type, i)));
  self->front->depth--;
  return value_of(type, pointer);
}

Value new_object(Lowering *self, const Type *type, GermTerm pointer, const Value *parts,
                 size_t count) {
  pointer = pointer != GERM_NO_TERM ? pointer : memory_allocate(self, NUMBER(count));
  for (size_t i = 0; i < count; i++)
    memory_store(self, pointer, NUMBER(i), parts[i]);
  return value_of(type, pointer);
}

static Value copy_part(Lowering *self, Value part) {
  return is_reference_type(part.type) ? copy_to_memory(self, part) : part;
}

static Value copy_array(Lowering *self, Value array, const Type *type) {
  GermTerm length = length_of(self, array);
  GermTerm pointer = memory_allocate_sequence(self, type, length);
  GermTerm first = NUMBER(has_length(type));
  if (is_value_type(type->element)) {
    GermTerm index = memory_fill_index(self, pointer, first);
    if (array.type->location == IN_CALLDATA)
      doubt_enums(self, type->element, calldata_range(self, array.term, in_bytes(self, length)),
                  length);
    memory_fill(self, pointer, first, length, value_of(UINT, element_word(self, array, index)));
  } else {
    GermTerm index = begin_count(self, length);
    memory_store(self, pointer, TERM(ADD, first, index),
                 copy_part(self, element_of(self, array, index)));
    end_count(self, index);
  }
  return value_of(type, pointer);
}

static Value copy_struct(Lowering *self, const Value *object) {
  const Type *type = type_in(object->type, IN_MEMORY);
  GermTerm pointer = memory_allocate(self, NUMBER(type->count));
  for (uint32_t i = 0; i < type->count && may_go_on(self); i++)
    memory_store(self, pointer, NUMBER(i), copy_part(self, member_of(self, *object, i)));
  return value_of(type, pointer);
}

/* The legacy pipeline copies arrays of plain values from calldata without looking at them. */
static bool is_decoded(Lowering *self, const Type *type) {
  return type->location == IN_CALLDATA &&
         (USES_IR || type->kind == TYPE_STRUCT || measures_of(type->element)->is_dynamic);
}

Value copy_to_memory(Lowering *self, Value object) {
  const Type *type = type_in(object.type, IN_MEMORY);
  if (type->kind == TYPE_BYTES)
    return value_of(type, pointer_of(self, value_of_bytes(self, type, bytes_of(self, object))));
  if (is_decoded(self, object.type))
    return decode_from_calldata(self, object);
  if (type->kind == TYPE_ARRAY)
    return copy_array(self, object, type);
  return call_outlined(self, "copy", copy_struct, &object, 1, type);
}
