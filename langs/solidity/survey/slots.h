/* Which state is kept in slots, as on the EVM, and which in variables of its own.
 *
 * Proofs are far easier with the latter, which is right only if assembly cannot reach it. So a
 * variable lies in slots if assembly asks for its slot, and all do if assembly uses a slot that
 * does not plainly come from such a variable or from a constant far from them. A struct that
 * assembly puts at a far constant, as in ERC-7201, is one more variable. */
#ifndef SOLIDITY_SLOTS_H
#define SOLIDITY_SLOTS_H

#include "../read/measures.h"
#include "survey.h"

typedef enum Space { SPACE_STORAGE, SPACE_TRANSIENT, SPACE_CODE /* Immutables. */ } Space;

/* A state variable, or a struct at a constant slot. */
typedef struct Root {
  const Node *declaration; /* Of the latter, a pointer to it. */
  const Type *type;
  Space space;
  Position position;
  bool is_in_slots;
  const struct Region *region; /* Otherwise, once the lowering has made it. */
} Root;

typedef struct Layout {
  GPtrArray *roots;
  GHashTable *by_node; /* By a state variable, or by the assignment that places a struct. */
  GHashTable *types_in_slots;
  /* Assembly's calls whose value the reasoning above leans on: a hash's last word must be no named
   * variable's slot, and a sum must add little. The latter gives the offset. */
  GHashTable *hashes, *sums;
  bool has_far_slots;
} Layout;

Layout *layout_new(const Survey *survey, const Instance *instance);
void layout_free(Layout *self);

#endif
