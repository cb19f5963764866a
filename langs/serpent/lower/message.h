/* A message call, to this contract or another account. It never throws in the caller. */
#ifndef SERPENT_MESSAGE_H
#define SERPENT_MESSAGE_H

#include "lowering.h"

/* All terms are pinned. */
typedef struct Message {
  GermTerm to, value;
  GermTerm gas;               /* GERM_NO_TERM for all that is left. */
  const Signature *signature; /* NULL for a `send` or a raw call. */
  const Value *arguments; /* As many as the signature has; the last may be missing, and are 0. */
  uint32_t count;
  const Packet *raw; /* The calldata of a raw call. */
  GermTerm room;     /* How many bytes of the output the caller takes. */
  bool wants_packet; /* Else only its first word. */
} Message;

typedef struct Answer {
  GermTerm succeeded, is_own;
  GermTerm size; /* Of the output; 0 after a failure. */
  Value first_word;
  GermTerm words; /* If the packet was wanted. */
} Answer;

Answer emit_message(Lowering *self, const Message *message);
/* Throws unless the balance covers the amount. */
void require_funds(Lowering *self, GermTerm amount);
void pay_out(Lowering *self, GermTerm to, GermTerm amount);
/* Only the exact program follows other accounts. */
void credit_account(Lowering *self, GermTerm account, GermTerm amount);

#endif
