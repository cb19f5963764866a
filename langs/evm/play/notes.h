/* Reading the notes that model.h lists, in a concrete run. */
#ifndef EVM_NOTES_H
#define EVM_NOTES_H

#include "fields.h"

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

/* Its arguments from `first` on are a target, calldata and its size. */
static inline Calldata note_calldata(const GermEvent *event, uint32_t first) {
  return (Calldata){note_argument(event, first), note_argument(event, first + 1),
                    note_argument(event, first + 2)};
}

/* For an argument that is known to be small. */
static inline int64_t note_number(const Chain *chain, const GermEvent *event, uint32_t index) {
  int64_t number = 0;
  germ_int_get(chain->context, note_argument(event, index), &number);
  return number;
}

/* Where and why a run cannot be vouched for. */
typedef struct Doubt {
  GermSpan span;
  const char *cause; /* NULL if there is no doubt. */
} Doubt;

static inline bool note_is_doubt(const GermEvent *event) {
  return note_is(event, NOTE_DOUBT) || note_is(event, NOTE_EXCLUDED);
}

static inline Doubt note_doubt(const Chain *chain, const Model *model, const GermEvent *event) {
  return (Doubt){event->span, model->causes->pdata[note_number(chain, event, 0)]};
}

#endif
