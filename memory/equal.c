/* The paper's value_dec. Values nest to any depth, so it uses no recursion. */
#include "compound.h"

#include <glib.h>
#include <string.h>

static bool holds_label(GermValueKind kind) {
  return kind >= GERM_VALUE_ARRAY && kind != GERM_VALUE_STATEMENT;
}

static bool same_payload(const GermValue *left, const GermValue *right) {
  if (left->kind != right->kind || left->payload != right->payload)
    return false;
  if (left->payload == GERM_PAYLOAD_ABSENT)
    return true;
  if (left->payload == GERM_PAYLOAD_CONCRETE && holds_label(left->kind))
    return left->as.label.number == right->as.label.number;
  return left->as.term == right->as.term;
}

static bool same_shape(const GermCompound *left, const GermCompound *right) {
  if (left == right)
    return true;
  if (left == NULL || right == NULL || left->length != right->length || left->type != right->type ||
      left->part_count != right->part_count)
    return false;
  if (left->bytes == NULL || right->bytes == NULL)
    return left->bytes == right->bytes;
  return memcmp(left->bytes, right->bytes, left->length) == 0;
}

static bool same_but_for_parts(const GermValue *left, const GermValue *right) {
  return same_payload(left, right) && left->info.footprint == right->info.footprint &&
         left->info.authority == right->info.authority &&
         left->info.occupied == right->info.occupied &&
         memcmp(&left->environment, &right->environment, sizeof left->environment) == 0 &&
         same_shape(left->compound, right->compound);
}

static bool same_parts(GermCompound *left, GermCompound *right) {
  GPtrArray *pending = g_ptr_array_new();
  g_ptr_array_add(pending, left);
  g_ptr_array_add(pending, right);
  bool same = true;
  while (same && pending->len > 0) {
    right = g_ptr_array_steal_index(pending, pending->len - 1);
    left = g_ptr_array_steal_index(pending, pending->len - 1);
    for (size_t i = 0; same && left != right && i < left->part_count; i++) {
      same = same_but_for_parts(&left->parts[i], &right->parts[i]);
      g_ptr_array_add(pending, left->parts[i].compound);
      g_ptr_array_add(pending, right->parts[i].compound);
    }
  }
  g_ptr_array_free(pending, TRUE);
  return same;
}

bool germ_value_equal(const GermValue *left, const GermValue *right) {
  return same_but_for_parts(left, right) &&
         (left->compound == right->compound || same_parts(left->compound, right->compound));
}
