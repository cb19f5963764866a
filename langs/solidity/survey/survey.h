/* What must be known of all the code that one deployed contract can run, before any is lowered. */
#ifndef SOLIDITY_SURVEY_H
#define SOLIDITY_SURVEY_H

#include "../read/members.h"
#include "evm/lower/emit.h"
#include "flows.h"
#include "traits.h"

/* The contract that is deployed, or one that it creates, directly or not. */
typedef struct Instance {
  const Node *contract;
  uint32_t ordinal;      /* In the survey; 0 for the one that is deployed. */
  GHashTable *reached;   /* The functions and modifiers that it can run. */
  GPtrArray *pointees;   /* The internal functions that are used as values. */
  struct Layout *layout; /* See slots.h. */
  GPtrArray *slot_uses;  /* Calls and assignments in assembly that take a slot. */
  GPtrArray *exposed;    /* Declarations whose `.slot` or `.offset` assembly reads. */
} Instance;

typedef struct Survey {
  const Project *project;
  Needs *needs; /* Shared with the other surveys of the program. */
  GPtrArray *instances;
  Flows *flows;
  GHashTable *assigned;             /* Variables that change after their declaration. */
  GHashTable *assigned_in_assembly; /* Those among them. */
  bool sees_memory;                 /* As bytes: assembly uses it, or objects can overlap. */
  bool sees_calldata;               /* Otherwise than as arguments. */
  bool assembly_moves_calldata;     /* It sets a calldata variable. */
  bool halts;                       /* Code ends a call from within a function. */
  bool destroys, delegates, recurses, catches, calls_at_low_level;
  bool shrinks_arrays,
      holds_places; /* With both, a reference into an array can outlive its item. */
} Survey;

Survey *survey_new(const Project *project, const Dialect *dialect, const Node *contract,
                   Needs *needs);
void survey_free(Survey *self);
/* NULL if nothing creates it. */
Instance *created_instance(const Survey *self, const Node *contract);
bool survey_creates(const Survey *self);
/* Whether a contract's code can run on another's storage. */
bool survey_shares_storage(const Survey *self);

/* By the name of a member of `block` or `tx`, or of an opcode; else SETTING_COUNT. */
Setting find_setting(const Dialect *dialect, const char *name);

#endif
