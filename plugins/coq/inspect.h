/* Questions about a program that several parts of a certificate ask. */
#ifndef PLUGINS_COQ_INSPECT_H
#define PLUGINS_COQ_INSPECT_H

#include <germ/program.h>
#include <glib.h>

/* Whether a GERM_RETURN stands anywhere in the block. */
bool block_returns(const GermStatement *block);

/* The calls of intrinsics in the terms, inner ones first, without those that depend on a
 * quantifier's variable. An array of GermTerm. */
GArray *calls_in(const GermProgram *program, const GermTerm *terms, size_t count);

/* What the intrinsics promise of those calls, and of the calls in these promises: their types and
 * their facts. An array of GermTerm. */
GArray *facts_about(const GermProgram *program, const GermTerm *terms, size_t count);

#endif
