#include "store.h"

#include "bounds.h"

#include <string.h>

G_STATIC_ASSERT(sizeof(mp_limb_t) == sizeof(GermTerm));

enum { CHUNK_BYTES = 1 << 16, FIRST_CAPACITY = 256 };

void *term_store_allocate(TermStore *self, size_t bytes) {
  bytes = (bytes + 7) & ~(size_t)7;
  if (bytes > self->space_left) {
    self->space_left = MAX(bytes, CHUNK_BYTES);
    self->free_space = g_malloc(self->space_left);
    self->arena_bytes += self->space_left;
    g_ptr_array_add(self->chunks, self->free_space);
  }
  void *space = self->free_space;
  self->free_space += bytes;
  self->space_left -= bytes;
  return space;
}

static void enter_bucket(TermStore *self, Bucket bucket) {
  size_t mask = (size_t)self->capacity * 2 - 1;
  size_t at = bucket.hash & mask;
  while (self->buckets[at].index != 0)
    at = (at + 1) & mask;
  self->buckets[at] = bucket;
}

static void grow(TermStore *self) {
  Bucket *old = self->buckets;
  size_t old_count = (size_t)self->capacity * 2;
  self->capacity = MAX(self->capacity * 2, FIRST_CAPACITY);
  self->nodes = g_renew(Node *, self->nodes, self->capacity);
  self->buckets = g_new0(Bucket, (size_t)self->capacity * 2);
  for (size_t i = 0; i < old_count; i++)
    if (old[i].index != 0)
      enter_bucket(self, old[i]);
  g_free(old);
}

static Node *add_node(TermStore *self, const Node *header, const GermTerm *words, size_t count) {
  if (self->count == self->capacity)
    grow(self);
  Node *node = term_store_allocate(self, sizeof(Node) + count * sizeof(GermTerm));
  *node = *header;
  if (count > 0)
    memcpy(node->operands, words, count * sizeof(GermTerm));
  self->nodes[self->count] = node;
  if (self->count > 0)
    enter_bucket(self, (Bucket){node->hash, self->count});
  self->count++;
  return node;
}

TermStore *term_store_new(void) {
  TermStore *self = g_new0(TermStore, 1);
  self->chunks = g_ptr_array_new_with_free_func(g_free);
  self->symbols = g_array_new(FALSE, FALSE, sizeof(Symbol));
  self->types = g_ptr_array_new();
  self->intrinsics = g_ptr_array_new();
  mpz_init(self->scratch);
  add_node(self, &(Node){0}, NULL, 0); /* GERM_NO_TERM, then the two booleans. */
  for (int32_t truth = 0; truth < 2; truth++) {
    Node boolean = {.op = GERM_OP_BOOL, .sort = GERM_SORT_BOOL, .constant = true, .detail = truth};
    add_node(self, &boolean, NULL, 0);
  }
  return self;
}

void term_store_free(TermStore *self) {
  for (size_t i = 0; i < CHAIN_INDEXES; i++)
    table_clear(&self->chains[i].entries);
  table_clear(&self->type_by_range);
  table_clear(&self->selections);
  table_clear(&self->sums);
  table_clear(&self->mentions);
  mpz_clear(self->scratch);
  g_ptr_array_unref(self->intrinsics);
  g_ptr_array_unref(self->types);
  g_array_unref(self->symbols);
  g_ptr_array_unref(self->chunks);
  g_free(self->buckets);
  g_free(self->nodes);
  g_free(self);
}

size_t term_store_bytes(const TermStore *self) {
  return self->arena_bytes + self->capacity * (sizeof(Node *) + 2 * sizeof(Bucket)) +
         (self->selections.capacity + self->sums.capacity + self->mentions.capacity) *
             sizeof(TableSlot);
}

/* Completes the header's hash, and returns the node like it if there is one. */
static GermTerm find_node(const TermStore *self, Node *header, const GermTerm *words,
                          size_t count) {
  uint64_t hash = hash_step(header->op, (uint64_t)header->detail << 8);
  for (size_t i = 0; i < count; i++)
    hash = hash_step(hash, words[i]);
  header->hash = (uint32_t)hash;
  size_t mask = (size_t)self->capacity * 2 - 1;
  for (size_t at = header->hash & mask; self->buckets[at].index != 0; at = (at + 1) & mask) {
    if (self->buckets[at].hash != header->hash)
      continue;
    const Node *node = self->nodes[self->buckets[at].index];
    if (node->op == header->op && node->arity == header->arity && node->detail == header->detail &&
        (count == 0 || memcmp(node->operands, words, count * sizeof(GermTerm)) == 0))
      return (GermTerm)self->buckets[at].index * 2;
  }
  return GERM_NO_TERM;
}

static GermTerm newest_term(const TermStore *self) {
  return (GermTerm)(self->count - 1) * 2;
}

GermTerm term_intern_limbs(GermContext *context, mpz_srcptr value) {
  size_t count = mpz_size(value);
  const GermTerm *limbs = (const GermTerm *)mpz_limbs_read(value);
  Node header = {.op = GERM_OP_INT,
                 .sort = GERM_SORT_INT,
                 .constant = true,
                 .detail = mpz_sgn(value) * (int32_t)count};
  GermTerm term = find_node(context->terms, &header, limbs, count);
  if (term != GERM_NO_TERM)
    return term;
  Node *node = add_node(context->terms, &header, limbs, count);
  term = newest_term(context->terms);
  node->bounds = (Interval){term, term};
  return term;
}

static void take_type(const GermContext *context, Node *header, GermType type) {
  const GermTypeInfo *info = germ_type_info(context, type);
  header->sort = (uint8_t)info->sort;
  header->bounds = (Interval){info->low, info->high};
}

static GermSort result_sort(const GermContext *context, GermOp op, const GermTerm *operands) {
  if (op == GERM_OP_OLD || op == GERM_OP_ITE)
    return sort_of(context, operands[op == GERM_OP_ITE]);
  if (op == GERM_OP_FILL || op == GERM_OP_STORE || op == GERM_OP_TABULATE)
    return GERM_SORT_MAP;
  return op <= GERM_OP_GT || op == GERM_OP_FORALL ? GERM_SORT_BOOL : GERM_SORT_INT;
}

/* Fills in what follows from the operator and the operands. */
static void describe(GermContext *context, Node *header, const GermTerm *operands) {
  const TermStore *store = context->terms;
  if (header->op == GERM_OP_SYMBOL) {
    take_type(context, header, g_array_index(store->symbols, Symbol, header->detail).type);
  } else if (header->op == GERM_OP_CALL) {
    const GermIntrinsic *intrinsic = g_ptr_array_index(store->intrinsics, header->detail);
    take_type(context, header, intrinsic->result);
  } else {
    header->sort = (uint8_t)result_sort(context, header->op, operands);
    header->constant = header->sort == GERM_SORT_MAP && header->op != GERM_OP_ITE;
    for (size_t i = 0; header->constant && i < header->arity; i++)
      header->constant = is_constant(context, operands[i]);
    if (header->sort != GERM_SORT_BOOL)
      header->bounds = bounds_of_application(context, header->op, operands, header->arity, NULL);
  }
}

GermTerm term_intern(GermContext *context, GermOp op, int32_t detail, const GermTerm *operands,
                     size_t count) {
  if (op == GERM_OP_STORE) {
    const Node *below = node_of(context, operands[0]);
    detail = 1 + (below->op == GERM_OP_STORE ? below->detail : 0);
  }
  Node header = {.op = (uint8_t)op, .arity = (uint32_t)count, .detail = detail};
  GermTerm term = find_node(context->terms, &header, operands, count);
  if (term != GERM_NO_TERM)
    return term;
  describe(context, &header, operands);
  add_node(context->terms, &header, operands, count);
  return newest_term(context->terms);
}
