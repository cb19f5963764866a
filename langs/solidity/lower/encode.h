/* Encoding the ABI. Each value goes as its own type, from wherever it lies. */
#ifndef SOLIDITY_ENCODE_H
#define SOLIDITY_ENCODE_H

#include "lowering.h"

/* The tuple, made ready to go as the types of another. Nothing is copied. */
Value as_arguments(Lowering *self, Value tuple, const Type *types);
/* The result is padded, and has the origin 0. */
Bytes encode_tuple(Lowering *self, Value tuple);
Bytes encode_packed(Lowering *self, Value tuple);

#endif
