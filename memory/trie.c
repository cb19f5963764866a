/* Recursion here goes no deeper than the trie, which has at most eight levels. */
#include "trie.h"

#include <glib.h>

static void release_node(TrieNode *node, unsigned shift) {
  if (node == NULL || --node->references > 0)
    return;
  for (unsigned i = 0; i < TRIE_WIDTH; i++) {
    if (shift == 0)
      value_release(&((TrieLeaf *)node)->values[i]);
    else
      release_node(((TrieBranch *)node)->children[i], shift - TRIE_BITS);
  }
  g_free(node);
}

Trie trie_fork(const Trie *self) {
  if (self->root != NULL)
    self->root->references++;
  value_retain(&self->filling);
  return *self;
}

void trie_fill(Trie *self, const GermValue *value) {
  trie_overwrite(&self->filling, value);
  release_node(self->root, self->shift);
  self->root = NULL;
  self->shift = 0;
}

static TrieNode *copy_leaf(const TrieLeaf *original, const GermValue *filling) {
  TrieLeaf *leaf = g_new(TrieLeaf, 1);
  leaf->node.references = 1;
  for (unsigned i = 0; i < TRIE_WIDTH; i++) {
    leaf->values[i] = original != NULL ? original->values[i] : *filling;
    value_retain(&leaf->values[i]);
  }
  return &leaf->node;
}

static TrieNode *copy_branch(const TrieBranch *original) {
  TrieBranch *branch = g_new(TrieBranch, 1);
  branch->node.references = 1;
  for (unsigned i = 0; i < TRIE_WIDTH; i++) {
    branch->children[i] = original != NULL ? original->children[i] : NULL;
    if (branch->children[i] != NULL)
      branch->children[i]->references++;
  }
  return &branch->node;
}

static void grow(Trie *self) {
  self->shift += TRIE_BITS;
  if (self->root == NULL)
    return;
  TrieNode *root = copy_branch(NULL);
  ((TrieBranch *)root)->children[0] = self->root;
  self->root = root;
}

GermValue *trie_claim(Trie *self, uint32_t index) {
  while (!trie_covers(self, index))
    grow(self);
  TrieNode **link = &self->root;
  for (unsigned shift = self->shift;; shift -= TRIE_BITS) {
    TrieNode *node = *link;
    if (node == NULL || node->references > 1) {
      *link = shift == 0 ? copy_leaf((TrieLeaf *)node, &self->filling)
                         : copy_branch((TrieBranch *)node);
      if (node != NULL)
        node->references--;
    }
    if (shift == 0)
      return &((TrieLeaf *)*link)->values[index & TRIE_MASK];
    link = &((TrieBranch *)*link)->children[index >> shift & TRIE_MASK];
  }
}

/* The end of the stretch of unwritten values from `index` on; `index` if it lies in a leaf. */
static uint64_t end_of_filling(const Trie *self, uint32_t index) {
  if (self->root == NULL || !trie_covers(self, index))
    return UINT32_MAX;
  const TrieNode *node = self->root;
  for (unsigned shift = self->shift; shift > 0; shift -= TRIE_BITS) {
    node = trie_child(node, shift, index);
    if (node == NULL)
      return (uint64_t)((index >> shift) + 1) << shift;
  }
  return index;
}

uint32_t trie_search(const Trie *self, uint32_t from, uint32_t end, GermValueFilter filter,
                     void *user) {
  for (uint64_t index = from; index < end;) {
    if (filter(user, trie_get(self, (uint32_t)index)))
      return (uint32_t)index;
    uint64_t skipped = end_of_filling(self, (uint32_t)index);
    index = MAX(index + 1, skipped);
  }
  return end;
}

/* A subtree. If it is shorter than its counterpart, it stands for the first child of a branch
 * whose other children are missing. */
typedef struct View {
  const TrieNode *node;
  unsigned shift;
} View;

typedef struct Comparison {
  const Trie *left;
  const Trie *right;
  bool same_filling;
  uint32_t end;
  GermDifferenceVisitor visit;
  void *user;
} Comparison;

static View view_child(View view, unsigned shift, unsigned slot) {
  if (view.node == NULL || view.shift < shift)
    return slot == 0 ? view : (View){0};
  return (View){((const TrieBranch *)view.node)->children[slot], shift - TRIE_BITS};
}

static const GermValue *view_value(View leaf, const Trie *trie, unsigned slot) {
  return leaf.node != NULL ? &((const TrieLeaf *)leaf.node)->values[slot] : &trie->filling;
}

static void compare_views(const Comparison *self, View left, View right, unsigned shift,
                          uint64_t first) {
  if (left.node == right.node && self->same_filling)
    return;
  for (unsigned slot = 0; slot < TRIE_WIDTH; slot++) {
    uint64_t index = first + ((uint64_t)slot << shift);
    if (index >= self->end)
      return;
    if (shift > 0) {
      compare_views(self, view_child(left, shift, slot), view_child(right, shift, slot),
                    shift - TRIE_BITS, index);
      continue;
    }
    const GermValue *ours = view_value(left, self->left, slot);
    const GermValue *theirs = view_value(right, self->right, slot);
    if (!germ_value_equal(ours, theirs))
      self->visit(self->user, (GermAddress){(uint32_t)index}, ours, theirs);
  }
}

void trie_compare(const Trie *left, const Trie *right, uint32_t end, GermDifferenceVisitor visit,
                  void *user) {
  const unsigned tallest = 32 - TRIE_BITS;
  bool same_filling = germ_value_equal(&left->filling, &right->filling);
  Comparison self = {left, right, same_filling, end, visit, user};
  compare_views(&self, (View){left->root, left->shift}, (View){right->root, right->shift},
                same_filling ? MAX(left->shift, right->shift) : tallest, 0);
}
