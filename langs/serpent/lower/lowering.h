/* What Serpent adds to the state of a lowering, and the values that its expressions have. */
#ifndef SERPENT_LOWERING_H
#define SERPENT_LOWERING_H

#include "../read/contract.h"
#include "evm/lower/emit.h"
#include "survey.h"

/* A list of the operations that went into a value, each with the condition under which it has gone
 * wrong: a sum has wrapped around, or a `send` has failed. */
typedef struct Mishap {
  const Node *operation;
  GermTerm happened;
  const struct Mishap *next;
} Mishap;

typedef struct Value {
  GermTerm term;  /* GERM_NO_TERM if the node has no value. */
  GermTerm truth; /* Optional: a simpler way to say that it is not 0. */
  const Mishap *wraps, *sends;
  GermTerm ideal; /* Optional, with `wraps`: what it would be if none of them had wrapped. */
  bool is_folded; /* The compiler works it out beforehand, and so keeps no variable for it. */
} Value;

/* A routine's memory, as regions.h describes it. Each variable is declared on first use. */
typedef struct Memory {
  const GermVariable *heap, *size; /* The latter in words. */
  const GermVariable *frame, *frame_written;
  const GermVariable *arguments, *arguments_at;
  GPtrArray *unseen;         /* The keys of the buffers made since the source last used memory. */
  const struct Buffer *open; /* The innermost that is still being filled. */
  uint32_t buffers;
  bool was_read, is_used_in_loop; /* So far in the source. */
} Memory;

/* All the code that one kind of call runs: `shared`, `any`, a function or none, and `finally`; or
 * `shared` and `init`. Like those parts, it has one set of locals. */
typedef struct Routine {
  const char *name;
  const Function *function; /* NULL for the routine of an unknown selector. */
  uint32_t index;           /* Of the function; the number of functions stands for none. */
  GermBuilder *builder;
  const GermVariable *sender, *value, *result;
  const GermVariable *sequence, *sequence_length; /* What is returned, as `ensures` sees it. */
  const GermVariable **arguments;                 /* The words that follow the selector. */
  const GermVariable *calldata, *calldata_size;   /* NULL unless the routine needs them. */
  GArray *wrapped_arguments;                      /* See overflow.c. */
  GHashTable *locals;                             /* From a name to its Local. */
  GHashTable *shadows;                            /* Hidden locals by key. */
  GHashTable *checks;                             /* Those that it tests. */
  GermBuilder *unmodelled;                        /* Fails them; declared on first use. */
  struct Scope *scope;                            /* The innermost. */
  uint32_t open_loops, throws;                    /* The latter so far in the source. */
  Memory memory;
  struct Routine *frugal;          /* Its copy for calls with little gas, if any; see effects.h. */
  bool is_frugal;                  /* It is such a copy. */
  bool is_exposed;                 /* A callback can have come before the statement at hand. */
  bool is_deployment, in_function; /* The latter: not in `shared`, `any` or `finally`. */
} Routine;

typedef struct Front {
  Forest *forest;
  Routine *routines; /* The functions', then the one for other selectors, then the deployment. */
  GermBuilder *transact, *transact_frugally; /* The latter may be NULL. */
  GPtrArray *ghosts;                         /* See ghosts.h. */
  GHashTable *checks_by_operand;

  const struct Bound *bound; /* The names of the enclosing forall(...). */
  bool is_in_wide_forall;    /* One with more keys than a run could try. */
  bool is_in_constant;       /* Within the definition of a top-level name. */
  const char *part;          /* A name for the part of the source at hand; see frame.h. */
  const Node *lone;          /* The one statement of a function without parameters. */
  uint32_t fresh_names;      /* That the part has used. */
  uint32_t assignment_depth; /* How many right sides of assignments to locals lie around. */
  GPtrArray *known;          /* Keys of what holds on every path to here; see flow.h. */
  GHashTable *is_known;
  uint64_t visits;
  bool has_ended; /* No path comes here. */
} Front;

#define FAIL(node, ...) forest_fail(self->front->forest, (node)->span, __VA_ARGS__)
#define TEXT(node) node_text(self->front->forest, node)
#define NO_VALUE ((Value){.term = GERM_NO_TERM})

Value value_of(GermTerm term);
Value value_of_truth(Lowering *self, GermTerm condition);
GermTerm truth_of(Lowering *self, Value value);
Value pin_value(Lowering *self, Value value);

void enter_routine(Lowering *self, Routine *routine);
/* Makes the node's span the current one, and returns the one to put back. */
GermSpan enter_node(Lowering *self, const Node *node);
/* The one hidden variable, of the routine or of the program, that has this key. */
const GermVariable *shadow(Lowering *self, bool is_global, const char *key, const char *name,
                           GermType type);

const Mishap *mishaps_with(Lowering *self, const Mishap *rest, const Node *operation,
                           GermTerm happened);
const Mishap *mishaps_joined(Lowering *self, const Mishap *first, const Mishap *second);
const Mishap *mishaps_when(Lowering *self, GermTerm condition, const Mishap *mishaps);
GermTerm mishap_of(Lowering *self, const Mishap *mishaps, const Node *operation);

GermTerm is_self_call(Lowering *self);
/* Facts of the routine at hand. */
void routine_note(Lowering *self, Fact fact);
bool routine_has(const Lowering *self, Fact fact);

#endif
