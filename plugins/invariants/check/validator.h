/* The only code of this plugin that declares a check proved. It takes nothing from the guessing
 * but the assertions themselves. */
#ifndef INVARIANTS_VALIDATOR_H
#define INVARIANTS_VALIDATOR_H

#include "prover.h"
#include "trace.h"

#include <germ/result.h>

/* What the validator is told of one check, and what it finds. */
typedef struct Standing {
  bool reached; /* By a real run, which spares asking whether it is unreachable. */
  bool claimed; /* The assertions are meant to prove it. */
  bool proved;
} Standing;

/* If the assertions, one for each cut, hold at every arrival and imply every claimed check,
 * records them and those proofs in the result. Otherwise changes nothing and returns false. */
bool validate(const Trace *trace, Prover *prover, const GermTerm *assertions, Standing *standings,
              GermResult *result);

#endif
