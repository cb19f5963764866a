/* Fills a vocabulary with what the program itself suggests. */
#ifndef INVARIANTS_MINING_H
#define INVARIANTS_MINING_H

#include "vocabulary.h"

/* From the source's conditions and assignments, and from the checks pushed back to the cut. */
void mine_program(Vocabulary *vocabulary);
/* From one term of the trace, said in the variables as they are at the resumption. */
void mine_trace_term(Vocabulary *vocabulary, const Resumption *resumption, GermTerm term);
/* Conditions on every entry in a range of a map, from the rest of the vocabulary. */
void mine_entries(Vocabulary *vocabulary, Terms *found);

#endif
