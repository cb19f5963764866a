/* What a contract becomes: a GERM program, and the key to its choices and notes.
 *
 * There are two such programs. The open one is for analysis: it leaves the world's answers to
 * choices, and over-approximates what it cannot model. The exact one plays scenarios. A witness
 * of the first is reported only after its scenario has failed the same check in the second. */
#ifndef EVM_MODEL_H
#define EVM_MODEL_H

#include "settings.h"

#include <germ/build.h>
#include <glib.h>

enum { FUNDS_BITS = 200, GAS_LIMIT = 50000000, STIPEND = 2300, SELECTOR_KEY = -1 };
/* A variable for invariants to speak of, though no source can. */
#define DEPLOYER_NAME "deployer"

/* What the exact program asks of a scenario. */
typedef enum Choice {
  CHOICE_NONE,
  CHOICE_GOES_ON, /* Whether another transaction, or callback, comes. The next seven describe it. */
  CHOICE_FORCED,  /* Wei that arrive without a call, just before it. */
  CHOICE_SENDER,
  CHOICE_RECEIVER,
  CHOICE_VALUE,
  CHOICE_TARGET,   /* As the language has read it; of the deployment, the contract. */
  CHOICE_CALLDATA, /* A packet of what follows the selector, if any, which is at SELECTOR_KEY. */
  CHOICE_CALLDATA_SIZE, /* With the selector. */
  CHOICE_HAS_CODE,      /* Of the account that NOTE_CODE_QUERY has just named. */
  CHOICE_REFUSES,       /* Whether the account that is being called throws. */
  CHOICE_FORCED_BY_CALLEE,
  CHOICE_REPLY,
  CHOICE_REPLY_SIZE,
  CHOICE_ITERATION_FAILS, /* For lack of gas, as does the next. */
  CHOICE_SELF_CALL_FAILS,
  CHOICE_OTHER_GUESS, /* See guess() in lower/doubts.h. */
  CHOICE_SETTING,     /* Plus a Setting. */
} Choice;

/* The tags of notes, with their arguments. The first three open a call, and NOTE_END closes it. */
#define NOTE_DEPLOYMENT "deployment"   /* sender, value, target, calldata, size */
#define NOTE_TRANSACTION "transaction" /* the same, and perhaps a receiver */
#define NOTE_MESSAGE "message"         /* to, value */
#define NOTE_END "end"                 /* whether it succeeded */
#define NOTE_CALL_OUT "call-out"       /* to, gas, selector or -1, data, its size */
#define NOTE_REFUSAL "refusal"
#define NOTE_REPLY "reply"   /* packet, size */
#define NOTE_FORCED "forced" /* wei, whether from the callee rather than ahead of a transaction */
#define NOTE_CODE_QUERY "code-query" /* account; in the open program also the answer */
/* The argument of these three is an index into the model's `causes`. */
#define NOTE_DOUBT "doubt"       /* The EVM may act otherwise here. */
#define NOTE_EXCLUDED "excluded" /* A scenario may go on here, but a witness may not. */
#define NOTE_GUESS "guess"       /* The run is in doubt if it depends on this value. */
/* Only the exact program has these. */
#define NOTE_KNOWN_CALL "known-call" /* target, calldata, size */
#define NOTE_CREATION "creation"     /* the same */
#define NOTE_STORE "store"           /* slot, value, and more for the language to tell it by */
#define NOTE_LOG "log"               /* logs before it, account, packet, size, topic... */
#define NOTE_FINDING "finding"       /* the index of a check that is going to fail, a slot or -1 */
#define NOTE_SUICIDE "suicide"       /* heir */
#define NOTE_RESULT "result"         /* After a transaction, once its effects are final. */
enum { LOG_TOPICS_AT = 4 };

typedef struct Globals {
  const GermVariable *storage, *balance, *address;
  const GermVariable *settings[SETTING_COUNT]; /* NULL where the contract never looks. */
  const GermVariable *output, *output_size;    /* Of the call that ended last. */
  const GermVariable *has_code, *destroyed;
  const GermVariable *payment; /* Its access policy is that the balance covers it. */
  const GermVariable *steps;   /* NULL unless something counts; see lower/steps.h. */
  const GermVariable *signers; /* Accounts that have been `tx.origin`, if the contract looks. */
  /* An input: the balances of the others. The open program has it only if it needs it. */
  const GermVariable *accounts;
  /* Only in the exact program. */
  const GermVariable *logs, *nonce, *depth, *on_stipend;
} Globals;

typedef struct Model {
  GermProgram *program;
  bool is_exact;
  Globals globals;
  GHashTable *choices; /* From a variable to its Choice. */
  GHashTable *checks;  /* From a key, which is the same in both programs, to a check. */
  GPtrArray *causes;   /* Texts that live as long as the chain. */
  GPtrArray *blocks;   /* What is freed with the model. */
  void *legend;        /* The language's own key to the variables, among those blocks. */
} Model;

void model_init(Model *self, GermProgram *program, bool is_exact);
void model_clear(Model *self);
/* The check of `self` that `check` is in `other`, or NULL. */
const GermCheck *model_same_check(const Model *self, const Model *other, const GermCheck *check);

#endif
