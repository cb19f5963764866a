/* Runs the exact program, answering its choices from a scenario. */
#ifndef EVM_PLAYER_H
#define EVM_PLAYER_H

#include "scenario.h"

#include <germ/run.h>

#define EVERY_GUESS ""

/* NULL if the scenario was played to its end, or until another listener stopped the run. Else
 * why not, which the caller owns. The run cannot be executed again. The guesses with
 * the cause `flipped` take their other value: none for NULL, and all for EVERY_GUESS. */
char *player_execute(const Chain *chain, const Model *model, const Scenario *scenario, GermRun *run,
                     const char *flipped);

#endif
