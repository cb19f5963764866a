/* The state of one lowering, and the means by which all its parts emit statements.
 *
 * Lowering an expression emits its effects and returns a term over variables. Such a term is right
 * only until one of them changes; pin() keeps it for longer. After an error all parts carry on
 * with harmless values, and the program is thrown away. */
#ifndef EVM_EMIT_H
#define EVM_EMIT_H

#include "../chain.h"

/* Bytes in a map, as word.h describes, and how many. */
typedef struct Packet {
  GermTerm words, size;
} Packet;

/* The parts of the world that a contract can notice. A program leaves out the others. A language
 * finds them beforehand, or by drafts: what uses a part also sets its flag. */
typedef struct Needs {
  bool balance, other_balances, destruction;
  bool steps;   /* See steps.h. */
  bool effects; /* A check depends on whether a store or a payment follows. */
  bool settings[SETTING_COUNT];
} Needs;

typedef enum Mode {
  MODE_CODE,
  MODE_ASSERTION, /* In a property nothing wraps, and nothing is emitted. */
  MODE_ENSURES,
  MODE_CONTRACT_INVARIANT,
} Mode;

/* The procedure that is being written. */
typedef struct Output {
  GermBuilder *builder;
  bool is_deployment;
  GermTerm steady[2]; /* Terms that need no pinning in it. */
  GHashTable *tested; /* Optional: collects the checks that it tests. */
} Output;

typedef struct Lowering {
  GermContext *context;
  const Chain *chain;
  const Dialect *dialect;
  const Words *words;
  Hashes *hashes;
  Premises premises;
  GermProgram *program;
  Model *model;
  Globals *globals;
  bool is_exact;
  Needs *needs;
  bool *has_failed;

  /* Each language defines these four types for itself. */
  const struct Contract *contract;
  struct Survey *survey;
  struct Routine *routine; /* The one at hand. */
  struct Front *front;     /* All else. */

  Output out;
  GermSpan span; /* Of the node at hand. */
  Mode mode;
  bool is_old;          /* Within old(...). */
  GArray *conditions;   /* Of the open begin_when() blocks. */
  uint32_t emitted_ifs; /* How many of those have had to be emitted. */

  struct Findings *findings;
  GermBuilder *unmodelled; /* See doubts.h. */
  GHashTable *admitted;    /* The causes for which track is lost. */
  GHashTable *ghosts;      /* Hidden globals by key. */
  GPtrArray *scratch;      /* What is freed with the lowering. */
} Lowering;

#define FORMAT(...) chain_format(self->chain, __VA_ARGS__)

/* The language fills in its own four fields afterwards. */
void lowering_init(Lowering *self, const Chain *chain, Model *model, Needs *needs,
                   bool *has_failed);
void lowering_clear(Lowering *self);
/* Reports an error at the node at hand, unless one has been. */
void lowering_fail(Lowering *self, const char *message);
void *scratch_allocate(Lowering *self, size_t size); /* Zeroed. */

/* The builder, ready for a statement. */
GermBuilder *builder(Lowering *self);
const GermVariable *temporary(Lowering *self, const char *name, GermType type);
const GermVariable *hidden_global(Lowering *self, const char *name, GermType type);
/* The one hidden global that has this key, declared on first use. */
const GermVariable *ghost_global(Lowering *self, const char *key, const char *name, GermType type);
void assign(Lowering *self, const GermVariable *variable, GermTerm term);
/* A term that keeps the present value of this one. */
GermTerm pin(Lowering *self, GermTerm term);
/* Sets a boolean variable if the condition holds, and else leaves it. */
void raise_if(Lowering *self, const GermVariable *flag, GermTerm condition);

/* What is emitted between the two runs only if the condition holds. If that is nothing, so is the
 * block. */
void begin_when(Lowering *self, GermTerm condition);
void end_when(Lowering *self);
void begin_if(Lowering *self, GermTerm condition);
void begin_else(Lowering *self);
void end_block(Lowering *self);
/* A hidden loop over 0 <= index < count. Returns the index, which end_count() takes. */
GermTerm begin_count(Lowering *self, GermTerm count);
void end_count(Lowering *self, GermTerm index);

void jump_if(Lowering *self, GermTerm condition, GermStatementKind kind);
void throw_if(Lowering *self, GermTerm condition);
/* Whether the try that has just ended did so without a throw. */
GermTerm has_succeeded(Lowering *self);
void assume(Lowering *self, GermTerm condition);
void prefer(Lowering *self, GermTerm condition);
#define NOTE(tag, ...) germ_emit_note(builder(self), self->span, tag, GERM_OPERANDS(__VA_ARGS__))
void note_plain(Lowering *self, const char *tag);
GermTerm choose(Lowering *self, Choice choice, const char *name, GermType type);
/* The variable as it is now, or within old(...) as it was on entry. */
GermTerm read_state(Lowering *self, const GermVariable *variable);
void state_assumption(Lowering *self, const char *text);
GermType type_up_to(Lowering *self, GermTerm greatest);

#endif
