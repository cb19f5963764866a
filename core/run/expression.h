/* A program's term, laid out to be evaluated in two straight passes: read the variables, then apply
 * the operators. Each step keeps its latest value, where later steps find it. */
#ifndef CORE_RUN_EXPRESSION_H
#define CORE_RUN_EXPRESSION_H

#include "state.h"

typedef struct Load {
  GermTerm value;
  Location location;
  const GermVariable *variable;
  GermAccessor who;
} Load;

typedef struct Operation {
  GermTerm value;
  GermTerm term;
  GermOp op;                    /* GERM_OP_NONE unless there are one or two operands. */
  const GermTerm *left, *right; /* The first and last operand; with no `op`, both `term`. */
  /* NULL for what a state evaluates whole: a special variable, an old value, a binder. */
  const GermTerm **operands;
} Operation;

typedef struct Expression {
  const GermTerm *result;
  Load *loads, *loads_end;
  Operation *operations, *operations_end;
  GermTerm term; /* GERM_NO_TERM, with all else 0, if there is no expression. */
} Expression;

/* It reads on behalf of `owner`. The parts belong to the program. */
Expression expression_compile(GermProgram *program, GermTerm term, uint32_t owner);

#endif
