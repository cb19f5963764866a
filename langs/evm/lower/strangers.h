/* A message to an account whose code is unknown: it may fail, return anything even then, call back,
 * and force ether on the contract. */
#ifndef EVM_STRANGERS_H
#define EVM_STRANGERS_H

#include "emit.h"

/* All terms are pinned. */
typedef struct CallOut {
  GermTerm from, to, value;
  GermTerm gas;      /* GERM_NO_TERM for all that is left. */
  GermTerm selector; /* -1 if it is part of the data, or if there is none. */
  Packet data;
} CallOut;

/* False only for an account that has been a transaction's origin, if that is a person. */
GermTerm may_have_code(Lowering *self, GermTerm account);
/* Throws if the account refuses, and else pays it. Returns whether it can call back. */
GermTerm stranger_accepts(Lowering *self, const CallOut *call);

/* Between the two, any number of times, a callback comes through the dispatcher. */
void begin_callbacks(Lowering *self);
void end_callbacks(Lowering *self, const GermBuilder *dispatcher, GermTerm callee);
/* Begins a block that runs or not, by choice. */
void begin_one_callback(Lowering *self);
GermTerm choose_caller(Lowering *self, GermTerm callee);

/* Whether a call has less gas than this, its stipend included. `gas` may be no term. */
GermTerm call_has_less_gas(Lowering *self, GermTerm gas, GermTerm value, int64_t than);

#endif
