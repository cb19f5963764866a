/* Between a scenario's arguments and calldata. The contracts are in evm/dialect.h. A call's target
 * is the index of its function; the number of functions stands for none of them. */
#ifndef SERPENT_CALLDATA_H
#define SERPENT_CALLDATA_H

#include "evm/play/scenario.h"
#include "read/contract.h"

void read_head(Reader *reader, const json_t *json, Scenario *scenario);
void read_call(Reader *reader, const char *where, const json_t *json, Transaction *transaction);

json_t *write_deployment(const Chain *chain, Calldata calldata, json_t *scenario);
/* Gives "function" and "args" whenever each array and string lies within the calldata; but if asked
 * to be exact, only if those encode to just these bytes. Else it gives "calldata". */
json_t *write_call(const Chain *chain, Calldata calldata, bool exactly);

#endif
