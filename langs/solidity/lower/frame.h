/* What each call has for itself: who made it, with what, and its memory. */
#ifndef SOLIDITY_FRAME_H
#define SOLIDITY_FRAME_H

#include "lowering.h"

void frame_declare(Lowering *self);

typedef struct Call {
  GermTerm sender, value;
  GermTerm account, code; /* Whose storage it uses, and whose code runs. */
  Packet calldata;
} Call;

/* The call's terms must not read the frame, unless they keep a part as it is. */
void frame_enter(Lowering *self, const Call *call);
/* Returns the terms for frame_restore(). */
const GermTerm *frame_save(Lowering *self);
void frame_restore(Lowering *self, const GermTerm *saved);

GermTerm this_address(Lowering *self);
GermTerm code_address(Lowering *self);

#endif
