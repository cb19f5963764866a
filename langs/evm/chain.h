/* All that belongs to one loaded source: the data of its program. */
#ifndef EVM_CHAIN_H
#define EVM_CHAIN_H

#include "dialect.h"
#include "hashes.h"

/* What the user has asked analysis to take for granted. */
typedef struct Premises {
  bool calldata_is_well_formed, ether_needs_a_call;
} Premises;

/* For a plugin's list of options. */
#define ETHER_OPTION                                                                               \
  {                                                                                                \
    "ether", GERM_OPTION_CHOICE, "any", "Whether ether may also arrive without a call",            \
        (const char *const[]) {                                                                    \
      "any", "by-call", NULL                                                                       \
    }                                                                                              \
  }

struct Chain {
  GermContext *context;
  const Dialect *dialect;
  struct Contract *contract; /* What the language has read. It defines the type. */
  Words words;
  Hashes *hashes;
  Premises premises;
  Model loaded;
  Model exact; /* Built on demand, if `loaded` is open. */
  GStringChunk *texts;
};

/* The program owns it. The language then reads its contract, and lowers it into `loaded`. */
Chain *chain_new(GermProgram *program, const Dialect *dialect);
/* NULL if it cannot be built. */
const Model *chain_exact_model(Chain *self);
GermTerm is_precompile(const Chain *self, GermTerm account);
/* The text lives as long as the chain. */
const char *chain_format(const Chain *self, const char *format, ...) GERM_PRINTF(2, 3);

#endif
