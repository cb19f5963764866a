/* Path conditions. A guard is a chain of conjunctions that grows at its right end, so two guards
 * show where their paths parted, and joining them costs no more than what came since. */
#ifndef CORE_RUN_GUARD_H
#define CORE_RUN_GUARD_H

#include "term/store.h"

GermTerm guard_extend(GermContext *context, GermTerm guard, GermTerm condition);

/* The guard of two disjoint paths together. Within it, `*selector` is true just on the first. */
GermTerm guard_join(GermContext *context, GermTerm first, GermTerm second, GermTerm *selector);

#endif
