/* The world around a contract: its deployment, and any sequence of transactions.
 *
 * A language writes a contract's life as: begin_deployment(), open_deployment(), the constructor,
 * close_deployment(), begin_life(), its invariants, and end_life(). */
#ifndef EVM_WORLD_H
#define EVM_WORLD_H

#include "emit.h"

void world_declare(Lowering *self);

/* Returns the sender. */
GermTerm begin_deployment(Lowering *self);
/* The constructor then runs, and sets `has_code` if it leaves any. */
void open_deployment(Lowering *self, GermTerm sender, GermTerm value, Calldata arguments);
void close_deployment(Lowering *self);
/* Returns the head of the loop of transactions. The open program ends before it if the deployment
 * has left no code, unless it may have left other contracts. */
const GermCut *begin_life(Lowering *self, bool leaves_heirs);
/* A dispatcher is a procedure that takes a sender, and chooses and runs a transaction of theirs. */
void end_life(Lowering *self, const GermBuilder *dispatcher);

/* Begins a loop that goes on by choice. */
const GermCut *begin_transactions(Lowering *self, uint32_t flags);
/* Witnesses prefer one of the first `usual` usual senders, or else `likely`. */
GermTerm choose_sender(Lowering *self, int usual, GermTerm likely);
void transact(Lowering *self, const GermBuilder *dispatcher, GermTerm sender);
/* Within a dispatcher: declares its parameter, counts the transaction, and returns the sender. */
GermTerm begin_dispatch(Lowering *self);

GermTerm setting_value(Lowering *self, Setting setting);

#endif
