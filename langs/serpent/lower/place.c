#include "place.h"

#include "buffers.h"
#include "checks.h"
#include "expression.h"
#include "frame.h"
#include "storage.h"

static bool is_raw(Lowering *self, const Node *node) {
  return node_is(node, HEAD_INDEX, 2) && node_is(node->args[0], ".", 2) &&
         node_is_token(node->args[0]->args[0], "self") &&
         node_is_token(node->args[0]->args[1], "storage") &&
         field_member(self->contract->data, "storage") == NULL;
}

/* The field that a path reaches, whatever its indices; NULL if it is no path. */
static const Field *field_of(Lowering *self, const Node *node) {
  if (node_is_token(node, "self"))
    return self->contract->data;
  bool is_member = node_is(node, ".", 2);
  if (!is_member && !node_has_head(node, HEAD_INDEX))
    return NULL;
  const Field *outer = field_of(self, node->args[0]);
  if (outer == NULL || (!is_member && outer->parent == NULL))
    return NULL;
  return is_member ? field_member(outer, node->args[1]->name) : outer;
}

bool is_declared_storage(Lowering *self, const Node *node) {
  return !node->is_token && field_of(self, node) != NULL;
}

bool is_storage(Lowering *self, const Node *node) {
  return is_raw(self, node) || is_declared_storage(self, node);
}

const char *path_of(Lowering *self, const Field *field) {
  g_autofree char *path = field_path(field, NULL);
  return FORMAT("%s", path);
}

static void fail_on_indices(Lowering *self, const Node *node, const Field *field) {
  FAIL(node, "`%s` needs one index for each pair of brackets in `%s`", TEXT(node),
       path_of(self, field));
}

static void collect_indices(Lowering *self, const Node *node, Place *place, bool is_partial) {
  if (node->is_token)
    return;
  const Field *outer = field_of(self, node->args[0]);
  collect_indices(self, node->args[0], place, is_partial);
  if (node_has_head(node, ".")) {
    if (place->count != field_index_count(outer) && !(is_partial && place->count == 0))
      fail_on_indices(self, node->args[0], outer);
  } else if (node->count == 2 && place->count < field_index_count(outer) &&
             place->count >= field_index_count(outer->parent)) {
    place->index_nodes[place->count++] = node->args[1];
  } else if (!is_partial || node->count != 1) {
    fail_on_indices(self, node, outer);
  }
}

static uint32_t step_count(const Field *field) {
  return field->parent == NULL ? 0 : step_count(field->parent) + 1 + field->rank;
}

static bool all_only_read(const Node *const *nodes, uint32_t count) {
  return count == 0 || (nodes[0]->only_reads && all_only_read(nodes + 1, count - 1));
}

/* The compiler writes the path into a buffer step by step, and hashes that. */
static void lower_steps(Lowering *self, Place *place, const Field *field, const Buffer *path) {
  if (field->parent == NULL)
    return;
  lower_steps(self, place, field->parent, path);
  uint32_t step = step_count(field->parent);
  buffer_put(self, path, step * WORD_BYTES, NUMBER(field->position));
  for (uint32_t i = field_index_count(field->parent);
       i < MIN(field_index_count(field), place->count); i++) {
    GermTerm index = word_wrap(self->words, lower_term(self, place->index_nodes[i]));
    if (!all_only_read(place->index_nodes + i + 1, place->count - i - 1))
      index = pin(self, index);
    place->indices[i] = buffer_put(self, path, ++step * WORD_BYTES, index);
  }
}

static void lower_hashed_indices(Lowering *self, Place *place) {
  const Buffer *path = buffer_open(self, NUMBER(step_count(place->field) * WORD_BYTES));
  frame_take_fresh(self, 1);
  lower_steps(self, place, place->field, path);
  buffer_close(self, path);
}

static void lower_indices_in_place(Lowering *self, Place *place) {
  const Value *indices = lower_all(self, place->index_nodes, place->count, RIGHT_TO_LEFT);
  place->is_folded = true;
  for (uint32_t i = 0; i < place->count; i++) {
    place->indices[i] = word_wrap(self->words, indices[i].term);
    place->is_folded &= indices[i].is_folded;
  }
}

static Place lower_path(Lowering *self, const Node *node, bool is_partial) {
  const Field *field = field_of(self, node);
  uint32_t needed = field_index_count(field);
  Place place = {node,
                 field,
                 0,
                 scratch_allocate(self, needed * sizeof(Node *)),
                 scratch_allocate(self, needed * sizeof(GermTerm)),
                 .slot = NUMBER(0)};
  collect_indices(self, node, &place, is_partial);
  if (place.count < needed && !is_partial)
    fail_on_indices(self, node, field);
  if (field->is_tuple)
    FAIL(node, "`%s` is a tuple; name one of its fields", TEXT(node));
  if (self->front->forest->failed)
    return (Place){node, .slot = NUMBER(0)};
  for (uint32_t i = place.count; i < needed; i++)
    place.indices[i] = NUMBER(0);
  (field->is_hashed ? lower_hashed_indices : lower_indices_in_place)(self, &place);
  place.slot = slot_of(self, field, place.indices);
  return place;
}

Place lower_slot(Lowering *self, const Node *owner, const Node *number) {
  if (!node_is(number, "ref", 1) || !is_declared_storage(self, number->args[0]))
    return (Place){owner, .slot = word_wrap(self->words, lower_term(self, number))};
  return lower_path(self, number->args[0], false);
}

Place lower_place(Lowering *self, const Node *node) {
  return is_raw(self, node) ? lower_slot(self, node, node->args[1]) : lower_path(self, node, false);
}

Place lower_referenced_place(Lowering *self, const Node *node) {
  Place place = lower_place(self, node);
  if (!is_raw(self, node))
    return place;
  warn(self, node,
       FORMAT("Serpent takes `%s` here for the number that the slot holds, and not for the slot",
              TEXT(node)));
  return (Place){node, .slot = storage_read_slot(self, place.slot)};
}

Place lower_partial_place(Lowering *self, const Node *node) {
  return is_raw(self, node) ? lower_place(self, node) : lower_path(self, node, true);
}

static void append_steps(Lowering *self, const Field *field, const GermTerm *indices,
                         GArray *steps) {
  if (field->parent == NULL)
    return;
  append_steps(self, field->parent, indices, steps);
  GermTerm position = NUMBER(field->position);
  g_array_append_val(steps, position);
  g_array_append_vals(steps, indices + field_index_count(field->parent), field->rank);
}

GermTerm slot_of(Lowering *self, const Field *field, const GermTerm *indices) {
  if (field->is_hashed) {
    g_autoptr(GArray) steps = g_array_new(FALSE, FALSE, sizeof(GermTerm));
    append_steps(self, field, indices, steps);
    state_assumption(self, HASH_ASSUMPTION);
    return hash_of_words(self->hashes, DIGEST_KECCAK, &g_array_index(steps, GermTerm, 0),
                         steps->len);
  }
  GermTerm slot = field_first_slot(self->context, field);
  for (uint32_t i = 0; i < field_index_count(field); i++) {
    uint32_t dimension = 0;
    const Field *array = array_of_index(field, i, &dimension);
    slot = TERM(ADD, slot, TERM(MUL, indices[i], array->strides[dimension]));
  }
  return word_wrap(self->words, slot);
}

const Field *array_of_index(const Field *field, uint32_t index, uint32_t *dimension) {
  while (field_index_count(field->parent) > index)
    field = field->parent;
  *dimension = index - field_index_count(field->parent);
  return field;
}

GermTerm index_in_bounds(Lowering *self, const Field *array, uint32_t dimension, GermTerm index) {
  GermTerm size = array->sizes[dimension];
  if (germ_int_compare(self->context, size, TWO_TO(255)) > 0)
    return TERM(LT, word_unsigned(self->words, index), size);
  return word_between(self->words, NUMBER(0), index, size);
}

/* Also gives the slot's distance from the start of the element that holds it. */
static GermTerm locate(Lowering *self, const Field *field, GermTerm *offset) {
  if (field->parent == NULL)
    return GERM_TRUE;
  GermTerm in_parent = locate(self, field->parent, offset);
  GermTerm distance = TERM(SUB, *offset, field->offset);
  *offset = field->rank > 0 ? TERM(MOD, distance, field->strides[field->rank - 1]) : distance;
  return TERM(AND, in_parent, word_between(self->words, NUMBER(0), distance, field->slots));
}

GermTerm field_holds(Lowering *self, const Field *field, GermTerm slot) {
  return locate(self, field, &slot);
}
