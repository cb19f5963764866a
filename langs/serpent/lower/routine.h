/* Routines as procedures: their parameters, their bodies, and calls of them. */
#ifndef SERPENT_ROUTINE_H
#define SERPENT_ROUTINE_H

#include "lowering.h"

typedef struct Call {
  const Routine *routine;
  GermTerm sender, value;
  const Value *words; /* One for each of the function's parameters. */
  Packet calldata;    /* With the selector, as CHOICE_CALLDATA describes. */
} Call;

/* Its name, function and kind must be set. */
void routine_declare(Lowering *self, Routine *routine);
void routine_lower(Lowering *self, Routine *routine);
void routine_clear(Routine *routine);
uint32_t routine_word_count(const Routine *routine);

/* What the current function's parameter is bound to, given the word that was passed for it. */
GermTerm routine_argument(Lowering *self, uint32_t index, GermTerm word);

Packet with_selector(Lowering *self, Packet arguments, const Signature *signature);
void emit_call(Lowering *self, const Call *call, const GermVariable *result /* or NULL */);

#endif
