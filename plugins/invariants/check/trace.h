/* The cut trace of a program, kept as the obligations that a proof has to meet. */
#ifndef INVARIANTS_TRACE_H
#define INVARIANTS_TRACE_H

#include "terms.h"

#include <germ/run.h>

/* Where the trace goes on from any state in which the assertion of `cut` holds. */
typedef struct Resumption {
  const GermCut *cut;
  GermState *state;
  GermTerm guard;
  GermTerm holds;        /* The symbol that stands for the assertion in guards. */
  guint next_obligation; /* The position of the first that comes after it. */
} Resumption;

/* Under `guard`, either `check` must find `value` true, or, with no check, the assertion of `cut`
 * must hold in `state`. A check has a cut too if it is one of that cut's clauses. */
typedef struct Obligation {
  GermTerm guard;
  const GermCheck *check;
  GermTerm value;
  const GermCut *cut;
  GermState *state;
  bool on_entry;       /* To a loop, as opposed to after an iteration. */
  GPtrArray *premises; /* See trace_premises(). */
} Obligation;

typedef struct Trace {
  const GermProgram *program;
  GermContext *context;
  GPtrArray *resumptions, *obligations;
  GPtrArray *arrivals, *tests;  /* The obligations again, in a list for each cut and each check. */
  Terms choices, choice_guards; /* Side by side, in the order of execution. */
  bool has_transactions;
} Trace;

/* NULL if a limit keeps the trace from being whole. */
Trace *trace_new(const GermProgram *program);
void trace_free(Trace *self);

const GPtrArray *trace_arrivals(const Trace *self, const GermCut *cut);
const GPtrArray *trace_tests(const Trace *self, const GermCheck *check);
/* The resumptions that the obligation's guard speaks of, in the order of execution. */
const GPtrArray *trace_premises(const Trace *self, Obligation *obligation);

/* What the obligation demands: its check's value, or else `assertion` in its state. */
GermTerm obligation_goal(const Obligation *self, GermTerm assertion);

/* A condition that cannot hold if `goal` follows from the obligation's guard and from
 * `assertions`, which has one for each cut. */
GermTerm trace_counterexample(const Trace *self, Obligation *obligation, const GermTerm *assertions,
                              GermTerm goal);

#endif
