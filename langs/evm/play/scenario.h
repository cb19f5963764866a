/* A scenario: a deployment, transactions, and what other accounts do when they are called. */
#ifndef EVM_SCENARIO_H
#define EVM_SCENARIO_H

#include "../chain.h"

typedef struct Transaction {
  GermTerm sender;   /* Of a callback, GERM_NO_TERM stands for the account that was called. */
  GermTerm receiver; /* GERM_NO_TERM for the contract; else one that it has created. */
  GermTerm value, forced;
  bool is_deployment;
  uint32_t target; /* See Calldata. */
  GermTerm settings[SETTING_COUNT];
  GByteArray *calldata;
  GPtrArray *replies; /* For its calls to other accounts, in order. */
} Transaction;

typedef struct Reply {
  bool is_given;   /* Else the account acts as one without code. */
  bool shows_code; /* It does more than force ether. */
  bool refuses;
  GermTerm to; /* GERM_NO_TERM if the scenario does not say. */
  GermTerm forced;
  GByteArray *output;
  GPtrArray *callbacks; /* Of Transaction. */
} Reply;

typedef struct Scenario {
  GermTerm address;
  uint32_t contract;       /* The language's number for the one that is deployed. */
  GPtrArray *transactions; /* The first is the deployment. */
  GPtrArray *warnings;
  char *failing_kind; /* Of a witness: the kind of check that it claims to fail. */
} Scenario;

/* A scenario being read. `where` is a path into its JSON. Only the first failure is kept. */
typedef struct Reader {
  GermContext *context;
  const Chain *chain;
  const Scenario *scenario;
  char *fault;
  GPtrArray *warnings;
  uint32_t depth;
} Reader;

void reader_fail(Reader *self, const char *where, const char *format, ...) GERM_PRINTF(3, 4);
/* Both take a missing field for an empty one. */
const json_t *read_list(Reader *self, const char *where, const json_t *object, const char *field);
void read_bytes(Reader *self, const char *where, const json_t *object, const char *field,
                GByteArray *out);

/* On failure sets `*fault` to a message that the caller owns. Either way, clear the scenario. */
bool scenario_read(Scenario *self, const Chain *chain, const json_t *json, char **fault);
void scenario_clear(Scenario *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Scenario, scenario_clear)

#endif
