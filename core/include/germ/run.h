/* The interpreter: one contract, three uses. It keeps every variable in GERM memory, and tells
 * listeners what happens as a trace of events. */
#ifndef GERM_RUN_H
#define GERM_RUN_H

#include <germ/memory.h>
#include <germ/program.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct GermRun GermRun;

typedef uint32_t GermRunMode;
enum {
  /* One run on constants. Every guard is GERM_TRUE. */
  GERM_RUN_CONCRETE = 0,
  /* All runs within the bounds at once: inputs and choices are symbols, and states merge where
   * paths join. Executing again with larger bounds keeps the symbols, and so the terms, of the
   * part already seen. */
  GERM_RUN_BOUNDED = 1,
  /* All runs, cut at loops. A loop is entered (GERM_EVENT_ARRIVE), forgets the variables that it
   * changes (GERM_EVENT_RESUME), and runs its body once (GERM_EVENT_ARRIVE again). Calls are
   * followed, but for those of a recursive procedure: they arrive at its entry and resume at its
   * exit, and after main its body runs once, from a resumed entry to an arrival at its exit.
   * If assertions hold at all arrivals, given that they hold where resumed, they hold always. */
  GERM_RUN_CUT = 2,
};

/* The memory at one point of a run, with the running procedure's frame. */
typedef struct GermState GermState;

GERM_API GermState *germ_state_copy(const GermState *self); /* O(1). Free before the program. */
GERM_API void germ_state_free(GermState *self);
/* GERM_NO_TERM for another procedure's local. */
GERM_API GermTerm germ_state_value(const GermState *self, const GermVariable *variable);
/* The value of a term over variables, which may use GERM_OP_OLD. Other symbols stay. */
GERM_API GermTerm germ_state_evaluate(const GermState *self, GermTerm term);
GERM_API const GermMemory *germ_state_memory(const GermState *self);
GERM_API const GermProcedure *germ_state_procedure(const GermState *self);
/* False for another procedure's local. */
GERM_API bool germ_state_address(const GermState *self, const GermVariable *variable,
                                 GermAddress *out);

/* Bits, so that a listener can ask for several. */
typedef uint32_t GermEventKind;
enum {
  GERM_EVENT_STEP = 1 << 0,   /* Before each statement. */
  GERM_EVENT_BRANCH = 1 << 1, /* An if, or the loop of `cut`, tests `value`. */
  GERM_EVENT_READ = 1 << 2,   /* An expression reads `variable`, which holds `value`. */
  GERM_EVENT_WRITE = 1 << 3,  /* `variable` has become `value`. */
  GERM_EVENT_CHOOSE = 1 << 4, /* `value` was chosen for `variable`; the write follows. */
  GERM_EVENT_ASSUME = 1 << 5, /* Of the condition `value`, which is not yet in the guard. */
  GERM_EVENT_CHECK = 1 << 6,  /* The enabled `check` fails if guard && !value. */
  /* At `cut`, after its clauses were checked. Of procedures, only recursive ones arrive. */
  GERM_EVENT_ARRIVE = 1 << 7,
  /* Cut runs only. `value` is a new boolean symbol that stands for "the assertion of `cut` holds
   * in `state`". The guard includes it, and the clauses whose failure ends a run. */
  GERM_EVENT_RESUME = 1 << 8,
  GERM_EVENT_CALL = 1 << 9,    /* `state` is the callee's, with its parameters set. */
  GERM_EVENT_RETURN = 1 << 10, /* `state` is still the callee's; `value` is its result. */
  GERM_EVENT_THROW = 1 << 11,  /* Before the memory is put back. */
  GERM_EVENT_NOTE = 1 << 12,   /* Evaluate the statement's arguments in `state`. */
  GERM_EVENT_PREFER = 1 << 13, /* Of the condition `value`. */
  GERM_EVENT_BOUND = 1 << 14,  /* Bounded runs only: those in `guard` are cut off at `cut`. */
  GERM_EVENT_END = 1 << 15,    /* Main has ended, normally or by a throw. */
};

/* Valid during the listener's call. Fields that a kind does not mention are 0. */
typedef struct GermEvent {
  GermEventKind kind;
  GermSpan span;
  const GermStatement *statement; /* Of a clause's check: its loop or call, if there is one. */
  GermTerm guard;                 /* True in just the runs that come here. Never GERM_FALSE. */
  const GermState *state;
  GermTerm value;
  const GermVariable *variable;
  const GermCheck *check;
  GermTerm telling;   /* Of a check: the value of its statement's `telling`, else GERM_TRUE. */
  const GermCut *cut; /* Also set when a check is one of its clauses. */
  uint64_t iteration; /* At a loop's cut: 0 on entry, else how many iterations are done. */
} GermEvent;

/* Returns false to stop the run. */
typedef bool (*GermListener)(void *user, const GermEvent *event);
/* The constant for an input (`choice` is NULL) or a choice; GERM_NO_TERM for its type's zero. A
 * value outside the variable's type blocks the run. */
typedef GermTerm (*GermChooser)(void *user, const GermVariable *variable,
                                const GermStatement *choice);

typedef uint32_t GermOutcome;
enum {
  GERM_OUTCOME_OK = 0,          /* Of a symbolic run: the trace is whole. */
  GERM_OUTCOME_THROW = 1,       /* Main has ended with `thrown` true. */
  GERM_OUTCOME_FAILED = 2,      /* Ended by a check. */
  GERM_OUTCOME_BLOCKED = 3,     /* Ended by an assumption. */
  GERM_OUTCOME_OUT_OF_FUEL = 4, /* Or of stack, or a number grew too large. */
  GERM_OUTCOME_STOPPED = 5,     /* By a listener. */
  GERM_OUTCOME_EXHAUSTED = 6,   /* See germ_context_exhausted(). */
  /* Since 1.1. A block has refused a statement's read or write, in a symbolic run on any path. The
   * context's error gives the place and germ_run_refusal(). */
  GERM_OUTCOME_REFUSED = 7,
};

/* NULL unless the program is finished. */
GERM_API GermRun *germ_run_new(const GermProgram *program, GermRunMode mode);
GERM_API void germ_run_free(GermRun *self);
/* Adds a listener for the given kinds. */
GERM_API void germ_run_listen(GermRun *self, GermEventKind kinds, GermListener listener,
                              void *user);
/* With no chooser, all is zero. In a symbolic run it is asked only for inputs, and GERM_NO_TERM
 * keeps the symbol. */
GERM_API void germ_run_set_chooser(GermRun *self, GermChooser chooser, void *user);
/* One unit pays for a loop iteration or a call. The default is no limit. */
GERM_API void germ_run_set_fuel(GermRun *self, uint64_t fuel);
/* The largest product that a run computes. The default is 2^24 bits. */
GERM_API void germ_run_set_number_limit(GermRun *self, uint32_t bits);
/* For bounded runs: iterations of a loop, which is also the depth of a recursion; transactions;
 * and callbacks within one call, one fewer at each further depth. */
GERM_API void germ_run_set_bounds(GermRun *self, uint64_t iterations, uint64_t transactions,
                                  uint64_t callbacks);

/* Runs from the start; may be repeated. */
GERM_API GermOutcome germ_run_execute(GermRun *self);
/* Where the last execution ended; NULL before the first. */
GERM_API const GermState *germ_run_state(const GermRun *self);
GERM_API const GermCheck *germ_run_failed_check(const GermRun *self); /* That ended it, or NULL. */
/* Since 1.1. Who was refused which variable, if that ended it; else NULL. It is the program's. */
GERM_API const char *germ_run_refusal(const GermRun *self);
GERM_API GermSpan germ_run_last_span(const GermRun *self);
GERM_API uint64_t germ_run_fuel_used(const GermRun *self);

/* For a listener of a concrete run: overwrites a variable, to explore from a state that the
 * program may never reach. False if the variable is out of reach or the value not of its type. */
GERM_API bool germ_run_overwrite(GermRun *self, const GermVariable *variable, GermTerm constant);

#ifdef __cplusplus
}
#endif

#endif
