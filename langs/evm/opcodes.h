/* The instructions that only compute, on unsigned words. */
#ifndef EVM_OPCODES_H
#define EVM_OPCODES_H

#include "word.h"

bool is_arithmetic_opcode(const char *name);
/* `x` has three operands, the top of the stack first. GERM_NO_TERM for any other name. */
GermTerm arithmetic_opcode(const Words *self, const char *name, const GermTerm *x);
/* The natural number modulo a word; 0 if that is 0. */
GermTerm word_modulo(const Words *self, GermTerm number, GermTerm modulus);

#endif
