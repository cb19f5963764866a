/* What an expression shows of itself, wherever it stands. */
#ifndef SOLIDITY_TRAITS_H
#define SOLIDITY_TRAITS_H

#include "../read/types.h"

/* Whether the expression is `this`, perhaps converted. */
bool is_this(const Project *project, const Node *node);
/* The legacy pipeline deletes a byte in memory by writing a word, which can reach the next object.
 */
bool deletes_whole_word(const Project *project, const Node *operation);
/* Whether evaluating the expression can change a variable. */
bool has_effects(const Project *project, const Node *expression);

#endif
