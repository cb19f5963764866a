/* Collections of terms, and the questions about terms that the whole plugin asks. */
#ifndef INVARIANTS_TERMS_H
#define INVARIANTS_TERMS_H

#include <germ/walk.h>
#include <glib.h>

/* A list that also serves as an ordered set. All zero is empty. */
typedef struct Terms {
  GermTerm *at;
  size_t count, capacity;
  GHashTable *positions; /* Of the first `indexed` terms; made when searching gets slow. */
  size_t indexed;
} Terms;

void terms_add(Terms *self, GermTerm term);
/* False if the term is there already, or is GERM_NO_TERM. */
bool terms_add_new(Terms *self, GermTerm term);
/* The term's position, or `count`. */
size_t terms_find(Terms *self, GermTerm term);
bool terms_has(Terms *self, GermTerm term);
void terms_remove(Terms *self, GermTerm term); /* The last term takes its place. */
void terms_truncate(Terms *self, size_t count);
void terms_clear(Terms *self);

/* Adds those that are new, of the subterms with that operator. */
void terms_collect(Terms *self, GermContext *context, GermOp op, const GermTerm *roots,
                   size_t count);
/* Adds those that are new, of the operands of a nest of GERM_OP_AND, or of GERM_OP_OR. */
void terms_add_conjuncts(Terms *self, GermContext *context, GermTerm condition);
void terms_add_disjuncts(Terms *self, GermContext *context, GermTerm condition);
GermTerm terms_conjunction(const Terms *self, GermContext *context);

typedef struct Measure {
  size_t nodes;
  bool nonlinear;    /* See term_is_nonlinear(). */
  bool approximated; /* By the solver: there are sums, quantifiers or intrinsics. */
} Measure;
Measure terms_measure(GermContext *context, const GermTerm *roots, size_t count);

/* For hash tables from terms, or other numbers, to the same. Absent keys give 0. */
uint64_t table_lookup(GHashTable *table, uint64_t key);
void table_insert(GHashTable *table, uint64_t key, uint64_t value);

/* The number of nodes in the term as it is written, or `limit` if that is less. Terms that are
 * known to be small may be walked by recursion. */
size_t term_size(const GermContext *context, GermTerm term, size_t limit);
/* Whether a small term contains one of the parts. */
bool term_mentions(const GermContext *context, GermTerm term, Terms *parts);
bool term_is_number(const GermContext *context, GermTerm term);
/* Whether it is a simplified comparison of integers. */
bool term_is_comparison(const GermContext *context, GermTerm term);
/* Whether it multiplies two unknowns or divides by one. */
bool term_is_nonlinear(const GermContext *context, GermTerm term);
bool op_is_division(GermOp op);
/* The term's operator or intrinsic, applied to other operands. */
GermTerm term_reapply(GermContext *context, GermTerm term, const GermTerm *operands);

/* Rebuilds a term from its leaves up. `operands` are what has become of the subterm's own. */
typedef GermTerm (*Transformer)(void *user, GermContext *context, GermTerm term,
                                const GermTerm *operands);
GermTerm term_transform(GermContext *context, GermTerm term, Transformer transform, void *user);

/* A simplified sum has `summand_count` summands, each a constant times an atom. The atom of the
 * constant summand is GERM_NO_TERM. */
typedef struct Summand {
  GermTerm factor, atom;
} Summand;
size_t summand_count(const GermContext *context, GermTerm sum);
Summand summand_at(GermContext *context, GermTerm sum, size_t index);

int number_sign(GermContext *context, GermTerm number);
GermTerm number_gcd(GermContext *context, GermTerm left, GermTerm right);
GermTerm term_plus(GermContext *context, GermTerm term, int64_t offset);

#endif
