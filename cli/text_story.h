/* A failing run as people read it. */
#ifndef CLI_TEXT_STORY_H
#define CLI_TEXT_STORY_H

#include <jansson.h>
#include <stdio.h>

/* Each step beside its line of source. */
void text_story(const json_t *check, FILE *out);

#endif
