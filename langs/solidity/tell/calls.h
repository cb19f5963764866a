/* Calls in scenarios and in stories. The contracts are in evm/dialect.h. A call's target is the
 * number of a contract among the project's. */
#ifndef SOLIDITY_TELL_CALLS_H
#define SOLIDITY_TELL_CALLS_H

#include "evm/play/scenario.h"

void read_head(Reader *reader, const json_t *json, Scenario *scenario);
void read_call(Reader *reader, const char *where, const json_t *json, Transaction *transaction);

json_t *write_deployment(const Chain *chain, Calldata calldata, json_t *scenario);
json_t *write_call(const Chain *chain, Calldata calldata, bool exactly);

void tell_deployment(const Chain *chain, GString *out, Calldata calldata);
void tell_call(const Chain *chain, GString *out, Calldata calldata);
const char *name_selector(const Chain *chain, int64_t selector);
char *tell_revert(const Chain *chain, const GByteArray *data);

#endif
