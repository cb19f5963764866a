/* The ways in which a call ends, and the data that it leaves for its caller. */
#ifndef SOLIDITY_REVERTS_H
#define SOLIDITY_REVERTS_H

#include "lowering.h"

typedef enum Panic {
  PANIC_ASSERT = 0x01,
  PANIC_OVERFLOW = 0x11,
  PANIC_DIVISION = 0x12,
  PANIC_ENUM = 0x21,
  PANIC_STORED_BYTES = 0x22,
  PANIC_EMPTY = 0x31,
  PANIC_BOUNDS = 0x32,
  PANIC_MEMORY = 0x41,
  PANIC_FUNCTION = 0x51,
} Panic;
enum { PANIC_SELECTOR = 0x4e487b71, ERROR_SELECTOR = 0x08c379a0 };
/* The bytes of memory that are in use besides the items of an array that is the first object. */
enum { PANIC_MARGIN = 0x80 + 0x20 };

/* What the last call that ended has left. */
Bytes returned_data(Lowering *self);
void set_output(Lowering *self, Bytes bytes);
/* If not, reverts leave no data, and whoever asks for it gets any. */
bool tracks_revert_data(const Lowering *self);

void revert_with(Lowering *self, Bytes data);
void revert_if(Lowering *self, GermTerm condition); /* With no data. */
void revert_with_error(Lowering *self, uint32_t selector, Value arguments);
void panic_if(Lowering *self, GermTerm condition, Panic code);
/* An enum is out of range. The compiler's code panics only once it is used, which is not followed.
 */
void reject_enum_if(Lowering *self, GermTerm condition);
/* Ends the call, from within any function. */
void halt_with(Lowering *self, Bytes output);
/* The code at hand changes state, which a stipend or a static call may forbid. */
void require_licence(Lowering *self, Licence least);

#endif
