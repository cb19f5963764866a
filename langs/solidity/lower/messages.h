/* Message calls, to known code or to any other account. They never throw in the caller, unless it
 * may not send ether, and they leave their output as returned_data(). */
#ifndef SOLIDITY_MESSAGES_H
#define SOLIDITY_MESSAGES_H

#include "lowering.h"

typedef enum CallKind { CALL_PLAIN, CALL_STATIC, CALL_DELEGATE } CallKind;

/* All terms but the data are pinned. */
typedef struct Message {
  CallKind kind;
  GermTerm to, value;
  GermTerm gas; /* GERM_NO_TERM for all that is left. */
  Bytes data;
  GermTerm expected; /* The size of reply that a witness should have. */
  bool is_payment;   /* By `send` or `transfer`, and so with just the stipend. */
} Message;

/* Both return whether the call has succeeded. */
GermTerm send_message(Lowering *self, const Message *message);
GermTerm call_library(Lowering *self, const Node *function, Bytes data);

/* Between the two, a callee runs that may throw. Its caller's frame is kept. */
const GermTerm *begin_message(Lowering *self, GermTerm to, GermTerm value);
GermTerm end_message(Lowering *self, const GermTerm *frame);

/* For strangers.c. */

enum { AMPLE_GAS = 900000 };

/* A message with its data as the callee gets it, pinned. */
typedef struct Delivery {
  const Message *message;
  Packet calldata;
  GermTerm selector; /* A constant if the sender's code says it. */
  GermTerm sender;
} Delivery;

/* Whether it has no more gas than a stipend. */
GermTerm is_frugal(Lowering *self, const Message *message);
/* Throws if the account refuses. */
void deliver_to_stranger(Lowering *self, const Delivery *delivery);

#endif
