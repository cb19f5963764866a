/* Reading the notes that model.h lists, in a concrete run. */
#ifndef SERPENT_NOTES_H
#define SERPENT_NOTES_H

#include "../model.h"

#include <germ/run.h>

static inline bool note_is(const GermEvent *event, const char *tag) {
  return event->kind == GERM_EVENT_NOTE && g_str_equal(event->statement->tag, tag);
}

static inline bool note_starts_transaction(const GermEvent *event) {
  return note_is(event, NOTE_DEPLOYMENT) || note_is(event, NOTE_TRANSACTION);
}

static inline GermTerm note_argument(const GermEvent *event, uint32_t index) {
  return germ_state_evaluate(event->state, event->statement->arguments[index]);
}

/* For an argument that is known to be small. */
static inline int64_t note_number(const Unit *unit, const GermEvent *event, uint32_t index) {
  int64_t number = 0;
  germ_int_get(unit->context, note_argument(event, index), &number);
  return number;
}

#endif
