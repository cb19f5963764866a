/* The EVM's instructions, as assembly calls them. */
#ifndef SOLIDITY_OPCODES_H
#define SOLIDITY_OPCODES_H

#include "lowering.h"

/* Returns its word, or 0 if it has none. A call's gas is GERM_NO_TERM for all that is left. */
GermTerm lower_opcode(Lowering *self, const char *name, const GermTerm *words, size_t count);
/* It changes nothing that another term could read. */
bool is_harmless_opcode(const char *name);
bool is_call_opcode(const char *name);

#endif
