/* GermLanguage's `play` and `explain`. */
#ifndef SERPENT_PLAY_H
#define SERPENT_PLAY_H

#include <germ/plugin.h>

GermStatus serpent_play(const GermProgram *program, GermRun *run, const GermSource *source,
                        char **report);
bool serpent_explain(const GermProgram *program, const GermCheck *check, const GermWitness *witness,
                     GermStory *story);

#endif
