/* Local search for values that make conditions true: find a comparison that is to blame, and solve
 * it for one of its symbols as if it were linear. */
#ifndef CORE_WITNESS_REPAIR_H
#define CORE_WITNESS_REPAIR_H

#include "draw.h"

#include <germ/walk.h>

/* `values` maps symbols to constants of their types; only those change. Best effort. */
void repair(Dice *dice, TermTable *values, const GermTerm *conditions, size_t count);

/* Evaluates terms under those values, which must not change while it is in use. */
GermRewriter *evaluator_under(GermContext *context, TermTable *values);

#endif
