#include "layout.h"

#include <string.h>

enum {
  IN_PLACE_BITS = 176, /* Fields of more slots than 2^176 are hashed. */
  MAX_RANK = 32,
};

static GermTerm reduce(GermContext *context, GermTerm value) {
  return GERM_APPLY(context, MOD, value, germ_int_power_of_two(context, 256));
}

/* Unreduced, a power stops growing once it is too large for any storage. */
static GermTerm power(GermContext *context, GermTerm base, GermTerm exponent, bool reduced) {
  GermTerm result = germ_int(context, 1);
  GermTerm ceiling = germ_int_power_of_two(context, 256);
  uint8_t bits[32];
  germ_int_to_bytes(context, exponent, bits, sizeof bits);
  for (size_t i = 0; i < 256; i++) {
    result = GERM_APPLY(context, MUL, result, result);
    if (bits[i / 8] >> (7 - i % 8) & 1)
      result = GERM_APPLY(context, MUL, result, base);
    result = reduced ? reduce(context, result) : GERM_APPLY(context, MIN, result, ceiling);
  }
  return result;
}

/* Every operation but the outermost wraps. GERM_NO_TERM unless the size is a constant. */
static GermTerm constant_size(Forest *forest, const Node *node, bool reduced) {
  GermContext *context = forest->context;
  if (node->count != 2)
    return literal_value(forest, node);
  GermTerm left = constant_size(forest, node->args[0], true);
  GermTerm right = constant_size(forest, node->args[1], true);
  GermTerm size = GERM_NO_TERM;
  if (left == GERM_NO_TERM || right == GERM_NO_TERM)
    return size;
  if (NAME_IS(node->name, "^", "**"))
    size = power(context, left, right, reduced);
  else if (NAME_IS(node->name, "+"))
    size = GERM_APPLY(context, ADD, left, right);
  else if (NAME_IS(node->name, "*"))
    size = GERM_APPLY(context, MUL, left, right);
  else if (NAME_IS(node->name, "-") && germ_int_compare(context, left, right) >= 0)
    size = GERM_APPLY(context, SUB, left, right);
  else if (NAME_IS(node->name, "/", "%") && right != germ_int(context, 0))
    size = germ_apply(context, node->name[0] == '/' ? GERM_OP_DIV : GERM_OP_MOD,
                      GERM_OPERANDS(left, right));
  return reduced && size != GERM_NO_TERM ? reduce(context, size) : size;
}

static int compare_with_limit(GermContext *context, GermTerm slots) {
  return germ_int_compare(context, slots, germ_int_power_of_two(context, IN_PLACE_BITS));
}

/* Reads `name[a][b]`, last dimension first. */
static void read_dimensions(Forest *forest, Field *field, const Node *node) {
  GermContext *context = forest->context;
  for (const Node *at = node; node_has_head(at, HEAD_INDEX); at = at->args[0])
    field->rank++;
  field->sizes = forest_allocate(forest, field->rank * sizeof(GermTerm));
  field->strides = forest_allocate(forest, field->rank * sizeof(GermTerm));
  if (field->rank > MAX_RANK)
    forest_fail(forest, node->span, "an array may have at most %d dimensions", MAX_RANK);
  for (uint32_t i = field->rank; i-- > 0 && !forest->failed; node = node->args[0]) {
    field->sizes[i] = node->count == 1 ? germ_int_power_of_two(context, 256)
                                       : constant_size(forest, node->args[1], false);
    if (field->sizes[i] == GERM_NO_TERM) {
      forest_fail(forest, node->args[1]->span,
                  "an array's size must be a constant made of numbers; a macro will not do");
      return;
    }
    field->strides[i] = field->slots;
    field->slots = GERM_APPLY(context, MUL, field->slots, field->sizes[i]);
  }
  field->name = node->name;
  if (!node->is_token && !field->is_tuple)
    forest_fail(forest, node->span, "expected the name of a storage variable");
}

static void read_members(Forest *forest, Field *tuple, const Node *const *nodes, uint32_t count);

static void read_field(Forest *forest, Field *field, const Node *node) {
  field->span = node->span;
  field->slots = germ_int(forest->context, 1);
  if (node_has_head(node, HEAD_APPLY)) {
    read_members(forest, field, node->args + 1, node->count - 1);
    node = node->args[0];
  } else if (!node->is_token && !node_has_head(node, HEAD_INDEX)) {
    read_members(forest, field, node->args, node->count);
  }
  read_dimensions(forest, field, node);
}

static void read_members(Forest *forest, Field *tuple, const Node *const *nodes, uint32_t count) {
  GermContext *context = forest->context;
  tuple->is_tuple = true;
  tuple->member_count = count;
  tuple->members = forest_allocate(forest, count * sizeof(Field));
  tuple->slots = germ_int(context, 0);
  for (uint32_t i = 0; i < count && !forest->failed; i++) {
    Field *member = &tuple->members[i];
    *member = (Field){.parent = tuple, .position = i, .offset = tuple->slots};
    read_field(forest, member, nodes[i]);
    if (compare_with_limit(context, member->slots) < 0)
      tuple->slots = GERM_APPLY(context, ADD, tuple->slots, member->slots);
  }
}

static void mark_hashed(GermContext *context, Field *tuple) {
  for (uint32_t i = 0; i < tuple->member_count; i++) {
    Field *member = &tuple->members[i];
    member->is_hashed = tuple->is_hashed || compare_with_limit(context, member->slots) > 0;
    mark_hashed(context, member);
  }
}

const Field *layout_new(Forest *forest, const GPtrArray *declarations) {
  Field *root = forest_allocate(forest, sizeof(Field));
  *root = (Field){.name = "self", .offset = germ_int(forest->context, 0)};
  read_members(forest, root, (const Node *const *)declarations->pdata, declarations->len);
  if (!forest->failed)
    mark_hashed(forest->context, root);
  return root;
}

const Field *field_member(const Field *self, const char *name) {
  for (uint32_t i = self->member_count; i-- > 0;)
    if (strcmp(self->members[i].name, name) == 0)
      return &self->members[i];
  return NULL;
}

void field_each_leaf(const Field *self, void (*visit)(void *user, const Field *leaf), void *user) {
  if (!self->is_tuple)
    visit(user, self);
  for (uint32_t i = 0; i < self->member_count; i++)
    if (field_member(self, self->members[i].name) == &self->members[i])
      field_each_leaf(&self->members[i], visit, user);
}

uint32_t field_index_count(const Field *self) {
  return self == NULL ? 0 : self->rank + field_index_count(self->parent);
}

GermTerm field_first_slot(GermContext *context, const Field *self) {
  if (self->parent == NULL)
    return self->offset;
  return GERM_APPLY(context, ADD, self->offset, field_first_slot(context, self->parent));
}

char *field_path(const Field *self, const char *const *indices) {
  if (self->parent == NULL)
    return g_strdup(self->name);
  g_autofree char *outer = field_path(self->parent, indices);
  GString *path = g_string_new(outer);
  g_string_append_printf(path, ".%s", self->name);
  for (uint32_t i = 0, first = field_index_count(self->parent); i < self->rank; i++)
    g_string_append_printf(path, "[%s]", indices != NULL ? indices[first + i] : "");
  return g_string_free(path, FALSE);
}

const Field *layout_find_slot(GermContext *context, const Field *root, GermTerm slot,
                              GArray *indices) {
  if (!root->is_tuple)
    return root;
  for (uint32_t i = root->member_count; i-- > 0;) {
    const Field *member = &root->members[i];
    GermTerm rest = GERM_APPLY(context, SUB, slot, member->offset);
    if (member->is_hashed || germ_int_compare(context, rest, germ_int(context, 0)) < 0 ||
        germ_int_compare(context, rest, member->slots) >= 0)
      continue;
    for (uint32_t dimension = 0; dimension < member->rank; dimension++) {
      GermTerm index = GERM_APPLY(context, DIV, rest, member->strides[dimension]);
      g_array_append_val(indices, index);
      rest = GERM_APPLY(context, MOD, rest, member->strides[dimension]);
    }
    return layout_find_slot(context, member, rest, indices);
  }
  return NULL;
}

const Field *layout_find_hashed(GermContext *context, const Field *root, const GermTerm *words,
                                size_t count, GArray *indices) {
  if (!root->is_tuple)
    return count == 0 && root->is_hashed ? root : NULL;
  int64_t position = -1;
  if (count == 0 || !germ_int_get(context, words[0], &position) || position < 0 ||
      position >= root->member_count || count <= root->members[position].rank)
    return NULL;
  const Field *member = &root->members[position];
  g_array_append_vals(indices, words + 1, member->rank);
  return layout_find_hashed(context, member, words + 1 + member->rank, count - 1 - member->rank,
                            indices);
}
