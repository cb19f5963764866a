#include "storage.h"

#include "bytes.h"
#include "calldata.h"
#include "conversions.h"
#include "decode.h"
#include "encode.h"
#include "memory.h"
#include "objects.h"
#include "reverts.h"
#include "routines.h"
#include "slots.h"
#include "values.h"

#include <germ/derived.h>

enum { LENGTH_BITS = 64 };

static void leaf_write(Lowering *self, const Region *region, GermTerm key, Value value) {
  const GermVariable *leaf = region->variable;
  if (self->is_exact)
    NOTE(NOTE_STORE, key, number_of(self, value), NUMBER(region->tag));
  assign(self, leaf,
         region->is_keyed ? TERM(STORE, leaf->symbol, key, number_of(self, value)) : value.term);
}

static void write_length(Lowering *self, const Spot *spot, GermTerm length) {
  if (spot->region == NULL) {
    slot_write(self, SPACE_STORAGE, spot->key, word_wrap(self->words, length));
    return;
  }
  state_assumption(self, "An array in storage has fewer than 2^64 items.");
  assume(self, TERM(NOT, is_huge(self, length)));
  leaf_write(self, spot->region, spot->key,
             value_of(UINT, word_clamp(self->words,
                                       germ_type_word(self->context, LENGTH_BITS, false), length)));
}

static bool clears_late(Lowering *self, const Spot *spot) {
  return spot->region != NULL && !(self->survey->shrinks_arrays && self->survey->holds_places);
}

static GermTerm first_key(Lowering *self, GermTerm key, GermType type) {
  return germ_key_join(self->context, key, germ_type_info(self->context, type)->low, type);
}

static void zero_leaf(Lowering *self, const GermVariable *leaf, bool is_keyed, GermTerm from,
                      GermTerm until) {
  if (leaf != NULL)
    assign(self, leaf,
           is_keyed ? tabulate(self, from, until, NUMBER(0), leaf->symbol)
                    : germ_type_zero(self->context, leaf->type));
}

/* Unless `is_total`, it leaves what lies past a length or in a mapping. */
static void zero_region(Lowering *self, const Region *region, GermTerm from, GermTerm until,
                        bool is_total) {
  const Type *type = region->type;
  zero_leaf(self, region->variable, region->is_keyed, from, until);
  if (!is_total && (has_length(type) || type->kind == TYPE_MAPPING))
    return;
  if (type->kind == TYPE_ARRAY || type->kind == TYPE_MAPPING) {
    from = first_key(self, from, region->key_type);
    until = first_key(self, until, region->key_type);
  }
  for (size_t i = 0; i < region_part_count(region); i++)
    zero_region(self, &region->parts[i], from, until, is_total);
}

void region_wipe(Lowering *self, const Region *region, GermTerm from, GermTerm until) {
  zero_region(self, region, from, until, true);
}

static bool holds_dynamic_array(const Region *region) {
  bool found = region->type->kind == TYPE_ARRAY && has_length(region->type);
  for (size_t i = 0; i < region_part_count(region) && region->type->kind != TYPE_MAPPING; i++)
    found |= holds_dynamic_array(&region->parts[i]);
  return found;
}

static GermTerm data_slot(Lowering *self, const Place *array) {
  return place_element(self, array, NUMBER(0))->spots[0].key;
}

static GermTerm slots_for(Lowering *self, const Type *element, GermTerm count) {
  uint32_t sharing = elements_per_slot(element);
  return TERM(DIV, TERM(ADD, count, NUMBER(sharing - 1)), NUMBER(sharing));
}

/* From here on a place has one spot, and is pinned. Values are cleared by whole slots. */
static void clear_items(Lowering *self, const Place *array, GermTerm from, GermTerm until) {
  const Spot *spot = array->spots;
  const Type *element = array->type->element;
  if (is_value_type(element) && !clears_late(self, spot))
    until = TERM(MUL, slots_for(self, element, TERM(MAX, from, until)),
                 NUMBER(elements_per_slot(element)));
  GermTerm count = TERM(MAX, TERM(SUB, until, from), NUMBER(0));
  if (count == NUMBER(0) || element->kind == TYPE_MAPPING)
    return;
  if (spot->region != NULL &&
      (clears_late(self, spot) || !holds_dynamic_array(spot->region->parts))) {
    GermTerm first = first_key(self, spot->key, spot->region->key_type);
    zero_region(self, spot->region->parts, TERM(ADD, first, from), TERM(ADD, first, until), false);
  } else if (is_value_type(element)) {
    GermTerm kept = slots_for(self, element, from);
    slot_fill(self, word_wrap(self->words, TERM(ADD, data_slot(self, array), kept)),
              TERM(SUB, slots_for(self, element, until), kept), NUMBER(0));
  } else {
    exhaust_if(self, TERM(GT, count, TWO_TO(16)), "many thousands of items are cleared");
    GermTerm index = begin_count(self, count);
    storage_clear(self, place_element(self, array, TERM(ADD, from, index)));
    end_count(self, index);
  }
}

/* Makes the array that long, where the items up to `kept` are the caller's to write. */
static void resize(Lowering *self, const Place *array, GermTerm kept) {
  if (!has_length(array->type)) {
    clear_items(self, array, kept, array->type->number);
    return;
  }
  if (!clears_late(self, array->spots))
    clear_items(self, array, kept, pin(self, place_length(self, array)));
  write_length(self, array->spots, kept);
}

static Value clear_members(Lowering *self, const Value *object) {
  for (uint32_t i = 0; i < object->type->count && may_go_on(self); i++)
    storage_clear(self, place_member(self, object->place, i));
  return no_value(self);
}

static Value write_members(Lowering *self, const Value *pair) {
  for (uint32_t i = 0; i < pair[0].type->count && may_go_on(self); i++)
    storage_write(self, place_member(self, pair[0].place, i), member_of(self, pair[1], i));
  return no_value(self);
}

static Value item_for(Lowering *self, const Place *array, Value source, GermTerm index) {
  return convert(self, element_term(self, source, index), array->type->element);
}

static void write_values(Lowering *self, const Place *array, Value source, GermTerm length) {
  const Spot *spot = array->spots;
  const Type *element = array->type->element;
  if (source.type->location == IN_CALLDATA)
    (USES_IR ? validate_words
             : doubt_enums)(self, source.type->element,
                            calldata_range(self, source.term, in_bytes(self, length)), length);
  if (spot->region != NULL) {
    const GermVariable *leaf = spot->region->parts->variable;
    GermTerm first = first_key(self, spot->key, spot->region->key_type);
    exhaust_if(self, TERM(GT, length, TWO_TO(16)), "many thousands of items are copied");
    GermTerm item =
        number_of(self, item_for(self, array, source, TERM(SUB, self->front->key, first)));
    assign(self, leaf, tabulate(self, first, TERM(ADD, first, length), item, leaf->symbol));
    return;
  }
  GermTerm first = pin(self, data_slot(self, array));
  GermTerm word = NUMBER(0);
  for (uint32_t i = 0; i < elements_per_slot(element); i++) {
    GermTerm index =
        TERM(ADD, TERM(MUL, slot_fill_index(self, first), NUMBER(elements_per_slot(element))),
             NUMBER(i));
    GermTerm bits = TERM(ITE, TERM(LT, index, length),
                         bits_of(self, item_for(self, array, source, index)), NUMBER(0));
    word = TERM(ADD, word, TERM(MUL, bits, TWO_TO(i * element->bits)));
  }
  slot_fill(self, first, slots_for(self, element, length), word);
}

/* The legacy pipeline converts all the items of each slot that it reads, even past the end. */
static bool overruns(Lowering *self, const Type *target, const Type *source) {
  if (USES_IR || source->location != IN_STORAGE || has_length(target) || has_length(source) ||
      !is_value_type(target->element))
    return false;
  GermTerm read = TERM(MUL, measures_of(source)->slots, NUMBER(elements_per_slot(source->element)));
  return TERM(GT, slots_for(self, target->element, read), measures_of(target)->slots) == GERM_TRUE;
}

static void write_array(Lowering *self, const Place *array, Value source) {
  if (overruns(self, array->type, source.type))
    unsupported(self, "this copy, in which solc 0.8.28 writes past the end of the array,", UINT);
  GermTerm length = pin(self, length_of(self, source));
  if (is_value_type(array->type->element)) {
    write_values(self, array, source, length);
  } else {
    GermTerm index = begin_count(self, length);
    storage_write(self, place_element(self, array, index), element_of(self, source, index));
    end_count(self, index);
  }
  resize(self, array, length);
}

static void write_bytes(Lowering *self, const Place *place, Bytes bytes) {
  const Spot *spot = place->spots;
  if (spot->region == NULL) {
    slot_store_bytes(self, spot->key, bytes);
    return;
  }
  const GermVariable *data = spot->region->data;
  GermTerm size = pin(self, bytes.size);
  assign(
      self, data,
      bytes_write_words(self, data->symbol, first_key(self, spot->key, self->words->type), bytes));
  write_length(self, spot, size);
}

static void write_spot(Lowering *self, const Place *place, Value value) {
  const Spot *spot = place->spots;
  if (place->type->kind == TYPE_BYTES)
    write_bytes(self, place, bytes_of(self, value));
  else if (place->type->kind == TYPE_ARRAY)
    write_array(self, place, value);
  else if (place->type->kind == TYPE_STRUCT)
    call_outlined(self, "assign", write_members, (Value[]){value_at(self, place), value}, 2,
                  no_value(self).type);
  else if (spot->region != NULL)
    leaf_write(self, spot->region, spot->key, value);
  else
    slot_store(self, place->space, spot->key, spot->offset, value);
}

static void require_writing(Lowering *self, const Place *place) {
  require_licence(self, place->space == SPACE_TRANSIENT ? ON_STIPEND : MAY_WRITE);
  if (is_reference_type(place->type))
    memory_disturb(self);
}

void storage_write(Lowering *self, const Place *place, Value value) {
  value = convert(self, value, place->type);
  if (!is_intact(self,
                 place->type->kind != TYPE_MAPPING &&
                     (place->type->kind != TYPE_ARRAY ||
                      is_value_type(value.type->element) == is_value_type(place->type->element))))
    return;
  require_writing(self, place);
  if (is_reference_type(place->type)) {
    place = pin_place(self, place);
    value = pin_value(self, value);
    memory_blur(self, true);
  }
  if (value.type->kind == TYPE_STRUCT && value.type->location == IN_CALLDATA && !USES_IR)
    encode_tuple(self,
                 tuple_value(self, &value, 1)); /* Within a struct, arrays are validated too. */
  for (size_t i = 0; i < place->count; i++) {
    begin_when(self, place->spots[i].applies);
    write_spot(self, place_at_spot(self, place, i), value);
    end_when(self);
  }
}

static void clear_spot(Lowering *self, const Place *place) {
  if (place->type->kind == TYPE_BYTES)
    write_bytes(self, place, no_bytes(self));
  else if (place->type->kind == TYPE_ARRAY)
    resize(self, place, NUMBER(0));
  else if (place->type->kind == TYPE_STRUCT)
    call_outlined(self, "delete", clear_members, (Value[]){value_at(self, place)}, 1,
                  no_value(self).type);
}

void storage_clear(Lowering *self, const Place *place) {
  if (!is_reference_type(place->type)) {
    storage_write(self, place, value_of_terms(self, place->type, NULL));
    return;
  }
  require_writing(self, place);
  place = pin_place(self, place);
  for (size_t i = 0; i < place->count; i++) {
    begin_when(self, place->spots[i].applies);
    clear_spot(self, place_at_spot(self, place, i));
    end_when(self);
  }
}

void storage_patch(Lowering *self, const Place *place, GermTerm offset, Bytes bytes,
                   GermTerm size) {
  require_writing(self, place);
  place = pin_place(self, place);
  size = pin(self, size);
  for (size_t i = 0; i < place->count; i++) {
    const Spot *spot = &place->spots[i];
    begin_when(self, spot->applies);
    Bytes old = place_bytes(self, place_at_spot(self, place, i));
    GermTerm words = bytes_write(self, old.words, TERM(ADD, old.origin, offset), bytes);
    if (spot->region == NULL) {
      slot_store_bytes(self, spot->key, (Bytes){words, old.origin, size, false});
    } else {
      assign(self, spot->region->data, words);
      write_length(self, spot, size);
    }
    end_when(self);
  }
}

const Place *storage_push(Lowering *self, const Place *array) {
  require_writing(self, array);
  array = pin_place(self, array);
  GermTerm length = pin(self, place_length(self, array));
  const Place *item = place_element(self, array, length);
  for (size_t i = 0; i < array->count; i++) {
    const Spot *spot = &array->spots[i];
    begin_when(self, spot->applies);
    if (spot->region == NULL)
      lose_track_if(self, is_huge(self, length), "an array of 2^64 items or more is not modelled");
    write_length(self, spot, TERM(ADD, length, NUMBER(1)));
    if (clears_late(self, spot)) {
      GermTerm key = item->spots[i].key;
      zero_region(self, item->spots[i].region, key, TERM(ADD, key, NUMBER(1)), false);
    }
    end_when(self);
  }
  return item;
}

void storage_pop(Lowering *self, const Place *sequence) {
  sequence = pin_place(self, sequence);
  GermTerm length = pin(self, place_length(self, sequence));
  GermTerm last = TERM(MAX, TERM(SUB, length, NUMBER(1)), NUMBER(0));
  panic_if(self, TERM(EQ, length, NUMBER(0)), PANIC_EMPTY);
  if (sequence->type->kind == TYPE_BYTES) {
    storage_patch(self, sequence, NUMBER(0), no_bytes(self), last);
    return;
  }
  require_writing(self, sequence);
  for (size_t i = 0; i < sequence->count; i++) {
    const Spot *spot = &sequence->spots[i];
    begin_when(self, spot->applies);
    if (!clears_late(self, spot))
      storage_clear(self, place_element(self, place_at_spot(self, sequence, i), last));
    write_length(self, spot, last);
    end_when(self);
  }
}
