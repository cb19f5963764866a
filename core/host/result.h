/* Inside a result.
 *
 * Another thread may ask for the report while analyses build terms and spans, so the report must
 * not touch the context. Whatever it needs is turned into JSON when it is recorded, and stored
 * under `lock`. The analyses' own thread is the only writer, and reads without the lock. */
#ifndef CORE_HOST_RESULT_H
#define CORE_HOST_RESULT_H

#include "gate.h"

#include <glib.h>
#include <jansson.h>

/* An analysis's latest word on why a check is undecided. */
typedef struct Reason {
  const void *player;
  char *text;
  struct Reason *next;
} Reason;

/* What is known of one enabled check. */
typedef struct Finding {
  const GermCheck *check; /* NULL if it is not enabled. */
  GermVerdict verdict;
  GermVerdict certified; /* The verdict that a proof checker has accepted, if any. */
  GermBasis basis;       /* These two are for GERM_PROVED. */
  bool unreachable;
  json_t *place; /* Quoted. */
  Reason *reasons;
  json_t *doubt;  /* Why the language last rejected a witness. */
  uint64_t bound; /* These three are for GERM_BOUNDED. */
  const GermCut *cut;
  json_t *cut_place;
  /* The analysis that set the bound, until it has finished. If it never does, it has not reached
   * the bound that was asked for, and the report says `unknown`. */
  const void *deepening;
  bool falls_short;    /* It has finished, but gave up on this check before that bound. */
  GermFailure failure; /* These three are for GERM_VIOLATED. */
  GermWitness *witness;
  json_t *story; /* The fields that it adds to the check's entry. */
} Finding;

typedef struct Assertion {
  GermTerm term; /* GERM_NO_TERM before the first offer. */
  json_t *entry; /* NULL if reports leave it out. */
} Assertion;

struct GermResult {
  const GermProgram *program;
  GermContext *context;
  GMutex *lock;
  int64_t started;
  Finding *findings; /* By check. */
  uint32_t undecided;
  Assertion *assertions; /* By cut. */
  Gate gate;
  /* An access that a run may be refused. What follows it is undefined, so nothing holds. */
  char *refusal;
  GHashTable *testimonies;                    /* By player; NULL while there are none. */
  uint32_t proofs[GERM_BASIS_ASSERTIONS + 1]; /* How many checks have each basis. */
  bool unrolled;
  uint64_t unrolling;
  const void *player;    /* Whose turn it is, or NULL. */
  const char *exhausted; /* What cut the analyses short, if anything did. */
  json_t *sources, *attachments;
  json_t *messages; /* As of the last turn while analyses run; else NULL. */
};

/* For the scheduler, which tells analyses apart by `player`. */
void result_begin_turn(GermResult *self, const void *player);
void result_settle_bounds(GermResult *self); /* The present player has finished. */
void result_end_turns(GermResult *self, const char *exhausted);

/* For the gate and the testimonies. False for a check that is disabled or another program's, and
 * for any check if there is a refusal. */
bool result_prove(GermResult *self, const GermCheck *check, GermBasis basis, bool unreachable);
void result_set_assertions(GermResult *self, const GermTerm *terms); /* By cut. */
void result_set_unrolled(GermResult *self, uint64_t bound);

bool result_owns_cut(const GermResult *self, const GermCut *cut);
GermTerm result_assertion(const GermResult *self, uint32_t cut);
bool result_has_facts(const GermResult *self); /* Whether any assertion says anything. */

bool report_owns_field(const char *field);

#endif
