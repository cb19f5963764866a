/* Follows where a concrete run is: in which calls, and in which visit of which loop. */
#ifndef CORE_HOST_TRAIL_H
#define CORE_HOST_TRAIL_H

#include "outline.h"

typedef struct Trail {
  const Outline *outline;
  GPtrArray *calls; /* The statements of the running calls, outermost first. */
  GArray *loops;
  uint64_t entries; /* How often the run has entered a loop. */
  uint64_t entry;   /* After an arrival at a loop: the number of that entry, from 0. */
} Trail;

Trail trail_begin(const Outline *outline);
void trail_end(Trail *self);
/* Needs every call, return, throw and arrival. */
void trail_follow(Trail *self, const GermEvent *event);

bool at_loop_head(const GermEvent *event);

#endif
