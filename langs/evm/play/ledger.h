/* Listens to the exact program, and writes down each transaction's result as the EVM has it. */
#ifndef EVM_LEDGER_H
#define EVM_LEDGER_H

#include "notes.h"

typedef struct Ledger Ledger;

Ledger *ledger_new(const Chain *chain, const Model *model, GermRun *run);
void ledger_free(Ledger *self);
/* A list with "outcome", "output", "logs" and "balance" for each transaction, and "writes" where
 * all storage lies in slots. */
json_t *ledger_results(const Ledger *self);

/* A list of the places where the run is in doubt, each with a "message" and the first
 * "transaction" that came there. Each is also a warning in the context. A dialect that refuses
 * doubt has only the first. */
json_t *ledger_doubts(const Ledger *self);
Doubt ledger_first_doubt(const Ledger *self);
/* Of Doubt: the last guess of each cause. */
const GArray *ledger_guesses(const Ledger *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Ledger, ledger_free)

#endif
