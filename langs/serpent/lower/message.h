/* A message call, to this contract or another account. It never throws in the caller. */
#ifndef SERPENT_MESSAGE_H
#define SERPENT_MESSAGE_H

#include "evm/lower/strangers.h"
#include "packing.h"

/* All terms are pinned. */
typedef struct Message {
  GermTerm to, value;
  GermTerm gas;           /* GERM_NO_TERM for all that is left. */
  const Packing *packing; /* NULL for a `send` or a raw call. */
  const Packet *raw;      /* The calldata of a raw call. */
  GermTerm room;          /* How many bytes of the output the caller takes. */
  bool wants_packet;      /* Else only its first word. */
} Message;

typedef struct Answer {
  GermTerm succeeded, is_own;
  GermTerm size; /* Of the output, which another account may give even as it fails. */
  Value first_word;
  GermTerm words; /* If the packet was wanted. */
} Answer;

Answer emit_message(Lowering *self, const Message *message);

/* For the two kinds of callee, in self_call.c and callee.c. */

/* Where the callee leaves its output. */
typedef struct Inbox {
  const GermVariable *size, *first_word, *words;
} Inbox;

/* These two throw if the call fails. The first returns what may have wrapped in the first word. */
const Mishap *call_self(Lowering *self, const Message *message, const Inbox *inbox);
void call_other(Lowering *self, const Message *message);
void receive_reply(Lowering *self, const Message *message, const Inbox *inbox);
/* Gas is not counted, so a run in which code gets little of it is in doubt. */
void doubt_gas(Lowering *self, const Message *message);

#endif
