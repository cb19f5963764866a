/* The one traversal of terms: computes a word for each subterm from those of its operands. */
#ifndef CORE_TERM_FOLD_H
#define CORE_TERM_FOLD_H

#include "term/store.h"

typedef struct Fold {
  GermContext *context;
  /* Optional. A term's result without looking inside, or 0 to go inside. */
  uint64_t (*enter)(void *user, GermTerm term);
  /* A term's result from its operands'. 0 abandons the fold, whose result is then 0. */
  uint64_t (*leave)(void *user, GermTerm term, const uint64_t *operands);
  void *user;
  TermTable results; /* Kept from run to run; the owner clears it. */
  /* Optional, and asked first. Another term whose result will do, or GERM_NO_TERM. */
  GermTerm (*divert)(void *user, GermTerm term);
} Fold;

/* The callbacks may run the same fold on other terms. */
uint64_t fold_run(Fold *self, GermTerm root);

#endif
