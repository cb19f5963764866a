/* The program's procedures. Each is declared when it is first asked for, and written later, so only
 * what a contract can run is lowered, once for each contract and licence that it runs with. */
#ifndef SOLIDITY_ROUTINES_H
#define SOLIDITY_ROUTINES_H

#include "locals.h"

typedef Value (*Outlined)(Lowering *self, const Value *arguments);

typedef struct Routine {
  /* What it is. Routines that agree in all of these are the same. */
  const char *role, *name;
  const Node *node;
  uint32_t variant;
  const Type *inputs, *outputs; /* Tuples; NULL for empty ones. */
  const Instance *instance;
  Licence licence;

  void (*write)(Lowering *self); /* Emits the body of the routine at hand. */
  Outlined outlined;
  const Node *code; /* Its file says which ABI coder counts. */
  /* Optional: the declarations that the inputs and outputs are. Items may be NULL. */
  const Node **input_names, **output_names;

  GermBuilder *builder;
  Local *parameters, *results;
  const Value *carried;   /* In the IR pipeline, the results that each `_` starts from. */
  GHashTable *locals;     /* From a declaration to its Local. */
  GHashTable *yul_locals; /* From a name to its variable. */
} Routine;

const Routine *routine_for(Lowering *self, Routine draft);
/* The same, with the instance and the licence of the routine at hand. */
const Routine *routine_beside(Lowering *self, Routine draft);
void routine_free(gpointer routine);
void enter_routine(Lowering *self, Routine *routine);
void write_routines(Lowering *self);

/* Converts the arguments, and returns the tuple of results. */
Value call_routine(Lowering *self, const Routine *routine, const Value *arguments);
/* The same for a routine within the call at hand, which ends if that one halts. */
Value call_within(Lowering *self, const Routine *routine, const Value *arguments);
/* Emits the operation here, unless its first argument has a recursive type and so needs a routine.
 */
Value call_outlined(Lowering *self, const char *name, Outlined operation, const Value *arguments,
                    size_t count, const Type *result);

#endif
