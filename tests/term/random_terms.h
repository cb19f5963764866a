/* Seeded random verbatim terms over a few symbols, and values for those symbols. */
#ifndef TESTS_TERM_RANDOM_TERMS_H
#define TESTS_TERM_RANDOM_TERMS_H

#include <germ/term.h>
#include <glib.h>

/* What terms may hold besides connectives, comparisons and linear arithmetic. */
enum {
  WITH_DIVISION = 1, /* By constants, and wrapping. */
  WITH_PRODUCTS = 2, /* Of two unknowns, and division by one. */
  WITH_BITS = 4,
  WITH_MAPS = 8,
  WITH_RANGES = 16, /* Sums and quantifiers, over a few keys. */
  WITH_LARGE = 32,  /* Constants and types beyond a machine word. */
  WITH_OPEN = 64,   /* Types with no bound on one side or both. */
  WITH_TABULATIONS = 128,
  WITH_ALL = 255,
};

enum { INTEGER_COUNT = 5, BOOLEAN_COUNT = 2, MAP_COUNT = 2, SYMBOL_COUNT = 9, MAX_BINDERS = 2 };

typedef struct RandomTerms {
  GermContext *context;
  GRand *random;
  unsigned features;
  GermTerm symbols[SYMBOL_COUNT]; /* Integers, then booleans, then maps. */
  GermTerm binders[MAX_BINDERS];
  size_t binder_count;
  GArray *made[GERM_SORT_MAP + 1]; /* Reused at times, since rules look for shared subterms. */
} RandomTerms;

/* Makes its own context. */
RandomTerms *random_terms_new(uint32_t seed, unsigned features);
void random_terms_free(RandomTerms *self);

int32_t random_below(RandomTerms *self, int32_t limit);
GermTerm random_term(RandomTerms *self, GermSort sort, int depth);
void random_values(RandomTerms *self, GermTerm values[SYMBOL_COUNT]);

/* `usual`, times the environment's GERM_TEST_SCALE for a longer campaign. */
uint32_t seed_count(uint32_t usual);

#endif
