/* Variables as the source would write them, for stories and for `run --break`. */
#ifndef SOLIDITY_TELL_STATE_H
#define SOLIDITY_TELL_STATE_H

#include "evm/chain.h"

/* See evm/dialect.h and GermLanguage. */
Change tell_store(const Chain *chain, const Model *model, const GermEvent *note);
char *solidity_show(const GermProgram *program, const GermState *state,
                    const GermVariable *variable);

#endif
