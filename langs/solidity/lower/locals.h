/* Local variables, parameters and results. */
#ifndef SOLIDITY_LOCALS_H
#define SOLIDITY_LOCALS_H

#include "values.h"

typedef struct Local {
  const Type *type;
  const Node *declaration; /* NULL if the source has no name for it. */
  size_t count;
  const GermVariable *terms[MAX_TERMS];
  const GermVariable *word; /* If assembly assigns to a narrow type: all that it has written. */
} Local;

typedef enum Role { ROLE_LOCAL, ROLE_PARAMETER, ROLE_RESULT } Role;

Local local_declare(Lowering *self, GermBuilder *procedure, Role role, const Type *type,
                    const Node *declaration);
/* Makes it what its declaration means in the routine at hand. */
void local_bind(Lowering *self, Local local);
/* Declares, binds and sets one. */
void local_define(Lowering *self, const Node *declaration, Value value);
void local_end_scope(Lowering *self, const Node *declaration);
/* NULL unless it is bound. */
const Local *local_for(Lowering *self, const Node *declaration);

Value local_read(Lowering *self, const Local *local);
void local_write(Lowering *self, const Local *local, Value value); /* Converts it. */

#endif
