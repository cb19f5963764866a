/* The meaning of terms, read straight off <germ/term.h>. It shares no arithmetic with the core. */
#ifndef TESTS_TERM_REFERENCE_H
#define TESTS_TERM_REFERENCE_H

#include "random_terms.h"

/* The constant that a boolean or integer term is, when the symbols have these values. */
GermTerm reference_value(const RandomTerms *terms, GermTerm term, const GermTerm *values);

/* Fails the test, showing the term. */
void fail_on_term(const RandomTerms *terms, uint32_t seed, const char *complaint, GermTerm term);

#endif
