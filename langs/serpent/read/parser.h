/* From source text to a tree, with every `inset` spliced in. */
#ifndef SERPENT_PARSER_H
#define SERPENT_PARSER_H

#include "tree.h"

/* A block of one statement is that statement. After a failure the tree is of no use. */
const Node *parse_source(Forest *forest, const GermSource *source);

#endif
