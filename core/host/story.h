/* A failing run for the report: its witness and its steps. */
#ifndef CORE_HOST_STORY_H
#define CORE_HOST_STORY_H

#include <germ/plugin.h>
#include <jansson.h>

/* An object with "witness", "story" and perhaps "message", for a witness that has replayed. NULL
 * if the language says that this run cannot happen. */
json_t *story_json(const GermProgram *program, const GermCheck *check, const GermWitness *witness);

/* For the host's own telling. The first gives the last step a kind. */
void story_set_kind(GermStory *self, const char *kind);
void story_clear(GermStory *self);

#endif
