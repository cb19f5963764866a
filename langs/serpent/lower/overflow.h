/* Follows wrapped results to where they are stored or sent: through arithmetic, locals, array
 * items, copies of arrays, and the arguments and results of self-calls. */
#ifndef SERPENT_OVERFLOW_H
#define SERPENT_OVERFLOW_H

#include "lowering.h"

/* Adds an operation whose exact result is `exact`. */
const Wrap *wraps_with(Lowering *self, const Wrap *wraps, const Node *operation, GermTerm exact);
const Wrap *wraps_joined(Lowering *self, const Wrap *first, const Wrap *second);
const Wrap *wraps_when(Lowering *self, GermTerm condition, const Wrap *wraps);
/* The value is stored or sent. */
void wraps_spend(Lowering *self, const Wrap *wraps);

/* Where a value is kept. Put the wraps there before the value, which their terms may read. */
typedef struct Holder {
  const char *key;
  bool is_global;
  GermTerm cell; /* For a word of memory: its key there. */
} Holder;

void wraps_put(Lowering *self, Holder holder, const Wrap *wraps);
const Wrap *wraps_get(Lowering *self, Holder holder);

/* For `count` cells, from those that the two holders name on. */
void wraps_copy(Lowering *self, Holder to, Holder from, GermTerm count);
/* For all cells. */
void wraps_clear(Lowering *self, Holder holder);

/* The words that a self-call is about to get, and those that the last call has put out. */
Holder holder_of_calldata(Lowering *self, const Routine *callee, GermTerm cell);
Holder holder_of_output(GermTerm cell);
Holder holder_of_result(Lowering *self, const Routine *routine);

/* A routine has a parameter for each operation that may have wrapped in one of its arguments. */
void wraps_declare_parameters(Lowering *self, Routine *routine);
const Wrap *wraps_of_argument(Lowering *self, uint32_t index);
/* Appends the terms for those parameters. `arguments` has one value for each word, or is NULL. */
void wraps_pass(Lowering *self, const Routine *callee, const Value *arguments, GArray *terms);

#endif
