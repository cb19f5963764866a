#include "decode.h"

#include "bytes.h"
#include "calldata.h"
#include "memory.h"
#include "reverts.h"
#include "routines.h"
#include "values.h"

enum { OLD_LIMIT_BITS = 32 };

static Value decode_part(Lowering *self, Bytes bytes, const Type *type, GermTerm base,
                         GermTerm head);

bool has_old_coder(Lowering *self) {
  return uses_old_coder(PROJECT, self->routine->code);
}

GermTerm stride_of(Lowering *self, const Type *sequence) {
  return sequence->kind == TYPE_BYTES ? NUMBER(1) : measures_of(sequence->element)->head_size;
}

Value decode_word(Lowering *self, const Type *type, GermTerm word) {
  GermTerm is_dirty = TERM(NOT, is_clean_word(self, type, word));
  if (!has_old_coder(self))
    revert_if(self, is_dirty);
  else if (type->kind == TYPE_ENUM)
    reject_enum_if(self, is_dirty);
  return value_of_word(self, type, word);
}

static GermTerm has_dirty_word(Lowering *self, const Type *type, Bytes words, GermTerm count) {
  GermTerm index = self->front->key;
  GermTerm is_clean = is_clean_word(self, type, bytes_word(self, words, in_bytes(self, index)));
  return TERM(NOT, TERM(FORALL, index, NUMBER(0), count, is_clean));
}

void doubt_enums(Lowering *self, const Type *type, Bytes words, GermTerm count) {
  if (self->is_exact && type->kind == TYPE_ENUM)
    doubt_if(self, has_dirty_word(self, type, words, count),
             "an enum that is out of range is not modelled");
}

void validate_words(Lowering *self, const Type *type, Bytes words, GermTerm count) {
  if (has_old_coder(self))
    doubt_enums(self, type, words, count);
  else
    revert_if(self, has_dirty_word(self, type, words, count));
}

static void require_room(Lowering *self, Bytes bytes, GermTerm position, GermTerm size) {
  revert_if(self, TERM(GT, TERM(ADD, position, size), bytes.size));
}

static GermTerm is_past_limit(Lowering *self, GermTerm size) {
  return has_old_coder(self) ? TERM(GT, size, TWO_TO(OLD_LIMIT_BITS)) : is_huge(self, size);
}

/* Memory is taken before the data is looked for, so a huge length panics. */
static Value decode_items(Lowering *self, Bytes bytes, const Type *type, GermTerm position,
                          GermTerm length) {
  GermTerm size = TERM(MUL, length, stride_of(self, type));
  GermTerm room = type->kind == TYPE_BYTES ? length : in_bytes(self, length);
  if (!has_old_coder(self))
    panic_if(self, is_huge(self, TERM(ADD, room, NUMBER(PANIC_MARGIN))), PANIC_MEMORY);
  require_room(self, bytes, position, size);
  if (type->kind == TYPE_BYTES)
    return value_of(
        type,
        pointer_of(self, value_of_bytes(self, type, bytes_slice(self, bytes, position, length))));
  GermTerm pointer = memory_allocate_sequence(self, type, length);
  GermTerm first = NUMBER(has_length(type));
  if (is_value_type(type->element)) {
    Bytes items = bytes_slice(self, bytes, position, size);
    validate_words(self, type->element, items, length);
    GermTerm word =
        bytes_word(self, items, in_bytes(self, memory_fill_index(self, pointer, first)));
    memory_fill(self, pointer, first, length, value_of(UINT, word));
  } else {
    GermTerm index = begin_count(self, length);
    GermTerm head = TERM(ADD, position, TERM(MUL, index, stride_of(self, type)));
    memory_store(self, pointer, TERM(ADD, first, index),
                 decode_part(self, bytes, type->element, position, head));
    end_count(self, index);
  }
  return value_of(type, pointer);
}

static Value *decode_parts(Lowering *self, Bytes bytes, const Type *type, GermTerm position) {
  Value *parts = scratch_allocate(self, type->count * sizeof(Value));
  GermTerm head = position;
  for (uint32_t i = 0; i < type->count; i++) {
    parts[i] = decode_part(self, bytes, part_of(type, i), position, head);
    head = TERM(ADD, head, measures_of(part_of(type, i))->head_size);
  }
  return parts;
}

static Value decode_body(Lowering *self, Bytes bytes, const Type *type, GermTerm position) {
  GermTerm length = type->number;
  if (measures_of(type)->is_dynamic)
    require_room(self, bytes, position,
                 type->kind == TYPE_ARRAY ? NUMBER(WORD_BYTES) : measures_of(type)->body_size);
  if (type->kind == TYPE_STRUCT) {
    if (type->location == IN_CALLDATA)
      return value_of(type, position);
    GermTerm pointer = memory_allocate(self, NUMBER(type->count));
    const Value *parts = decode_parts(self, bytes, type, position);
    for (uint32_t i = 0; i < type->count; i++)
      memory_store(self, pointer, NUMBER(i), parts[i]);
    return value_of(type, pointer);
  }
  if (has_length(type)) {
    length = pin(self, bytes_word(self, bytes, position));
    position = TERM(ADD, position, NUMBER(WORD_BYTES));
  }
  if (type->location != IN_CALLDATA)
    return decode_items(self, bytes, type, position, length);
  revert_if(self, is_past_limit(self, length));
  require_room(self, bytes, position, TERM(MUL, length, stride_of(self, type)));
  return (Value){type, position, .length = has_length(type) ? length : GERM_NO_TERM};
}

static Value decode_part(Lowering *self, Bytes bytes, const Type *type, GermTerm base,
                         GermTerm head) {
  if (is_value_type(type))
    return decode_word(self, type, bytes_word(self, bytes, head));
  if (!is_reference_type(type) || is_reference_in(type, IN_STORAGE) || is_recursive(type) ||
      !may_go_on(self))
    return unsupported(self, FORMAT("decoding `%s`", type->name), type);
  if (!measures_of(type)->is_dynamic)
    return decode_body(self, bytes, type, head);
  GermTerm offset = pin(self, bytes_word(self, bytes, head));
  revert_if(self, is_past_limit(self, offset));
  return decode_body(self, bytes, type, TERM(ADD, base, offset));
}

Value decode_tuple(Lowering *self, Bytes bytes, GermTerm position, const Type *tuple) {
  if (tuple->count > 0)
    require_room(self, bytes, position, measures_of(tuple)->body_size);
  return (Value){tuple, NUMBER(0), .parts = decode_parts(self, bytes, tuple, position)};
}

Value decode_from_calldata(Lowering *self, Value object) {
  const Type *type = type_in(object.type, IN_MEMORY);
  if (type->kind == TYPE_STRUCT)
    return decode_body(self, calldata_all(self), type, object.term);
  return decode_items(self, calldata_all(self), type, object.term,
                      has_length(type) ? object.length : type->number);
}
