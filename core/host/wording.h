/* Puts the events of a concrete run into the source's own names. */
#ifndef CORE_HOST_WORDING_H
#define CORE_HOST_WORDING_H

#include "outline.h"

#include <germ/plugin.h>

bool is_visible(const GermVariable *variable);

/* Appends a value, cut short if it is very long. */
void word_value(GString *out, GermContext *context, GermTerm value, GermType type);

/* The kind of step that an event makes, or NULL if it makes none. */
const char *word_kind(const GermEvent *event);
/* Appends the step's text. `key` is that of the entry which an assignment wrote, or no term. */
void word_event(GString *out, Outline *outline, const GermEvent *event, GermTerm key);

/* The key, as a term over variables, if the statement assigns one entry of an array. */
GermTerm assigned_key(GermContext *context, const GermStatement *statement);

/* Adds to the story's last step how a variable differs from `before`, which may be no term. */
void word_change(GermStory *story, GermContext *context, GermAddress block,
                 const GermVariable *variable, GermTerm before, GermTerm after);

#endif
