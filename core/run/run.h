/* Inside a run.
 *
 * One path is live: `state` under `guard`, about to perform `next`. Where a condition is no
 * constant, the path splits and one part is parked at the instruction where it goes on. Paths only
 * wait ahead of the live one, and merge into it when it gets there. A concrete run is the case in
 * which nothing ever splits. */
#ifndef CORE_RUN_RUN_H
#define CORE_RUN_RUN_H

#include "code.h"
#include "facts.h"
#include "state.h"

enum { OUTCOME_PENDING = 100, TICKS_PER_POLL = 1024 };

typedef struct Listener {
  GermEventKind kinds;
  GermListener call;
  void *user;
} Listener;

typedef struct LoopCount {
  uint64_t begun;   /* Iterations. */
  uint64_t charged; /* Those that count against the bound. */
} LoopCount;

/* One call of a procedure. */
typedef struct Activation {
  const Instruction *call; /* NULL at the root. */
  uint32_t first_loop;     /* In `loop_counts`. */
  uint32_t transaction_loops;
  uint64_t place; /* Names the chain of calls and iterations that led here. */
} Activation;

/* A call or a try under way. No parked path outlives its scope. */
typedef struct Scope {
  const Instruction *end;
  uint32_t first_parked;
  /* Of a call: what to go back to. */
  Activation caller;
  const GermProcedure *procedure;
  uint32_t frame;
  /* The caller's `entry`, or the memory that a throw puts back. */
  GermMemory *memory;
  /* Of a try. */
  uint32_t first_thrown;
  GermTerm guard;
  uint64_t losses;
} Scope;

struct GermRun {
  GermState state;
  GermTerm guard; /* GERM_FALSE if the live path has ended. */
  const Instruction *current, *next;
  const Instruction *next_join; /* Where the scope's nearest parked path waits, or NULL. */
  GermEventKind wanted;
  GermOutcome outcome;
  LoopCount *loops; /* The activation's. */
  uint64_t fuel, fuel_used, ticks;

  GermContext *context;
  const Code *code;
  GermRunMode mode;
  GArray *listeners;
  GermChooser chooser;
  void *chooser_user;
  uint32_t number_limit;
  uint64_t iteration_bound, transaction_bound, callback_bound;

  Activation activation;
  GArray *scopes, *loop_counts;
  GArray *parked;  /* Within a scope, the nearest last. */
  GArray *thrown;  /* The guards of the paths on their way to the end of a try. */
  GArray *carried; /* For each of those, the values of the lasting variables. */
  uint32_t *depth; /* Activations, by procedure. */
  uint64_t losses; /* How often runs have dropped out, by an assumption or otherwise. */
  Facts facts;
  TermTable places, symbols; /* Kept from one execution to the next. */
  const GermCheck *failed_check;
  const char *refusal;
  GermSpan last_span;
};

/* run.c */
void run_stop(GermRun *self, GermOutcome outcome); /* The first outcome stands. */
/* Fills in what the current instruction and the live path say, and tells the listeners. */
void run_tell(GermRun *self, GermEvent event);
#define TELL(self, event_kind, ...)                                                                \
  do {                                                                                             \
    if (G_UNLIKELY((self)->wanted & GERM_EVENT_##event_kind))                                      \
      run_tell(self, (GermEvent){.kind = GERM_EVENT_##event_kind, __VA_ARGS__});                   \
  } while (0)
void run_poll(GermRun *self);
void run_refuse(GermRun *self, const char *refusal);
/* Asks the chooser, and blocks the run if its answer is not of the variable's type. */
GermTerm run_choose(GermRun *self, const GermVariable *variable, const GermStatement *choice);

/* Counts work, and now and then looks at the context's limits. */
static inline void run_tick(GermRun *self, uint64_t work) {
  self->ticks += work;
  if (self->ticks >= TICKS_PER_POLL)
    run_poll(self);
}

static inline void run_spend_fuel(GermRun *self) {
  if (self->fuel_used == self->fuel)
    run_stop(self, GERM_OUTCOME_OUT_OF_FUEL);
  else
    self->fuel_used++;
  run_tick(self, 1);
}

static inline Scope *run_scope(const GermRun *self) {
  return &g_array_index(self->scopes, Scope, self->scopes->len - 1);
}

/* execute.c */
void run_instructions(GermRun *self); /* Until there is an outcome. */

/* sprint.c */
bool sprint_allowed(const GermRun *self);
/* Advances `next` past the instructions that need no more than machine arithmetic. */
void sprint(GermRun *self);

/* paths.c */
GArray *paths_new(void);
void paths_clear(GermRun *self);
void paths_find_next_join(GermRun *self);
void paths_join(GermRun *self);
/* Merges a path, whose memory it takes over, into the live one. */
void path_absorb(GermRun *self, GermMemory *memory, GermTerm guard);
/* The runs in which `condition` is false go on at `target`. */
void path_split(GermRun *self, GermTerm condition, const Instruction *target);
void path_jump(GermRun *self, const Instruction *target);
/* The runs in which `condition` is false end. */
void path_narrow(GermRun *self, GermTerm condition);
/* Turns to the next path that waits, or to the end of the scope. */
void path_end(GermRun *self);

/* scopes.c */
void scopes_clear(GermRun *self);
/* Starts in a procedure that nothing has called, once the globals are written. */
void scope_begin_root(GermRun *self, const GermProcedure *procedure);
void scope_call(GermRun *self, const Instruction *call);
void scope_leave(GermRun *self);
void scope_try(GermRun *self, const Instruction *end);
void scope_end_try(GermRun *self);
/* The runs in which `condition` is true throw. */
void scope_throw(GermRun *self, GermTerm condition);

/* lasting.c */
void lasting_carry(GermRun *self); /* For a throw of the live path. */
/* Takes what the last throw carries, and writes it in the runs in which `unless` is false. */
void lasting_deliver(GermRun *self, GermState *into, GermTerm unless);

/* unknowns.c */
/* Names the current instruction in the current iteration and call. */
uint64_t run_place(GermRun *self);
/* The symbol for a value that `variable` gets here. Each execution finds the same one. */
GermTerm run_unknown(GermRun *self, const GermVariable *variable);

/* cut.c */
/* What a cut run does once it has arrived. */
void cut_continue(GermRun *self, const GermCut *cut, uint64_t iteration);
/* Makes a root scope stand for every call of its procedure. */
void cut_generalise_entry(GermRun *self);

#endif
