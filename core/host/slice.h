/* Finds the events of a failing run that had a bearing on the failure: a dynamic slice. */
#ifndef CORE_HOST_SLICE_H
#define CORE_HOST_SLICE_H

#include "outline.h"

#include <germ/witness.h>

/* A slice numbers the events of these kinds from 0. */
enum {
  SLICE_EVENTS = GERM_EVENT_BRANCH | GERM_EVENT_WRITE | GERM_EVENT_ASSUME | GERM_EVENT_CHECK |
                 GERM_EVENT_ARRIVE | GERM_EVENT_CALL | GERM_EVENT_RETURN | GERM_EVENT_THROW
};

typedef struct Slice Slice;

/* Replays the witness up to the failure. In a run too long to record, everything matters. */
Slice *slice_new(Outline *outline, const GermCheck *check, const GermWitness *witness);
void slice_free(Slice *self);

uint64_t slice_failure(const Slice *self); /* The number of the failing event. */
bool slice_has_event(const Slice *self, uint64_t number);
bool slice_has_input(const Slice *self, const GermVariable *input);
/* The last `iteration` at the head of the loop that a Trail numbers `entry`. */
uint64_t slice_iterations(const Slice *self, uint64_t entry);

#endif
