/* A persistent array of values, indexed by 32 bits.
 *
 * Nodes have 16 slots and are shared by counting references. The trie is only as tall as its
 * highest written index needs. A missing node, and all that lies beyond the root, holds `filling`.
 * Reading, and writing to an unshared path, are inline: the interpreter does little else. */
#ifndef MEMORY_TRIE_H
#define MEMORY_TRIE_H

#include "compound.h"

#include <germ/memory.h>

enum { TRIE_BITS = 4, TRIE_WIDTH = 1 << TRIE_BITS, TRIE_MASK = TRIE_WIDTH - 1 };

/* Starts a branch or a leaf. Its depth says which. */
typedef struct TrieNode {
  size_t references;
} TrieNode;

typedef struct TrieBranch {
  TrieNode node;
  TrieNode *children[TRIE_WIDTH];
} TrieBranch;

typedef struct TrieLeaf {
  TrieNode node;
  GermValue values[TRIE_WIDTH];
} TrieLeaf;

/* All zero is a trie of initial values. */
typedef struct Trie {
  TrieNode *root;
  unsigned shift; /* How many bits of an index lie below the root's. 0 if the root is a leaf. */
  GermValue filling;
} Trie;

Trie trie_fork(const Trie *self);
void trie_fill(Trie *self, const GermValue *value);

/* Makes the path to `index` exist and be unshared. The caller may overwrite the slot. */
GermValue *trie_claim(Trie *self, uint32_t index);

/* The first index from `from` up to but excluding `end` whose value matches, or else `end`. */
uint32_t trie_search(const Trie *self, uint32_t from, uint32_t end, GermValueFilter filter,
                     void *user);
void trie_compare(const Trie *left, const Trie *right, uint32_t end, GermDifferenceVisitor visit,
                  void *user);

static inline bool trie_covers(const Trie *self, uint32_t index) {
  return index >> self->shift < TRIE_WIDTH;
}

static inline TrieNode *trie_child(const TrieNode *branch, unsigned shift, uint64_t index) {
  return ((const TrieBranch *)branch)->children[index >> shift & TRIE_MASK];
}

static inline const GermValue *trie_get(const Trie *self, uint32_t index) {
  const TrieNode *node = trie_covers(self, index) ? self->root : NULL;
  for (unsigned shift = self->shift; shift > 0 && node != NULL; shift -= TRIE_BITS)
    node = trie_child(node, shift, index);
  return node != NULL ? &((const TrieLeaf *)node)->values[index & TRIE_MASK] : &self->filling;
}

/* The slot of `index` if it can be overwritten as it is, or else NULL. */
static inline GermValue *trie_unshared(Trie *self, uint32_t index) {
  TrieNode *node = trie_covers(self, index) ? self->root : NULL;
  for (unsigned shift = self->shift; node != NULL && node->references == 1; shift -= TRIE_BITS) {
    if (shift == 0)
      return &((TrieLeaf *)node)->values[index & TRIE_MASK];
    node = trie_child(node, shift, index);
  }
  return NULL;
}

/* `value` may lie in the slot itself, or inside the value that it replaces. */
static inline void trie_overwrite(GermValue *slot, const GermValue *value) {
  GermCompound *old = slot->compound;
  value_retain(value);
  /* Field by field: a wide copy would stall on the narrow stores that have just made the value. */
  slot->kind = value->kind;
  slot->payload = value->payload;
  slot->as = value->as;
  slot->compound = value->compound;
  slot->environment = value->environment;
  slot->info = value->info;
  if (old != NULL)
    compound_release(old);
}

#endif
