/* What can be assigned to: a variable, or a part of an object in memory or in storage. */
#ifndef SOLIDITY_LVALUES_H
#define SOLIDITY_LVALUES_H

#include "locals.h"
#include "places.h"

typedef enum LvalueKind {
  LVALUE_NONE, /* Left out of a tuple. */
  LVALUE_LOCAL,
  LVALUE_STORAGE,
  LVALUE_MEMORY, /* Word `index` of `whole`. */
  LVALUE_BYTE,   /* Byte `index` of `whole`, in memory or in storage. */
  LVALUE_TUPLE,
} LvalueKind;

typedef struct Lvalue {
  LvalueKind kind;
  const Type *type;
  const Local *local;
  const Place *place;
  Value whole;
  GermTerm index;
  GermTerm length; /* Of bytes in storage, as it was when the byte was pinned. */
  const struct Lvalue *parts;
  size_t count;
} Lvalue;

/* The parts of a tuple come pinned. */
Lvalue lower_lvalue(Lowering *self, const Node *node);
Value lvalue_read(Lowering *self, Lvalue lvalue);
void lvalue_write(Lowering *self, Lvalue lvalue, Value value);
Lvalue pin_lvalue(Lowering *self, Lvalue lvalue);
void require_in_bounds(Lowering *self, GermTerm index, GermTerm length);

#endif
