/* One question to a solver: simplified terms, and the lemmas that they call for.
 *
 * Solvers see a quantifier, a sum or a tabulation as they see a symbol, as an unknown, and a call
 * as that of an unknown function. All they learn of these is in the lemmas. Each lemma is true,
 * given suitable values for the fresh symbols in it, so leaving one out can cost a proof but never
 * fakes one. */
#ifndef CORE_SOLVER_QUERY_H
#define CORE_SOLVER_QUERY_H

#include "term/store.h"

#include <germ/walk.h>

/* What a solver keeps from query to query, so that the same terms get the same lemmas. */
typedef struct LemmaCache {
  GermRewriter *simplifier;
  TermTable facts;     /* By call. */
  TermTable witnesses; /* By quantifier or sum: a key at which it goes wrong, if any does. */
  TermTable instances; /* By quantifier and key. */
  TermTable totals;    /* By map: the map of its running totals. */
} LemmaCache;

void lemma_cache_clear(LemmaCache *self);

enum { OCCURS_TRUE = 1, OCCURS_FALSE = 2, OCCURS_BOTH = 3 };

typedef struct Query {
  GermContext *context;
  LemmaCache *cache;
  const GArray *assertions, *assumptions;
  GArray *lemmas;
  /* The subterms of all three, by kind. */
  GArray *unknowns; /* Booleans and integers that are symbols, sums or quantifiers. */
  GArray *reads;    /* Of maps that are symbols, calls or tabulations. */
  GArray *calls, *quantifiers, *sums;
  GArray *conjunctions;  /* Each an opaque_conjunction(). */
  size_t conditionals;   /* How many are integer conditionals. */
  bool has_whole_maps;   /* A map is built, passed to a call or returned by one. */
  TermTable occurrences; /* Of each subterm: with which truth values it can help the query hold. */
  TermTable stated;      /* The lemmas. */
  size_t calls_described, reads_described;
} Query;

/* The lists are borrowed for the query's life. */
void query_init(Query *self, GermContext *context, LemmaCache *cache, const GArray *assertions,
                const GArray *assumptions);
void query_clear(Query *self);

/* Adds a simplified lemma; false if it is nothing new. */
bool query_state(Query *self, GermTerm lemma);
/* Adds the subterms of a simplified term that the lemmas should speak of. */
void query_mention(Query *self, GermTerm term);
/* Adds the lemmas for the terms so far. */
void query_complete(Query *self);

/* Whether solvers do not look inside such a term. */
static inline bool is_unknown(GermOp op) {
  return op == GERM_OP_SYMBOL || op == GERM_OP_OLD || op == GERM_OP_SUM || is_binder(op);
}

static inline bool is_base_map(const GermContext *context, GermTerm map) {
  return is_unknown(op_of(context, map)) || op_of(context, map) == GERM_OP_CALL;
}

/* Names the unknown function that a read, a call or a BIT_AND applies; never 0. */
static inline uint64_t function_of(const GermContext *context, GermTerm term) {
  const Node *node = node_of(context, term);
  if (node->op == GERM_OP_SELECT)
    return node->operands[0];
  return node->op == GERM_OP_CALL ? SMALL(-1 - node->detail) : SMALL(node->op);
}

/* The symbol kept in `table` for `owner`, which is made on first use. */
GermTerm fresh_symbol_for(GermContext *context, TermTable *table, GermTerm owner, GermType type);

#endif
