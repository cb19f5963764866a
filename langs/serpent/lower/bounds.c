#include "bounds.h"

#include "checks.h"
#include "evm/numbers.h"

#include <germ/print.h>
#include <germ/walk.h>

static void find_hashed(void *user, const Field *leaf) {
  const Field **found = user;
  if (leaf->is_hashed && *found == NULL)
    *found = leaf;
}

/* Of the slots that hashed variables have, one stands for all. */
static GermTerm is_hashed_slot(Lowering *self, GermTerm slot) {
  const Field *leaf = NULL;
  field_each_leaf(self->contract->data, find_hashed, (void *)&leaf);
  if (leaf == NULL)
    return GERM_FALSE;
  GermTerm *zeros = scratch_allocate(self, field_index_count(leaf) * sizeof(GermTerm));
  for (uint32_t i = 0; i < field_index_count(leaf); i++)
    zeros[i] = NUMBER(0);
  return TERM(EQ, slot, germ_evaluate(self->context, slot_of(self, leaf, zeros)));
}

/* Whether a write that has left `array` lands on another variable or field. */
static GermTerm lands_elsewhere(Lowering *self, const Field *leaf, const Field *array,
                                GermTerm slot) {
  const Field *root = self->contract->data;
  if (leaf->is_hashed)
    return GERM_FALSE;
  bool is_declaration = array->parent == root;
  if (is_declaration && array->slots == root->slots)
    return is_hashed_slot(self, slot);
  return TERM(AND, word_between(self->words, NUMBER(0), slot, root->slots),
              TERM(NOT, field_holds(self, is_declaration ? array : leaf, slot)));
}

static const char *size_text(Lowering *self, GermTerm size) {
  g_autofree char *text = number_near_power(self->context, size);
  if (text == NULL)
    text = germ_value_print(self->context, size, GERM_TYPE_INT);
  return FORMAT("%s", text);
}

static const GermCheck *index_check(Lowering *self, const Place *place, uint32_t i,
                                    GermTerm distance) {
  uint32_t dimension = 0;
  const Field *array = array_of_index(place->field, i, &dimension);
  const Node *index = place->index_nodes[i];
  const char *path = path_of(self, array);
  const char *message =
      FORMAT("%s writes `%s` with `%s` outside the %s entries of `%s`",
             self->routine->in_function ? self->routine->name : "a call", TEXT(place->node),
             TEXT(index), size_text(self, array->sizes[dimension]), path);
  return check_for_operand(self, KIND_BOUNDS, FORMAT("%s %u", path, dimension),
                           distance == NUMBER(0) ? index : NULL, place->node, message);
}

/* `save` walks along the innermost array. */
static GermTerm index_reached(Lowering *self, const Place *place, uint32_t i, GermTerm distance) {
  uint32_t dimension = 0;
  const Field *array = array_of_index(place->field, i, &dimension);
  if (i + 1 < place->count || distance == NUMBER(0))
    return place->indices[i];
  GermTerm start = NUMBER(0);
  for (const Field *inner = place->field; inner != array; inner = inner->parent)
    start = TERM(ADD, start, inner->offset);
  GermTerm elements = TERM(DIV, TERM(ADD, start, distance), array->strides[dimension]);
  return word_wrap(self->words, TERM(ADD, place->indices[i], elements));
}

void check_bounds(Lowering *self, const Place *place, GermTerm distance, GermTerm changes) {
  GermTerm slot = word_wrap(self->words, TERM(ADD, place->slot, distance));
  GermSpan outer = enter_node(self, place->node);
  for (uint32_t i = 0; i < place->count && wants(self, KIND_BOUNDS); i++) {
    uint32_t dimension = 0;
    const Field *array = array_of_index(place->field, i, &dimension);
    GermTerm index = index_reached(self, place, i, distance);
    GermTerm holds = index_in_bounds(self, array, dimension, index);
    bool is_unsized = germ_int_compare(self->context, array->sizes[dimension], TWO_TO(256)) >= 0;
    if (is_unsized || (holds == GERM_TRUE && germ_term_is_constant(self->context, index)))
      continue;
    check_on_completion(self, index_check(self, place, i, distance), holds,
                        TERM(AND, lands_elsewhere(self, place->field, array, slot), changes),
                        place->field->is_hashed ? GERM_NO_TERM : slot);
  }
  self->span = outer;
}
