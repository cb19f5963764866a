/* What must be known of later code to lower earlier code, such as which locals need a flag.
 *
 * There is no second walk over the trees to find that out. The contract is lowered into drafts,
 * each recording what it meets, until one has learnt nothing new. */
#ifndef SERPENT_SURVEY_H
#define SERPENT_SURVEY_H

#include "../read/tree.h"

typedef enum Fact {
  /* Of the contract: the subject is "". */
  FACT_READS_CALLDATA,
  FACT_READS_OUTPUT, /* More of a self-call's output than its first word. */
  FACT_CALLS_OUT,    /* With gas enough for a callback. */
  FACT_DESTROYS,
  FACT_WRITES_FAR, /* To a slot that may be a hashed one, by another path than its own. */
  /* Of a routine, by its name. */
  FACT_CALLS,   /* With gas, to this contract or another. */
  FACT_EXPOSES, /* A callback can come before it ends. Also of a loop, by its address. */
  FACT_SELF_CALLED,
  FACT_STARTS_EXPOSED,       /* It is self-called after a callback could come. */
  FACT_ALLOCATES_AFTER_READ, /* Or asks for the size of memory. */
  FACT_RETURNS_SEQUENCE,
  /* Of a local, by its key. */
  FACT_ASSIGNED,
  FACT_READ,
  FACT_MAYBE_UNSET,
  FACT_REFERENCED,
  FACT_USED_OUTSIDE, /* In `shared`, `any` or `finally`. */
  /* Others. */
  FACT_SETTING_READ, /* By the setting's name. */
  FACT_SUMMED,       /* Or otherwise taken whole; by a field's path. */
  FACT_COUNT,
} Fact;

typedef struct Survey {
  GHashTable *facts[FACT_COUNT]; /* Sets of subjects. */
  GHashTable *holders;           /* From where values are kept to the operations that make them. */
  GHashTable *spent;             /* The operations whose results are stored or sent. */
  /* Too many operations reach one holder to tell them apart. From the next draft on they are
   * lumped together. */
  bool is_crowded, lumps;
  bool has_grown;
  bool is_final;
} Survey;

void survey_init(Survey *self);
void survey_clear(Survey *self);
void survey_begin_draft(Survey *self);

/* Subjects and holders must outlive the survey. */
void survey_note(Survey *self, Fact fact, const char *subject);
bool survey_has(const Survey *self, Fact fact, const char *subject);

/* The nodes of the operations whose results may reach the holder, in the order met. */
const GPtrArray *survey_sources(Survey *self, const char *holder);
void survey_add_source(Survey *self, const char *holder, const Node *operation);

#endif
