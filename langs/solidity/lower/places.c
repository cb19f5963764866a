#include "places.h"

#include "bytes.h"
#include "frame.h"
#include "objects.h"
#include "routines.h"
#include "slots.h"
#include "state.h"
#include "values.h"

#include <germ/derived.h>

static Place *new_place(Lowering *self, const Type *type, Space space, size_t count) {
  Place *place = scratch_allocate(self, sizeof(Place) + count * sizeof(Spot));
  place->type = type;
  place->space = space;
  place->count = count;
  return place;
}

static Place *copy_as(Lowering *self, const Place *place, const Type *type) {
  Place *copy = new_place(self, type, place->space, place->count);
  for (size_t i = 0; i < place->count; i++)
    copy->spots[i] = place->spots[i];
  return copy;
}

const Place *place_of_root(Lowering *self, const Root *root) {
  Place *place = new_place(self, root->type, root->space, 1);
  GermTerm account = root->space == SPACE_CODE ? code_address(self) : this_address(self);
  place->spots[0] = root->is_in_slots
                        ? (Spot){GERM_TRUE, NULL, word_wrap(self->words, root->position.slot),
                                 NUMBER(root->position.offset)}
                        : (Spot){GERM_TRUE, root->region,
                                 root->region->is_keyed ? account : NUMBER(0), NUMBER(0)};
  return place;
}

const Place *place_in_slots(Lowering *self, const Type *type, GermTerm slot) {
  Place *place = new_place(self, type, SPACE_STORAGE, 1);
  place->spots[0] = (Spot){GERM_TRUE, NULL, slot, NUMBER(0)};
  return place;
}

static void find_regions(const Region *region, const Type *type, GPtrArray *found) {
  if (storage_class(region->type) == storage_class(type))
    g_ptr_array_add(found, (gpointer)region);
  for (size_t i = 0; i < region_part_count(region); i++)
    find_regions(&region->parts[i], type, found);
}

const Place *place_of_terms(Lowering *self, const Type *type, GermTerm key, GermTerm tag) {
  const Layout *layout = INSTANCE->layout;
  g_autoptr(GPtrArray) regions = g_ptr_array_new();
  for (guint i = 0; i < layout->roots->len; i++)
    if (((const Root *)layout->roots->pdata[i])->region != NULL)
      find_regions(((const Root *)layout->roots->pdata[i])->region, type, regions);
  if (regions->len == 0 || g_hash_table_contains(layout->types_in_slots, storage_class(type)))
    g_ptr_array_add(regions, NULL);
  Place *place = new_place(self, type, SPACE_STORAGE, regions->len);
  for (guint i = 0; i < regions->len; i++) {
    const Region *region = regions->pdata[i];
    GermTerm applies =
        regions->len == 1 ? GERM_TRUE : TERM(EQ, tag, NUMBER(region != NULL ? region->tag : 0));
    place->spots[i] = (Spot){applies, region,
                             region == NULL     ? word_wrap(self->words, key)
                             : region->is_keyed ? key
                                                : NUMBER(0),
                             NUMBER(0)};
  }
  act_for(self, NULL); /* A reference carries the authority of whoever made it. */
  return place;
}

/* Folds one term of each spot into one for the place. */
static GermTerm either(Lowering *self, const Spot *spot, GermTerm here, GermTerm elsewhere) {
  return elsewhere == GERM_NO_TERM ? here : TERM(ITE, spot->applies, here, elsewhere);
}

void place_terms(Lowering *self, const Place *place, GermTerm *key, GermTerm *tag) {
  *key = *tag = GERM_NO_TERM;
  for (const Spot *spot = place->spots; spot < place->spots + place->count; spot++) {
    *key = either(self, spot, spot->key, *key);
    *tag = either(self, spot, NUMBER(spot->region != NULL ? spot->region->tag : 0), *tag);
  }
}

const Place *pin_place(Lowering *self, const Place *place) {
  Place *pinned = copy_as(self, place, place->type);
  for (Spot *spot = pinned->spots; spot < pinned->spots + pinned->count; spot++) {
    spot->applies = pin(self, spot->applies);
    spot->key = pin(self, spot->key);
    spot->offset = pin(self, spot->offset);
  }
  return pinned;
}

const Place *place_at_spot(Lowering *self, const Place *place, size_t index) {
  Place *single = new_place(self, place->type, place->space, 1);
  single->spots[0] = place->spots[index];
  single->spots[0].applies = GERM_TRUE;
  return single;
}

const Place *place_member(Lowering *self, const Place *place, size_t index) {
  if (!is_intact(self, place->type->kind == TYPE_STRUCT && index < place->type->count))
    return place_in_slots(self, UINT, NUMBER(0));
  Place *member = copy_as(self, place, part_of(place->type, index));
  Position position = measures_of(place->type)->members[index];
  for (Spot *spot = member->spots; spot < member->spots + member->count; spot++)
    if (spot->region != NULL)
      spot->region = &spot->region->parts[index];
    else
      *spot =
          (Spot){spot->applies, NULL, word_wrap(self->words, TERM(ADD, spot->key, position.slot)),
                 NUMBER(position.offset)};
  return member;
}

static void descend(Lowering *self, Spot *spot, GermTerm key) {
  spot->key = germ_key_join(self->context, spot->key, key, spot->region->key_type);
  spot->region = spot->region->parts;
}

const Place *place_element(Lowering *self, const Place *place, GermTerm index) {
  const Type *type = place->type->element;
  Place *element = copy_as(self, place, type);
  GermTerm sharing = NUMBER(elements_per_slot(type));
  for (Spot *spot = element->spots; spot < element->spots + element->count; spot++) {
    if (spot->region != NULL) {
      descend(self, spot, index);
      continue;
    }
    GermTerm first = has_length(place->type) ? slot_of_data(self, spot->key) : spot->key;
    spot->key =
        word_wrap(self->words,
                  TERM(ADD, first, TERM(MUL, TERM(DIV, index, sharing), measures_of(type)->slots)));
    spot->offset = TERM(MUL, TERM(MOD, index, sharing), NUMBER(type->bits / 8));
  }
  return element;
}

const Place *place_entry(Lowering *self, const Place *place, Value key) {
  Place *entry = copy_as(self, place, place->type->element);
  bool is_word = is_value_type(key.type);
  Bytes bytes = is_word ? bytes_of_word(self, word_of(self, key), WORD_BYTES) : bytes_of(self, key);
  for (Spot *spot = entry->spots; spot < entry->spots + entry->count; spot++)
    if (spot->region != NULL)
      descend(self, spot, is_word ? number_of(self, key) : bytes_hash(self, DIGEST_KECCAK, bytes));
    else
      spot->key = bytes_hash(self, DIGEST_KECCAK,
                             bytes_joined(self, bytes, bytes_of_word(self, spot->key, WORD_BYTES)));
  return entry;
}

static GermTerm leaf_read(Lowering *self, const Region *region, GermTerm key) {
  GermTerm leaf = read_state(self, region->variable);
  return region->is_keyed ? TERM(SELECT, leaf, key) : leaf;
}

static GermTerm spot_value(Lowering *self, const Place *place, const Spot *spot) {
  if (spot->region == NULL)
    return slot_load(self, place->space, place->type, spot->key, spot->offset).term;
  GermTerm held = leaf_read(self, spot->region, spot->key);
  return spot->region->is_keyed ? value_of_number(self, place->type, held).term : held;
}

Value value_at(Lowering *self, const Place *place) {
  if (is_reference_type(place->type))
    return (Value){place->type, NUMBER(0), .place = place};
  GermTerm value = GERM_NO_TERM;
  for (const Spot *spot = place->spots; spot < place->spots + place->count; spot++)
    value = either(self, spot, spot_value(self, place, spot), value);
  return value_of(place->type, value);
}

Bytes place_bytes(Lowering *self, const Place *place) {
  Bytes all = {GERM_NO_TERM, GERM_NO_TERM, GERM_NO_TERM, false};
  for (const Spot *spot = place->spots; spot < place->spots + place->count; spot++) {
    begin_when(self, spot->applies);
    Bytes here = spot->region == NULL
                     ? slot_bytes(self, spot->key)
                     : (Bytes){read_state(self, spot->region->data),
                               in_bytes(self, germ_key_join(self->context, spot->key, NUMBER(0),
                                                            self->words->type)),
                               leaf_read(self, spot->region, spot->key), false};
    end_when(self);
    all = (Bytes){either(self, spot, here.words, all.words),
                  either(self, spot, here.origin, all.origin),
                  either(self, spot, here.size, all.size), false};
  }
  return all;
}

GermTerm place_length(Lowering *self, const Place *place) {
  if (place->type->kind == TYPE_BYTES)
    return place_bytes(self, place).size;
  GermTerm length = GERM_NO_TERM;
  for (const Spot *spot = place->spots; spot < place->spots + place->count; spot++)
    length = either(self, spot,
                    spot->region != NULL ? leaf_read(self, spot->region, spot->key)
                                         : slot_read(self, SPACE_STORAGE, spot->key),
                    length);
  return length;
}
