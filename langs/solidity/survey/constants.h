/* The value of a constant word as sources write one for a slot, worked out before any lowering. */
#ifndef SOLIDITY_CONSTANTS_H
#define SOLIDITY_CONSTANTS_H

#include "../read/types.h"

/* GERM_NO_TERM unless the node is a literal, a constant, or a hash, sum or mask of those. A hash
 * that could be the slot of a mapping's entry or of an array's data is none. */
GermTerm constant_word(const Project *project, const Node *node);
/* Of any YulLiteral. */
GermTerm yul_literal(const Project *project, const Node *literal);
GermTerm keccak_of_bytes(const Project *project, const uint8_t *bytes, size_t length);

#endif
