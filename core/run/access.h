/* The memory's access check, as it applies to statements. A statement's owner and a variable's
 * block never change, so the check's answer is known when the code is compiled. */
#ifndef CORE_RUN_ACCESS_H
#define CORE_RUN_ACCESS_H

#include "state.h"

/* Who asks for the variable's block on behalf of an owner, which may be 0. */
GermAccessor accessor_for(const GermProgram *program, uint32_t owner, const GermVariable *variable);
/* The owner for whom a statement reads and writes; 0 if it is exempt. */
uint32_t acting_owner(const GermStatement *statement);
/* Why the check refuses one of the statement's own reads or writes, or NULL. The program's. */
const char *refusal_of(GermProgram *program, const GermStatement *statement);

/* The refusal after its file, line and column, for g_free(). */
char *placed_refusal(const GermContext *context, GermSpan span, const char *refusal);
/* The same for the first refusal that the program's cut run meets; NULL if it meets none. */
char *reachable_refusal(const GermProgram *program);

#endif
