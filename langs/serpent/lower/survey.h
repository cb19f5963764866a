/* What must be known of later code to lower earlier code, such as which locals need a flag.
 *
 * There is no second walk over the trees to find that out. The contract is lowered into drafts,
 * each recording what it meets, until one has learnt nothing new. */
#ifndef SERPENT_SURVEY_H
#define SERPENT_SURVEY_H

#include "../read/tree.h"
#include "evm/lower/emit.h"
#include "slots.h"

typedef enum Fact {
  /* Of the contract: the subject is "". */
  FACT_READS_OUTPUT, /* More of a self-call's output than its first word. */
  FACT_CALLS_OUT,    /* With gas enough for a callback that writes. */
  FACT_SENDS,        /* Or calls with too little gas for that. */
  FACT_WRITES_FAR,   /* To a slot that may be a hashed one, by another path than its own. */
  /* Of the code that is deployed (""), or of the deployment's ("init"). */
  FACT_ALLOCATES,
  /* Of a routine, by its name. */
  FACT_CALLS,   /* With gas, to this contract or another. */
  FACT_EXPOSES, /* A callback can come before it ends. Also of a loop, by its key. */
  FACT_SELF_CALLED,
  FACT_STARTS_EXPOSED,  /* It is self-called after a callback could come. */
  FACT_HAS_EFFECTS,     /* It stores or pays, or one that it calls or is called by does. */
  FACT_CHECKS_LATE,     /* Before any effect, it has a check that counts only if it completes. */
  FACT_CHECKS_FRUGALLY, /* It can fail a check without changing any state. */
  FACT_RUNS_FRUGALLY,
  FACT_GAS_IS_LIMITED, /* By the `gas=` of a self-call that leads to it. */
  FACT_SENDS_MESSAGES,
  FACT_GETS_LOST, /* See lose_track_if(). */
  FACT_READS_CALLDATA,
  FACT_USES_MEMORY,
  FACT_ASKS_SIZE,            /* Of memory. */
  FACT_ALLOCATES_AFTER_READ, /* Or asks for the size of memory. */
  FACT_REACHES_FRAME,        /* A pointer may lead among the variables. */
  FACT_WRITES_FRAME,
  FACT_RETURNS_SEQUENCE,
  /* Of a local, by its key. */
  FACT_IN_FRAME, /* It is not bound by `with`. */
  FACT_ASSIGNED,
  FACT_MAYBE_UNSET,
  FACT_REFERENCED,
  FACT_USED_OUTSIDE, /* In `shared`, `any` or `finally`. */
  /* Others. */
  FACT_SUMMED,  /* Or otherwise taken whole; by a field's path. */
  FACT_THROWS,  /* Of a routine and a number: it has more throws than that. */
  FACT_REBOUND, /* Of a scope: the compiler sees that its variable changes. */
  FACT_SEEN,    /* Of a buffer: the source uses memory after it is made. */
  /* Of a `send`'s result. */
  FACT_MAY_BE_DROPPED, /* It is not always looked at at once. */
  FACT_HELD,           /* In a local or in memory. */
  FACT_COPIED,         /* It is held in several places. */
  FACT_COUNT,
} Fact;

/* What becomes of an operation's result. */
typedef enum Use { USE_SPENT = 1, USE_TESTED = 2 } Use;

typedef struct Survey {
  GHashTable *facts[FACT_COUNT]; /* Sets of subjects. */
  GHashTable *holders;           /* From where values are kept to the operations that make them. */
  GHashTable *uses;              /* From an operation to its Uses. */
  Needs needs, earlier_needs;    /* The latter as the draft began. */
  Slots *slots, *deployment_slots;
  /* Too many operations reach one holder to tell them apart. From the next draft on they are
   * lumped together. */
  bool is_crowded, lumps;
  bool has_grown;
  bool is_final;
} Survey;

void survey_init(Survey *self);
void survey_clear(Survey *self);
void survey_begin_draft(Survey *self);
void survey_end_draft(Survey *self);

/* Subjects and holders must outlive the survey. */
void survey_note(Survey *self, Fact fact, const char *subject);
bool survey_has(const Survey *self, Fact fact, const char *subject);

void survey_add_use(Survey *self, const Node *operation, Use use);
uint32_t survey_uses(const Survey *self, const Node *operation);

/* The nodes of the operations whose results may reach the holder, in the order met. */
const GPtrArray *survey_sources(Survey *self, const char *holder);
void survey_add_source(Survey *self, const char *holder, const Node *operation);

#endif
