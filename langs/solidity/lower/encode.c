#include "encode.h"

#include "bytes.h"
#include "calldata.h"
#include "conversions.h"
#include "decode.h"
#include "objects.h"
#include "values.h"

/* Positions count words. A flat encoding has no offsets and no lengths. */
typedef struct Encoder {
  GermTerm words, end;
  bool is_flat;
} Encoder;

/* Within a loop the encoder lives in variables of its own, which change only as an iteration ends.
 * So no term that is at hand needs pinning. */
typedef struct Loop {
  const GermVariable *words, *end;
  GermTerm index;
} Loop;

static void encode_part(Lowering *self, Encoder *encoder, Value value, GermTerm base,
                        GermTerm head);

Value as_arguments(Lowering *self, Value tuple, const Type *types) {
  Value *parts = scratch_allocate(self, types->count * sizeof(Value));
  for (uint32_t i = 0; i < types->count; i++) {
    parts[i] = part_at(self, tuple, i);
    if (is_value_type(types->parts[i]))
      parts[i] = convert(self, parts[i], types->parts[i]);
  }
  return tuple_value(self, parts, types->count);
}

static Loop begin_items(Lowering *self, Encoder *encoder, GermTerm count) {
  Loop loop = {temporary(self, "encoded", self->words->map_type),
               temporary(self, "encoded_words", GERM_TYPE_INT), GERM_NO_TERM};
  assign(self, loop.words, encoder->words);
  assign(self, loop.end, encoder->end);
  loop.index = begin_count(self, count);
  *encoder = (Encoder){loop.words->symbol, loop.end->symbol, encoder->is_flat};
  return loop;
}

static void end_items(Lowering *self, Encoder *encoder, Loop loop) {
  assign(self, loop.words, encoder->words);
  assign(self, loop.end, encoder->end);
  end_count(self, loop.index);
  *encoder = (Encoder){loop.words->symbol, loop.end->symbol, encoder->is_flat};
}

static GermTerm reserve(Lowering *self, Encoder *encoder, GermTerm words) {
  GermTerm at = encoder->end;
  encoder->end = TERM(ADD, at, words);
  return at;
}

static void put(Lowering *self, Encoder *encoder, GermTerm at, GermTerm word) {
  encoder->words = TERM(STORE, encoder->words, at, word);
}

static void encode_values(Lowering *self, Encoder *encoder, Value array, GermTerm first,
                          GermTerm length) {
  GermTerm index = TERM(SUB, self->front->key, first);
  bool is_in_calldata = array.type->location == IN_CALLDATA;
  exhaust_if(self, TERM(GT, length, TWO_TO(16)), "megabytes are encoded");
  if (is_in_calldata)
    validate_words(self, array.type->element,
                   calldata_range(self, array.term, in_bytes(self, length)), length);
  /* The old coder copies words as they are. */
  GermTerm word = is_in_calldata || has_old_coder(self)
                      ? element_word(self, array, index)
                      : word_of(self, element_term(self, array, index));
  encoder->words = tabulate(self, first, TERM(ADD, first, length), word, encoder->words);
}

static void encode_array(Lowering *self, Encoder *encoder, Value array, GermTerm at) {
  const Type *element = array.type->element;
  GermTerm length = length_of(self, array);
  GermTerm stride = in_words(self, measures_of(element)->head_size);
  if (encoder->is_flat) {
    at = reserve(self, encoder, is_value_type(element) ? length : NUMBER(0));
  } else if (has_length(array.type)) {
    put(self, encoder, at, length);
    at = reserve(self, encoder, TERM(MUL, length, stride));
  }
  if (is_value_type(element)) {
    encode_values(self, encoder, array, at, length);
    return;
  }
  Loop loop = begin_items(self, encoder, length);
  encode_part(self, encoder, element_of(self, array, loop.index), at,
              TERM(ADD, at, TERM(MUL, loop.index, stride)));
  end_items(self, encoder, loop);
}

static bool is_bytes(const Type *type) {
  return type->kind == TYPE_BYTES || type->kind == TYPE_STRING_LITERAL;
}

static void encode_body(Lowering *self, Encoder *encoder, Value value, GermTerm at) {
  const Type *type = value.type;
  if (is_bytes(type)) {
    Bytes bytes = bytes_of(self, value);
    if (!encoder->is_flat)
      put(self, encoder, at, word_clamp(self->words, self->words->type, bytes.size));
    GermTerm first = reserve(self, encoder, word_count(self->words, bytes.size));
    encoder->words = bytes_write_words(self, encoder->words, first, bytes);
  } else if (type->kind == TYPE_ARRAY) {
    encode_array(self, encoder, value, at);
  } else if (type->kind == TYPE_STRUCT || type->kind == TYPE_TUPLE) {
    GermTerm head = at;
    for (uint32_t i = 0; i < type->count && may_go_on(self); i++) {
      encode_part(self, encoder, member_of(self, value, i), at, head);
      head = TERM(ADD, head, in_words(self, measures_of(part_of(type, i))->head_size));
    }
  } else {
    put(self, encoder, encoder->is_flat ? reserve(self, encoder, NUMBER(1)) : at,
        word_of(self, value));
  }
}

static void encode_part(Lowering *self, Encoder *encoder, Value value, GermTerm base,
                        GermTerm head) {
  const Measures *measures = measures_of(value.type);
  if (value.type->kind == TYPE_OTHER || value.type->kind == TYPE_MAPPING ||
      is_recursive(value.type)) {
    unsupported(self, FORMAT("encoding `%s`", value.type->name), UINT);
    return;
  }
  if (!encoder->is_flat && (measures->is_dynamic || is_bytes(value.type))) {
    put(self, encoder, head,
        word_clamp(self->words, self->words->type, in_bytes(self, TERM(SUB, encoder->end, base))));
    head = reserve(self, encoder, in_words(self, measures->body_size));
  }
  encode_body(self, encoder, value, head);
}

static Bytes finish(Lowering *self, const Encoder *encoder) {
  return (Bytes){encoder->words, NUMBER(0), in_bytes(self, encoder->end), true};
}

Bytes encode_tuple(Lowering *self, Value tuple) {
  Encoder encoder = {self->words->zeros, in_words(self, measures_of(tuple.type)->body_size), false};
  encode_body(self, &encoder, tuple, NUMBER(0));
  return finish(self, &encoder);
}

static Bytes packed_part(Lowering *self, Value value) {
  if (is_bytes(value.type))
    return bytes_of(self, value);
  if (is_value_type(value.type))
    return bytes_of_word(self,
                         TERM(MUL, bits_of(self, value), TWO_TO(8 * WORD_BYTES - value.type->bits)),
                         value.type->bits / 8);
  Encoder encoder = {self->words->zeros, NUMBER(0), true};
  encode_part(self, &encoder, value, NUMBER(0), NUMBER(0));
  return finish(self, &encoder);
}

Bytes encode_packed(Lowering *self, Value tuple) {
  Bytes packed = no_bytes(self);
  for (uint32_t i = 0; i < tuple.type->count; i++) {
    packed = bytes_joined(self, packed, packed_part(self, tuple.parts[i]));
    if (!germ_term_is_constant(self->context, packed.size))
      packed = pin_bytes(self, packed);
  }
  return packed;
}
