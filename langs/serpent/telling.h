/* Calls and slots as Serpent's stories name them. The contracts are in evm/dialect.h. */
#ifndef SERPENT_TELLING_H
#define SERPENT_TELLING_H

#include "evm/chain.h"

void tell_deployment(const Chain *chain, GString *out, Calldata calldata);
void tell_call(const Chain *chain, GString *out, Calldata calldata);
const char *extern_name(const Chain *chain, int64_t selector);
Change tell_store(const Chain *chain, const Model *model, const GermEvent *note);
/* Such as "self.team[2].score". NULL unless a `data` line declares the constant slot. */
char *slot_name(const Chain *chain, GermTerm slot);

#endif
