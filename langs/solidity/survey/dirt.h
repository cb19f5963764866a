/* Whether assembly may find bits set outside a local's type. Solidity leaves that open, so a source
 * counts as clean only where the compiler is known to clean. */
#ifndef SOLIDITY_DIRT_H
#define SOLIDITY_DIRT_H

#include "survey.h"

/* With `follows_assembly`, the caller knows the word that assembly has itself assigned. */
bool may_be_dirty(const Survey *survey, const Node *declaration, bool follows_assembly);

#endif
