/* Expressions that send a message or create a contract. */
#ifndef SOLIDITY_EXTERNAL_CALLS_H
#define SOLIDITY_EXTERNAL_CALLS_H

#include "lowering.h"

/* Of an external function, a library's public one, or `new`. */
Value lower_external_call(Lowering *self, const Node *node);
Value lower_low_level_call(Lowering *self, const Node *node);
Value lower_payment(Lowering *self, const Node *node); /* `send` or `transfer`. */

/* The first of those in two steps, as `try` takes it. */
typedef struct Attempt {
  const Node *call;
  GermTerm succeeded;
  GermTerm created;
} Attempt;

Attempt attempt_call(Lowering *self, const Node *call);
/* Emit this only where it has succeeded. Returns a tuple. */
Value results_of_attempt(Lowering *self, const Attempt *attempt);

#endif
