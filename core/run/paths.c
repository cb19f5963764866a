/* Splitting, parking and merging paths. */
#include "guard.h"
#include "run.h"
#include "term/simplify.h"

typedef struct Parked {
  const Instruction *target;
  GermMemory *memory;
  GermTerm guard;
} Parked;

GArray *paths_new(void) {
  return g_array_new(FALSE, FALSE, sizeof(Parked));
}

static Parked parked_at(const GermRun *self, size_t index) {
  return g_array_index(self->parked, Parked, index);
}

void paths_clear(GermRun *self) {
  for (size_t i = 0; i < self->parked->len; i++)
    germ_memory_free(parked_at(self, i).memory);
  g_array_set_size(self->parked, 0);
  self->next_join = NULL;
}

void paths_find_next_join(GermRun *self) {
  bool waiting = self->parked->len > run_scope(self)->first_parked;
  self->next_join = waiting ? parked_at(self, self->parked->len - 1).target : NULL;
}

static void park(GermRun *self, const Instruction *target, GermTerm guard) {
  uint32_t position = self->parked->len;
  while (position > run_scope(self)->first_parked && parked_at(self, position - 1).target < target)
    position--;
  Parked path = {target, germ_memory_fork(self->state.memory), guard};
  g_array_insert_val(self->parked, position, path);
  paths_find_next_join(self);
}

void path_absorb(GermRun *self, GermMemory *memory, GermTerm guard) {
  if (self->guard == GERM_FALSE) {
    germ_memory_free(self->state.memory);
    self->state.memory = memory;
    self->guard = guard;
    return;
  }
  GermTerm selector = GERM_TRUE;
  self->guard = guard_join(self->context, self->guard, guard, &selector);
  memory_merge(self->context, self->state.memory, selector, memory);
  germ_memory_free(memory);
  run_tick(self, 16);
}

/* The paths that parted last merge first, so each merge finds its common guard close by. */
void paths_join(GermRun *self) {
  while (self->next_join == self->next && self->outcome == OUTCOME_PENDING) {
    Parked path = parked_at(self, self->parked->len - 1);
    g_array_set_size(self->parked, self->parked->len - 1);
    path_absorb(self, path.memory, path.guard);
    paths_find_next_join(self);
    if (self->guard == GERM_FALSE) /* Both turned out to be impossible. */
      path_end(self);
  }
}

void path_end(GermRun *self) {
  self->guard = GERM_FALSE;
  self->next = self->next_join != NULL ? self->next_join : run_scope(self)->end;
}

void path_jump(GermRun *self, const Instruction *target) {
  if (self->next_join == NULL || target <= self->next_join) {
    self->next = target;
    return;
  }
  park(self, target, self->guard);
  path_end(self);
}

void path_split(GermRun *self, GermTerm condition, const Instruction *target) {
  GermTerm staying = guard_extend(self->context, self->guard, condition);
  GermTerm leaving = guard_extend(self->context, self->guard, make_not(self->context, condition));
  if (staying == GERM_FALSE || leaving == self->guard) {
    path_jump(self, target);
  } else if (leaving != GERM_FALSE && staying != self->guard) {
    park(self, target, leaving);
    self->guard = staying;
  }
}

void path_narrow(GermRun *self, GermTerm condition) {
  GermTerm guard = guard_extend(self->context, self->guard, condition);
  if (guard == self->guard)
    return;
  self->losses++;
  self->guard = guard;
  if (guard == GERM_FALSE)
    path_end(self);
  else if (self->parked->len == 0 && self->thrown->len == 0)
    facts_learn(&self->facts, condition); /* Every path to come descends from this one. */
}
