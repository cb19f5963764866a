/* Runs the exact program, answering its choices from a scenario. */
#ifndef SERPENT_PLAYER_H
#define SERPENT_PLAYER_H

#include "scenario.h"

#include <germ/run.h>

/* NULL if the scenario was played to its end, or until another listener stopped the run. Else
 * why not, which the caller owns. The run cannot be executed again. */
char *player_execute(const Unit *unit, const Model *model, const Scenario *scenario, GermRun *run);

#endif
