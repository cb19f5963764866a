/* Where `data` declarations lie in storage. */
#ifndef SERPENT_LAYOUT_H
#define SERPENT_LAYOUT_H

#include "tree.h"

/* A declaration, or a member of a tuple. All numbers are constant terms. */
typedef struct Field {
  const char *name;
  GermSpan span;
  const struct Field *parent;
  uint32_t position; /* Among its siblings, which is what a hashed path holds. */
  uint32_t rank;
  GermTerm *sizes, *strides; /* Of each dimension. */
  GermTerm offset;           /* From the start of its parent's element. */
  GermTerm slots;            /* Of the whole. */
  bool is_tuple;
  bool is_hashed; /* It, or a field around it, is too large to lie in place. */
  uint32_t member_count;
  struct Field *members;
} Field;

/* The root is a tuple whose members are the declarations. */
const Field *layout_new(Forest *forest, const GPtrArray *declarations);
/* The last member of that name, or NULL. */
const Field *field_member(const Field *self, const char *name);
/* Calls `visit` on each field that holds words. */
void field_each_leaf(const Field *self, void (*visit)(void *user, const Field *leaf), void *user);
/* How many indices lead to the field. */
uint32_t field_index_count(const Field *self);
/* The slot of its first word, were it in place. */
GermTerm field_first_slot(GermContext *context, const Field *self);
/* Such as "self.team[2].score". `indices` has field_index_count() texts, or is NULL for "[]". */
char *field_path(const Field *self, const char *const *indices);

/* The leaf that lies in place at a slot, or NULL. Appends its indices to an array of terms. */
const Field *layout_find_slot(GermContext *context, const Field *root, GermTerm slot,
                              GArray *indices);
/* The same for the words that were hashed to make a slot. */
const Field *layout_find_hashed(GermContext *context, const Field *root, const GermTerm *words,
                                size_t count, GArray *indices);

#endif
