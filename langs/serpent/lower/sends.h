/* Finds the failed `send` whose result nothing looks at: it is dropped at once, or it lies in a
 * local that is overwritten, or left behind, before it is read. */
#ifndef SERPENT_SENDS_H
#define SERPENT_SENDS_H

#include "lowering.h"

/* Lowers a node whose value goes to the local with this key, or with NULL nowhere. */
Value lower_for(Lowering *self, const char *local, const Node *source);

bool sends_may_lie_in(Lowering *self, const char *local);
void sends_on_result(Lowering *self, const Node *send, GermTerm succeeded);
void sends_on_read(Lowering *self, const char *local);
void sends_on_overwriting(Lowering *self, const char *local);
void sends_on_leaving(Lowering *self);

#endif
