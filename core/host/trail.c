#include "trail.h"

typedef struct Visit {
  const GermCut *loop;
  guint depth;
  uint64_t entry;
} Visit;

Trail trail_begin(const Outline *outline) {
  return (Trail){.outline = outline,
                 .calls = g_ptr_array_new(),
                 .loops = g_array_new(false, false, sizeof(Visit))};
}

void trail_end(Trail *self) {
  g_ptr_array_unref(self->calls);
  g_array_unref(self->loops);
}

bool at_loop_head(const GermEvent *event) {
  return event->kind == GERM_EVENT_ARRIVE && event->cut->kind == GERM_CUT_LOOP;
}

/* No event says that a loop was left, so inner visits are dropped when an outer loop comes round.
 */
static void arrive(Trail *self, const GermEvent *event) {
  if (event->iteration == 0) {
    Visit visit = {event->cut, self->calls->len, self->entries++};
    g_array_append_val(self->loops, visit);
  }
  for (; self->loops->len > 0; g_array_set_size(self->loops, self->loops->len - 1)) {
    const Visit *visit = &g_array_index(self->loops, Visit, self->loops->len - 1);
    self->entry = visit->entry;
    if (visit->loop == event->cut && visit->depth == self->calls->len)
      return;
  }
}

static void unwind(Trail *self, const GermStatement *from) {
  while (self->calls->len > 0) {
    for (; from != NULL; from = outline_parent(self->outline, from))
      if (from->kind == GERM_TRY)
        return;
    from = g_ptr_array_steal_index(self->calls, self->calls->len - 1);
  }
}

void trail_follow(Trail *self, const GermEvent *event) {
  if (at_loop_head(event))
    arrive(self, event);
  else if (event->kind == GERM_EVENT_CALL)
    g_ptr_array_add(self->calls, (void *)event->statement);
  else if (event->kind == GERM_EVENT_RETURN && self->calls->len > 0)
    g_ptr_array_steal_index(self->calls, self->calls->len - 1);
  else if (event->kind == GERM_EVENT_THROW)
    unwind(self, event->statement);
}
