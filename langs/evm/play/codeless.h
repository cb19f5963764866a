/* What an account does that a scenario says nothing of: it has no code, or is a precompile. */
#ifndef EVM_CODELESS_H
#define EVM_CODELESS_H

#include "../word.h"

/* Appends its output and returns true, or returns false if the call fails. `gas` includes any
 * stipend. The precompiles past the identity, or if `is_modern` those past modexp, are given only
 * their cost and no output. */
bool codeless_answer(const Words *words, bool is_modern, int64_t account, uint64_t gas,
                     const GByteArray *input, GByteArray *output);

#endif
