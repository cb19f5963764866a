/* Tells a failing run in terms of variables, for a language with no stories of its own. */
#ifndef CORE_HOST_TELL_H
#define CORE_HOST_TELL_H

#include <germ/plugin.h>

/* Gives the inputs, the steps that mattered and the failure. The middle of a long loop, and of a
 * story that is still long, is folded into one step. */
void tell_story(const GermProgram *program, const GermCheck *check, const GermWitness *witness,
                GermStory *story);

#endif
