/* Inside a witness. */
#ifndef CORE_WITNESS_WITNESS_H
#define CORE_WITNESS_WITNESS_H

#include "program/program.h"

#include <germ/witness.h>

struct GermWitness {
  const GermProgram *program;
  /* A value or GERM_NO_TERM for each input, in the order declared, and then the choices. */
  GArray *values;
  uint32_t input_count;
};

/* What a replay found out, up to the most telling failure. */
typedef struct Trial {
  GermFailure failure;
  uint64_t fuel;
  uint32_t choices, broken_preferences;
} Trial;

/* Replays witnesses against one check. */
typedef struct Replayer {
  GermRun *run;
  const GermCheck *check;
  Trial so_far, best;
} Replayer;

void replayer_init(Replayer *self, const GermProgram *program, const GermCheck *check);
Trial replayer_try(Replayer *self, const GermWitness *witness);

#endif
