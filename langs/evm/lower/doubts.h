/* Where the model cannot vouch for what the EVM does. A run that passes such a place is never
 * reported, and a check that it seems to fail names the place as the cause of its `unknown`. */
#ifndef EVM_DOUBTS_H
#define EVM_DOUBTS_H

#include "emit.h"

/* Causes are whole clauses, such as "copying code is not modelled". */
void doubt_if(Lowering *self, GermTerm condition, const char *cause);
/* A scenario is played exactly past this point, but it can be no witness. */
void exclude_if(Lowering *self, GermTerm condition, const char *cause);

/* A value that is not modelled: any in the open program, and `usual` in the exact one. */
GermTerm unknown(Lowering *self, const char *name, GermType type, GermTerm usual);
/* The same for a value that runs seldom depend on, such as the gas left. A scenario is played once
 * with `usual` and once with `other`, which should lie far apart, and is in doubt if that shows. */
GermTerm guess(Lowering *self, const char *name, GermType type, GermTerm usual, GermTerm other);

/* Past this point the model does not know what the contract does, so no check can be proved if a
 * run comes here. `*lost` is a procedure that fails checks, declared on first use: the lowering's
 * `unmodelled`, or one that the language gives to write_lost(). */
void get_lost_if(Lowering *self, GermTerm condition, const char *cause, GermBuilder **lost);
/* Emit these once all checks are declared. `lost` may be NULL. */
void doubts_finish(Lowering *self);
void write_lost(Lowering *self, GermBuilder *lost, GHashTable *checks);

#endif
