/* What an account does that a scenario says nothing of: it has no code, or is a precompile. */
#ifndef SERPENT_CODELESS_H
#define SERPENT_CODELESS_H

#include "../word.h"

/* Appends its output and returns true, or returns false if the call fails. `gas` includes any
 * stipend. The precompiles past the identity are given only their cost, and no output. */
bool codeless_answer(int64_t account, uint64_t gas, const GByteArray *input, GByteArray *output);

#endif
