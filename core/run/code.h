/* Procedures as flat lists of instructions, so that the interpreter needs no C stack.
 *
 *   procedure:  clauses ARRIVE  body  clauses ARRIVE  LEAVE      (it arrives only if recursive)
 *   if:         BRANCH body JUMP otherwise
 *   loop:       ENTER  clauses ARRIVE  prelude  TEST  body  latch  JUMP
 *   try:        TRY body END_TRY
 *
 * Only the JUMP that ends a loop goes backward. */
#ifndef CORE_RUN_CODE_H
#define CORE_RUN_CODE_H

#include "expression.h"

typedef enum Opcode {
  DO_ASSIGN,
  DO_CHOOSE,
  DO_ASSUME,
  DO_CHECK,
  DO_PREFER,
  DO_NOTE,
  DO_BRANCH,
  DO_JUMP,
  DO_ENTER,
  DO_ARRIVE,
  DO_TEST,
  DO_CALL,
  DO_LEAVE,
  DO_THROW,
  DO_TRY,
  DO_END_TRY,
  DO_REFUSE, /* Stands before an instruction whose access the memory would refuse. */
} Opcode;

typedef struct Loop {
  const struct Loop *outer;
  uint32_t number;            /* In its procedure. */
  uint32_t transaction_loops; /* Of this and the outer ones. */
} Loop;

typedef struct Instruction {
  Opcode opcode;
  bool begins_statement;
  bool plain; /* A test, or an assignment to a normal block, with only arithmetic in it. */
  Expression expression;
  const struct Instruction *target; /* Where to jump, or the END_TRY. */
  GermValue block;                  /* What an assignment writes, but for the payload. */
  Location location;
  GermAccessor who; /* Writes it. */
  const Loop *loop; /* The innermost around it. */
  const GermStatement *statement;
  const GermCheck *check;
  const GermCut *cut;
  const Expression *extras; /* A call's arguments, or a check's `telling`. */
  const char *refusal;
  GermSpan span;
} Instruction;

typedef struct Routine {
  Instruction *first;
  const Instruction *body, *leave;
  uint32_t loop_count;
} Routine;

typedef struct Code {
  Routine *routines; /* By procedure. */
  bool uses_old, refuses;
} Code;

/* Compiles a finished program on first use. The code belongs to the program. */
const Code *code_of(const GermProgram *program);

#endif
