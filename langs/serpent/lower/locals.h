/* A routine's named variables. One whose address is taken lives in memory. */
#ifndef SERPENT_LOCALS_H
#define SERPENT_LOCALS_H

#include "lowering.h"

typedef struct Local Local;

/* Names a routine's local in the survey. */
const char *local_key(Lowering *self, const Routine *routine, const char *name);
/* Makes a parameter of the procedure the local of that name. */
void local_adopt(Lowering *self, const char *name, const GermVariable *parameter);

/* Declares the locals that a loop assigns, so that its invariant can speak of them. */
void local_declare_all(Lowering *self, const Node *loop);

Value local_read(Lowering *self, const Node *name);
void local_write(Lowering *self, const Node *name, Value value);
GermTerm local_address(Lowering *self, const Node *name);
/* Lowers what is about to be assigned to the local, or bound to its name by `with`. */
Value local_lower_source(Lowering *self, const Node *name, const Node *source, bool is_scoped);
/* A key that changes with each assignment in the source. */
const char *local_version(Lowering *self, const Node *name);
/* A name that stands alone as a statement, such as `throw`. */
void local_mention(Lowering *self, const Node *name);

/* For `with`: starts a new local, and returns the one that it hides for local_end_scope(). */
Local *local_begin_scope(Lowering *self, const Node *name, Value value);
void local_end_scope(Lowering *self, const Node *name, Local *hidden);

#endif
