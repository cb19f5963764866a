/* Questions about a program that several parts of a certificate ask. */
#ifndef PLUGINS_COQ_INSPECT_H
#define PLUGINS_COQ_INSPECT_H

#include <germ/program.h>
#include <glib.h>

/* Whether a GERM_RETURN stands anywhere in the block. */
bool block_returns(const GermStatement *block);

/* The calls of intrinsics in the terms, inner ones first, without those that depend on a
 * bound symbol. An array of GermTerm. */
GArray *calls_in(const GermProgram *program, const GermTerm *terms, size_t count);

/* What the intrinsics promise of those calls, and of the calls in these promises: their types and
 * their facts. An array of GermTerm. */
GArray *facts_about(const GermProgram *program, const GermTerm *terms, size_t count);

/* For a tabulation that fills its range, the entry, with an offset of 0; for one that copies, the
 * map that it reads at its key plus `*offset`. Else GERM_NO_TERM. */
GermTerm copied_source(GermContext *context, GermTerm tabulation, GermTerm *offset);

#endif
