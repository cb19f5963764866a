#include "storage.h"

#include "bounds.h"
#include "findings.h"
#include "overflow.h"
#include "reentrancy.h"

/* The sum of a field whose slots are not adjacent, kept up to date by every write. */
typedef struct Total {
  const Field *field;
  const GermVariable *variable;
} Total;

static const char *path_of(Lowering *self, const Field *field) {
  g_autofree char *path = field_path(field, NULL);
  return FORMAT("%s", path);
}

static GermTerm stored_at(Lowering *self, GermTerm slot) {
  return TERM(SELECT, read_state(self, self->globals->storage), slot);
}

GermTerm storage_read_slot(Lowering *self, GermTerm slot) {
  reentrancy_on_read(self, slot);
  return stored_at(self, slot);
}

GermTerm storage_read(Lowering *self, const Node *path) {
  return storage_read_slot(self, lower_place(self, path).slot);
}

static GermTerm all_in_bounds(Lowering *self, const Place *place) {
  GermTerm holds = GERM_TRUE;
  for (uint32_t i = 0; i < place->count; i++) {
    uint32_t dimension = 0;
    const Field *array = array_of_index(place->field, i, &dimension);
    holds = TERM(AND, holds, index_in_bounds(self, array, dimension, place->indices[i]));
  }
  return holds;
}

static void update_total(Lowering *self, const Total *total, const Place *place, GermTerm slot,
                         GermTerm word) {
  GermTerm counts = GERM_FALSE;
  if (!total->field->is_hashed) {
    counts = field_holds(self, total->field, slot);
  } else if (place->field != NULL && place->field->is_hashed && slot == place->slot) {
    counts = place->field == total->field ? all_in_bounds(self, place) : GERM_FALSE;
  } else {
    GermTerm near =
        word_between(self->words, TERM(NEG, TWO_TO(NEAR_BITS)), slot, TWO_TO(NEAR_BITS));
    lose_track_if(self, TERM(NOT, near), "the sum of a hashed array after a write to a far slot");
  }
  GermTerm change = TERM(ITE, counts, TERM(SUB, word, stored_at(self, slot)), NUMBER(0));
  assign(self, total->variable, TERM(ADD, total->variable->symbol, change));
}

void storage_write(Lowering *self, const Place *place, GermTerm distance, Value value) {
  const Globals *globals = self->globals;
  GermTerm slot = word_wrap(self->words, TERM(ADD, place->slot, distance));
  if (self->is_exact)
    throw_if(self, globals->on_stipend->symbol);
  check_bounds(self, place, distance, TERM(NE, value.term, stored_at(self, slot)));
  wraps_spend(self, value.wraps);
  reentrancy_on_write(self, place->node, slot);
  for (guint i = 0; i < self->totals->len; i++)
    update_total(self, self->totals->pdata[i], place, slot, value.term);
  if (self->is_exact)
    NOTE(NOTE_STORE, slot, value.term);
  assign(self, globals->storage, TERM(STORE, globals->storage->symbol, slot, value.term));
}

static GermTerm running_total(Lowering *self, const Field *field) {
  survey_note(self->survey, FACT_SUMMED, path_of(self, field));
  for (guint i = 0; i < self->totals->len; i++) {
    const Total *total = self->totals->pdata[i];
    if (total->field == field)
      return read_state(self, total->variable);
  }
  return NUMBER(0);
}

GermTerm storage_sum(Lowering *self, const Node *path) {
  Place place = is_storage(self, path) ? lower_partial_place(self, path) : (Place){0};
  const Field *field = place.field;
  if (field == NULL || place.count == field_index_count(field)) {
    FAIL(path, "`sum` needs an array in storage, such as `self.balances`");
    return NUMBER(0);
  }
  uint32_t outer = field_index_count(field->parent);
  if (!field->is_hashed && place.count >= outer) {
    GermTerm slots = place.count == outer ? field->slots : field->strides[place.count - outer - 1];
    return TERM(SUM, read_state(self, self->globals->storage), place.slot,
                TERM(ADD, place.slot, slots));
  }
  if (place.count > 0)
    FAIL(path, "`sum` can take all of `%s`, but not a part", path_of(self, field));
  return running_total(self, field);
}

static void declare_view(Lowering *self, const Field *leaf) {
  const char *name = path_of(self, leaf);
  if (field_index_count(leaf) == 0) {
    germ_declare_view(self->program, name, stored_at(self, slot_of(self, leaf, NULL)), GERM_NO_TERM,
                      GERM_NO_TERM, GERM_NO_TERM);
    return;
  }
  uint32_t dimension = 0;
  GermTerm size = array_of_index(leaf, 0, &dimension)->sizes[0];
  bool takes_any_word = germ_int_compare(self->context, size, TWO_TO(255)) > 0;
  GermTerm from = takes_any_word ? self->words->least : NUMBER(0);
  GermTerm until = takes_any_word ? TWO_TO(255) : size;
  if (size == NUMBER(0))
    return;
  GermTerm key = germ_symbol(self->context, "k",
                             germ_type_range(self->context, from, TERM(SUB, until, NUMBER(1))));
  germ_declare_view(self->program, name, stored_at(self, slot_of(self, leaf, &key)), key, from,
                    until);
}

static void declare_leaf(void *user, const Field *leaf) {
  Lowering *self = user;
  if (field_index_count(leaf) <= 1)
    declare_view(self, leaf);
  if (!survey_has(self->survey, FACT_SUMMED, path_of(self, leaf)))
    return;
  Total *total = scratch_allocate(self, sizeof(Total));
  const char *name = FORMAT("sum(%s)", path_of(self, leaf));
  *total = (Total){leaf, germ_declare_global(self->program, name, GERM_TYPE_INT, 0, leaf->span)};
  g_ptr_array_add(self->totals, total);
}

void storage_declare(Lowering *self) {
  field_each_leaf(self->contract->data, declare_leaf, self);
}
