/* GermLanguage's `play` and `explain`, for a program that owns a Chain. */
#ifndef EVM_PLAY_H
#define EVM_PLAY_H

#include <germ/plugin.h>

GermStatus chain_play(const GermProgram *program, GermRun *run, const GermSource *source,
                      char **report);
bool chain_explain(const GermProgram *program, const GermCheck *check, const GermWitness *witness,
                   GermStory *story);

#endif
