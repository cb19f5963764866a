/* How terms are stored. An odd handle is an integer of 63 bits; an even one is twice the index
 * of a node. Nodes never move, so a pointer to one outlives the building of others. */
#ifndef CORE_TERM_STORE_H
#define CORE_TERM_STORE_H

#include "context.h"
#include "term/table.h"

#include <germ/terms.h>
#include <gmp.h>

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(GermTerms, germ_terms_clear)

/* Inclusive. GERM_NO_TERM leaves that side open. */
typedef struct Interval {
  GermTerm low, high;
} Interval;

typedef struct Node {
  uint8_t op, sort;
  bool constant;
  uint32_t arity;
  uint32_t hash;
  /* A symbol's or an intrinsic's index, an integer's signed limb count, or for a store the length
   * of the chain of stores that it ends. */
  int32_t detail;
  Interval bounds;
  GermTerm operands[]; /* Or an integer's limbs. */
} Node;

/* The hash spares a look-up the visits to other nodes, which would each miss the cache. */
typedef struct Bucket {
  uint32_t hash, index;
} Bucket;

typedef struct Symbol {
  const char *name;
  GermType type;
} Symbol;

/* The entries that a chain of stores at constant keys puts over `base`. */
typedef struct ChainIndex {
  GermTerm head, base;
  TermTable entries;
} ChainIndex;

enum { CHAIN_INDEXES = 8 };

struct TermStore {
  Node **nodes;
  uint32_t count, capacity;
  Bucket *buckets; /* Twice `capacity` of them. */
  GPtrArray *chunks;
  char *free_space;
  size_t space_left, arena_bytes;
  GArray *symbols;
  GPtrArray *types, *intrinsics;
  TermTable type_by_range, selections, sums, mentions;
  ChainIndex chains[CHAIN_INDEXES];
  uint32_t next_chain;
  GermTerm key_symbol; /* Made on first use. */
  mpz_t scratch;
};

TermStore *term_store_new(void);
void term_store_free(TermStore *self);
size_t term_store_bytes(const TermStore *self);
/* Memory that lasts as long as the store, aligned for any of its structs. */
void *term_store_allocate(TermStore *self, size_t bytes);
void term_add_builtin_types(GermContext *context);

/* The one term of this structure. The operands' sorts are taken to be right. */
GermTerm term_intern(GermContext *context, GermOp op, int32_t detail, const GermTerm *operands,
                     size_t count);
GermTerm term_intern_limbs(GermContext *context, mpz_srcptr value);
#define TERM_INTERN(context, op, ...)                                                              \
  term_intern(context, GERM_OP_##op, 0, GERM_OPERANDS(__VA_ARGS__))

#define SMALL_MAX (INT64_MAX / 2)
#define SMALL_MIN (INT64_MIN / 2)
#define SMALL(value) ((GermTerm)(int64_t)(value)*2 + 1)

static inline bool is_small(GermTerm term) {
  return (term & 1) != 0;
}

static inline int64_t small_value(GermTerm term) {
  return (int64_t)term >> 1;
}

static inline const Node *node_of(const GermContext *context, GermTerm term) {
  return context->terms->nodes[term >> 1];
}

static inline bool is_term(const GermContext *context, GermTerm term) {
  return is_small(term) || (term != GERM_NO_TERM && (term >> 1) < context->terms->count);
}

static inline GermOp op_of(const GermContext *context, GermTerm term) {
  return is_small(term) ? GERM_OP_INT : node_of(context, term)->op;
}

static inline GermSort sort_of(const GermContext *context, GermTerm term) {
  return is_small(term) ? GERM_SORT_INT : node_of(context, term)->sort;
}

static inline uint32_t arity_of(const GermContext *context, GermTerm term) {
  return is_small(term) ? 0 : node_of(context, term)->arity;
}

static inline GermTerm operand_of(const GermContext *context, GermTerm term, size_t index) {
  return node_of(context, term)->operands[index];
}

static inline bool is_int(const GermContext *context, GermTerm term) {
  return op_of(context, term) == GERM_OP_INT;
}

static inline bool is_constant(const GermContext *context, GermTerm term) {
  return is_small(term) || node_of(context, term)->constant;
}

static inline Interval bounds_of(const GermContext *context, GermTerm term) {
  return is_small(term) ? (Interval){term, term} : node_of(context, term)->bounds;
}

/* Such a term has a symbol, the two ends of a range, and then the body in which that is bound. */
static inline bool is_binder(GermOp op) {
  return op == GERM_OP_FORALL || op == GERM_OP_TABULATE;
}

enum { BINDER_BODY = 3, TABULATION_BASE = 4, MAX_BINDER_ARITY = 5 };

static inline GermTerm bool_term(bool value) {
  return value ? GERM_TRUE : GERM_FALSE;
}

static inline GermTerm term_at(const GArray *terms, size_t index) {
  return g_array_index(terms, GermTerm, index);
}

static inline GArray *term_list_new(void) {
  return g_array_new(FALSE, FALSE, sizeof(GermTerm));
}

static inline void term_list_add(GArray *terms, GermTerm term) {
  g_array_append_val(terms, term);
}

static inline GermTerm term_list_pop(GArray *terms) {
  GermTerm last = term_at(terms, terms->len - 1);
  g_array_set_size(terms, terms->len - 1);
  return last;
}

#endif
