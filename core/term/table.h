/* A hash table from one or two terms to a non-zero word. Walks and caches make millions of
 * look-ups, which GHashTable's indirect calls and boxed pairs would dominate. */
#ifndef CORE_TERM_TABLE_H
#define CORE_TERM_TABLE_H

#include <germ/term.h>

typedef struct TableSlot {
  GermTerm first, second;
  uint64_t value;
} TableSlot;

/* All zero is the empty table. */
typedef struct TermTable {
  TableSlot *slots;
  size_t capacity, count;
} TermTable;

static inline uint64_t hash_step(uint64_t hash, uint64_t word) {
  hash = (hash ^ word) * 0x9E3779B97F4A7C15U;
  return hash ^ (hash >> 32);
}

/* An absent key reads 0, and writing 0 makes a key read as absent. */
uint64_t table_get_pair(const TermTable *self, GermTerm first, GermTerm second);
void table_set_pair(TermTable *self, GermTerm first, GermTerm second, uint64_t value);
void table_clear(TermTable *self);

static inline uint64_t table_get(const TermTable *self, GermTerm key) {
  return table_get_pair(self, key, GERM_NO_TERM);
}

static inline void table_set(TermTable *self, GermTerm key, uint64_t value) {
  table_set_pair(self, key, GERM_NO_TERM, value);
}

#endif
