/* What a contract language tells the model of the chain about itself. */
#ifndef EVM_DIALECT_H
#define EVM_DIALECT_H

#include "model.h"

#include <germ/run.h>
#include <jansson.h>

typedef struct Chain Chain;
struct Contract;
struct Reader;
struct Scenario;
struct Transaction;

/* Calldata as a note of the programs shows it. `target` is the language's own number for what is
 * called, such as a function or a contract. */
typedef struct Calldata {
  GermTerm target, packet, size;
} Calldata;

/* A write to storage as people read it. The texts belong to the receiver. */
typedef struct Change {
  const GermVariable *variable;
  char *name, *value;
} Change;

typedef struct Dialect {
  /* Its world. */
  bool words_are_signed;
  const SettingInfo *settings; /* By Setting. */
  const char *usual_address;
  const char *address_name, *storage_name, *balance_name;
  int last_precompile;
  bool origin_is_a_person; /* It has no code, and is none of the accounts that cannot send. */
  /* Throws carry data, created contracts run, code can be asked for, and precompiles take no entry
   * of a scenario. */
  bool is_modern;
  /* A run that is in doubt gives no results, rather than results and a warning. */
  bool refuses_doubt;

  /* Its kinds of checks; the lists end with NULL. */
  const char *const *check_kinds;
  const char *const *wandering_kinds; /* Their findings move to where a run fails. */
  const char *overwriting_kind;       /* Its findings name the slot that is hit. Or NULL. */
  const char *destruction_kind;

  /* Writes the model's program. Returns false after a diagnostic. */
  bool (*lower)(Chain *chain, Model *model);
  void (*free_contract)(struct Contract *contract);

  /* Reading a scenario: what it deploys, and the calldata of one transaction. */
  void (*read_head)(struct Reader *reader, const json_t *json, struct Scenario *scenario);
  void (*read_call)(struct Reader *reader, const char *where, const json_t *json,
                    struct Transaction *transaction);

  /* Writing one: the fields of a transaction, or NULL if the calldata is too long. Unless they must
   * say it `exactly`, they may stand for well-formed calldata with the same arguments. */
  json_t *(*write_deployment)(const Chain *chain, Calldata calldata, json_t *scenario);
  json_t *(*write_call)(const Chain *chain, Calldata calldata, bool exactly);

  /* Telling a run. The first two go on after the caller's name, as in " calls f(1)". */
  void (*tell_deployment)(const Chain *chain, GString *out, Calldata calldata);
  void (*tell_call)(const Chain *chain, GString *out, Calldata calldata);
  const char *(*name_selector)(const Chain *chain, int64_t selector); /* Or NULL. */
  Change (*tell_store)(const Chain *chain, const Model *model, const GermEvent *note);
  char *(*name_slot)(const Chain *chain, GermTerm slot);            /* Optional. Or NULL. */
  char *(*tell_revert)(const Chain *chain, const GByteArray *data); /* Optional. Or NULL. */
} Dialect;

#endif
