/* A contract's own `macro` and `type` declarations, and their application to trees. */
#ifndef SERPENT_MACROS_H
#define SERPENT_MACROS_H

#include "tree.h"

typedef struct Macros Macros;

Macros *macros_new(Forest *forest);
void macros_free(Macros *self);
/* Records a declaration; false if the statement is neither a `macro` nor a `type`. */
bool macros_declare(Macros *self, const Node *statement);
/* Wraps typed names, then rewrites to a fixed point at each priority in turn. */
const Node *macros_expand(Macros *self, const Node *tree);

#endif
