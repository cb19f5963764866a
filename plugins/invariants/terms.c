#include "terms.h"

enum { LINEAR_SEARCH_LIMIT = 24 };

void terms_add(Terms *self, GermTerm term) {
  if (self->count == self->capacity) {
    self->capacity = MAX(16, 2 * self->capacity);
    self->at = g_renew(GermTerm, self->at, self->capacity);
  }
  self->at[self->count++] = term;
}

bool terms_add_new(Terms *self, GermTerm term) {
  if (term == GERM_NO_TERM || terms_has(self, term))
    return false;
  terms_add(self, term);
  return true;
}

size_t terms_find(Terms *self, GermTerm term) {
  if (self->count <= LINEAR_SEARCH_LIMIT) {
    size_t position = 0;
    while (position < self->count && self->at[position] != term)
      position++;
    return position;
  }
  if (self->positions == NULL)
    self->positions = g_hash_table_new(NULL, NULL);
  for (; self->indexed < self->count; self->indexed++)
    table_insert(self->positions, self->at[self->indexed], self->indexed + 1);
  size_t found = table_lookup(self->positions, term);
  return found != 0 ? found - 1 : self->count;
}

bool terms_has(Terms *self, GermTerm term) {
  return terms_find(self, term) < self->count;
}

void terms_remove(Terms *self, GermTerm term) {
  size_t position = terms_find(self, term);
  if (position == self->count)
    return;
  self->at[position] = self->at[self->count - 1];
  terms_truncate(self, self->count - 1);
}

void terms_truncate(Terms *self, size_t count) {
  self->count = MIN(self->count, count);
  self->indexed = 0;
  g_clear_pointer(&self->positions, g_hash_table_unref);
}

void terms_clear(Terms *self) {
  terms_truncate(self, 0);
  g_free(self->at);
  *self = (Terms){0};
}

typedef struct Collector {
  Terms *found;
  const GermContext *context;
  GermOp op;
} Collector;

static void collect(void *user, GermTerm term) {
  Collector *self = user;
  if (germ_term_op(self->context, term) == self->op)
    terms_add_new(self->found, term);
}

void terms_collect(Terms *self, GermContext *context, GermOp op, const GermTerm *roots,
                   size_t count) {
  germ_walk(context, roots, count, collect, &(Collector){self, context, op});
}

static void add_operands(Terms *self, GermContext *context, GermTerm condition, GermOp op) {
  Terms parts = {0};
  terms_add(&parts, condition);
  for (size_t i = 0; i < parts.count; i++) {
    GermTerm part = parts.at[i];
    if (germ_term_op(context, part) == op) {
      terms_add_new(&parts, germ_term_operand(context, part, 0));
      terms_add_new(&parts, germ_term_operand(context, part, 1));
    } else if (part != germ_bool(op == GERM_OP_AND)) {
      terms_add_new(self, part);
    }
  }
  terms_clear(&parts);
}

void terms_add_conjuncts(Terms *self, GermContext *context, GermTerm condition) {
  add_operands(self, context, condition, GERM_OP_AND);
}

void terms_add_disjuncts(Terms *self, GermContext *context, GermTerm condition) {
  add_operands(self, context, condition, GERM_OP_OR);
}

GermTerm terms_conjunction(const Terms *self, GermContext *context) {
  GermTerm all = GERM_TRUE;
  for (size_t i = 0; i < self->count; i++)
    all = GERM_APPLY(context, AND, all, self->at[i]);
  return all;
}

typedef struct Measurer {
  const GermContext *context;
  Measure measure;
} Measurer;

static void measure(void *user, GermTerm term) {
  Measurer *self = user;
  GermOp op = germ_term_op(self->context, term);
  self->measure.nodes++;
  self->measure.approximated |= op == GERM_OP_SUM || op == GERM_OP_FORALL || op == GERM_OP_CALL;
  self->measure.nonlinear |= term_is_nonlinear(self->context, term);
}

Measure terms_measure(GermContext *context, const GermTerm *roots, size_t count) {
  Measurer measurer = {.context = context};
  germ_walk(context, roots, count, measure, &measurer);
  return measurer.measure;
}

uint64_t table_lookup(GHashTable *table, uint64_t key) {
  return GPOINTER_TO_SIZE(g_hash_table_lookup(table, GSIZE_TO_POINTER(key)));
}

void table_insert(GHashTable *table, uint64_t key, uint64_t value) {
  g_hash_table_insert(table, GSIZE_TO_POINTER(key), GSIZE_TO_POINTER(value));
}

size_t term_size(const GermContext *context, GermTerm term, size_t limit) {
  size_t size = 1;
  size_t arity = germ_term_arity(context, term);
  for (size_t i = 0; i < arity && size < limit; i++)
    size += term_size(context, germ_term_operand(context, term, i), limit - size);
  return size;
}

bool term_mentions(const GermContext *context, GermTerm term, Terms *parts) {
  if (terms_has(parts, term))
    return true;
  if (germ_term_op(context, term) == GERM_OP_OLD)
    return false;
  for (size_t i = germ_term_arity(context, term); i-- > 0;) {
    if (term_mentions(context, germ_term_operand(context, term, i), parts))
      return true;
  }
  return false;
}

bool term_is_number(const GermContext *context, GermTerm term) {
  return germ_term_op(context, term) == GERM_OP_INT;
}

bool term_is_comparison(const GermContext *context, GermTerm term) {
  GermOp op = germ_term_op(context, term);
  return (op == GERM_OP_LE || op == GERM_OP_EQ) &&
         term_is_number(context, germ_term_operand(context, term, 1));
}

bool op_is_division(GermOp op) {
  return op == GERM_OP_QUOT || op == GERM_OP_REM || op == GERM_OP_DIV || op == GERM_OP_MOD;
}

bool term_is_nonlinear(const GermContext *context, GermTerm term) {
  GermOp op = germ_term_op(context, term);
  if (op == GERM_OP_MUL)
    return !term_is_number(context, germ_term_operand(context, term, 0));
  return op_is_division(op) && !term_is_number(context, germ_term_operand(context, term, 1));
}

GermTerm term_reapply(GermContext *context, GermTerm term, const GermTerm *operands) {
  GermOp op = germ_term_op(context, term);
  size_t arity = germ_term_arity(context, term);
  bool same = true;
  for (size_t i = 0; i < arity; i++)
    same &= operands[i] == germ_term_operand(context, term, i);
  if (same)
    return term;
  if (op == GERM_OP_CALL)
    return germ_call(context, germ_term_intrinsic(context, term), operands, arity);
  return germ_apply(context, op, operands, arity);
}

typedef struct Transformation {
  GermContext *context;
  Transformer transform;
  void *user;
  GHashTable *images;
  Terms operands;
} Transformation;

static void transform_subterm(void *user, GermTerm term) {
  Transformation *self = user;
  size_t arity = germ_term_arity(self->context, term);
  terms_truncate(&self->operands, 0);
  for (size_t i = 0; i < arity; i++)
    terms_add(&self->operands,
              table_lookup(self->images, germ_term_operand(self->context, term, i)));
  table_insert(self->images, term,
               arity > 0 ? self->transform(self->user, self->context, term, self->operands.at)
                         : term);
}

GermTerm term_transform(GermContext *context, GermTerm term, Transformer transform, void *user) {
  g_autoptr(GHashTable) images = g_hash_table_new(NULL, NULL);
  Transformation self = {context, transform, user, images, {0}};
  germ_walk(context, &term, 1, transform_subterm, &self);
  terms_clear(&self.operands);
  return table_lookup(images, term);
}

size_t summand_count(const GermContext *context, GermTerm sum) {
  return germ_term_op(context, sum) == GERM_OP_ADD ? germ_term_arity(context, sum) : 1;
}

Summand summand_at(GermContext *context, GermTerm sum, size_t index) {
  GermTerm term =
      germ_term_op(context, sum) == GERM_OP_ADD ? germ_term_operand(context, sum, index) : sum;
  if (term_is_number(context, term))
    return (Summand){term, GERM_NO_TERM};
  if (germ_term_op(context, term) == GERM_OP_MUL && !term_is_nonlinear(context, term))
    return (Summand){germ_term_operand(context, term, 0), germ_term_operand(context, term, 1)};
  return (Summand){germ_int(context, 1), term};
}

int number_sign(GermContext *context, GermTerm number) {
  return germ_int_compare(context, number, germ_int(context, 0));
}

GermTerm number_gcd(GermContext *context, GermTerm left, GermTerm right) {
  while (number_sign(context, right) != 0) {
    GermTerm rest = GERM_APPLY(context, REM, left, right);
    left = right;
    right = rest;
  }
  return number_sign(context, left) < 0 ? GERM_APPLY(context, NEG, left) : left;
}

GermTerm term_plus(GermContext *context, GermTerm term, int64_t offset) {
  return GERM_APPLY(context, ADD, term, germ_int(context, offset));
}
