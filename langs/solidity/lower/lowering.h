/* What Solidity adds to the state of a lowering, and the values that its expressions have. */
#ifndef SOLIDITY_LOWERING_H
#define SOLIDITY_LOWERING_H

#include "../survey/slots.h"
#include "evm/lower/doubts.h"

/* `size` bytes of a map of words, from its byte `origin` on. */
typedef struct Bytes {
  GermTerm words, origin, size;
  bool is_padded; /* All other bytes of the map are 0. */
} Bytes;

typedef struct Value {
  const Type *type;
  /* A value type's own number or truth, where fixed bytes count as a number of their size and an
   * external function is its address and then its selector. Else a pointer into memory, or a
   * position in calldata. */
  GermTerm term;
  GermTerm length; /* Of bytes or a dynamic array in calldata. */
  const Bytes
      *bytes; /* Of a literal, or of new bytes, which are not in memory yet if `term` is 0. */
  const struct Place *place; /* Of a reference to storage. */
  const struct Value *parts; /* Of a tuple. One that is left out has no type. */
} Value;

/* What the code of a call may do. Each has its own copy of the code. */
typedef enum Licence {
  MAY_WRITE,
  ON_STIPEND,
  ONLY_READS,
  LOOKS_ON /* Only reads, within a callback of the open program. */
} Licence;

/* What each call has for itself. A caller keeps these while its callee runs. */
typedef enum FramePart {
  FRAME_SENDER,
  FRAME_VALUE,
  FRAME_THIS,
  FRAME_CODE, /* The account whose immutables count. */
  FRAME_CALLDATA,
  FRAME_CALLDATA_SIZE,
  FRAME_MEMORY, /* See memory.h for these five. */
  FRAME_LENGTHS,
  FRAME_POINTERS,
  FRAME_FREE,
  FRAME_DISTURBED,
  FRAME_HALTED,  /* The call has ended, and its functions are still returning. */
  FRAME_NESTING, /* How many functions are running, and about how much of the stack they take. */
  FRAME_STACK,
  FRAME_PARTS,
} FramePart;

typedef struct Front {
  const Project *project;
  GermTerm key;              /* The symbol that all tabulations bind. */
  GHashTable *owners;        /* The program's number for each contract. */
  GHashTable *yul_functions; /* From a call in assembly to its definition. */
  const GermIntrinsic *block_hashes;
  uint64_t visits;
  uint32_t depth;

  /* Of the deployed contract at hand. */
  const GermVariable *frame[FRAME_PARTS]; /* NULL where it is not needed. */
  GHashTable *routines;
  GPtrArray *unwritten;

  /* Of the statement at hand. */
  bool is_unchecked;
  const Node *discarded; /* The expression whose value nothing takes. */
} Front;

#define PROJECT (self->front->project)
#define TYPE_OF(node) type_of(PROJECT, node)
#define UINT type_named(PROJECT, "t_uint256")
#define FRAME(part) (self->front->frame[FRAME_##part])
#define INSTANCE (self->routine->instance)
#define USES_IR build_uses_ir(PROJECT->build)

/* Makes the node's span the current one, and returns the one for leave_node(). */
GermSpan enter_node(Lowering *self, const Node *node);
void leave_node(Lowering *self, GermSpan outer);
/* Counts work towards the limit of a program's size. False once the lowering has failed. */
bool may_go_on(Lowering *self);

/* For what solc has made sure of, but a damaged build-info file may lack. Fails unless it holds. */
bool is_intact(Lowering *self, bool holds);
void warn(Lowering *self, const char *message);
/* Past this point the model does not know what the contract does. */
void lose_track_if(Lowering *self, GermTerm condition, const char *cause);
/* The same for something, such as "`codecopy`", that is not modelled at all. Returns any value. */
Value unsupported(Lowering *self, const char *what, const Type *type);
/* In the exact program: a run that comes here may lack gas, and goes no further. */
void exhaust_if(Lowering *self, GermTerm condition, const char *cause);

/* `base` with `body` at each from <= key < until. */
GermTerm tabulate(Lowering *self, GermTerm from, GermTerm until, GermTerm body, GermTerm base);
GermTerm in_bytes(Lowering *self, GermTerm words);
GermTerm in_words(Lowering *self, GermTerm bytes); /* Rounds down. */
/* Whether the integer is past what solc's code takes as a size: 2^64 - 1. */
GermTerm is_huge(Lowering *self, GermTerm size);

#endif
