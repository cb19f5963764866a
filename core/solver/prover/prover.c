#include "prover.h"

#include <string.h>

enum {
  STEPS_A_TERM = 300,
  FIRST_TURN = 20000,
  FIRST_TURN_A_TERM = 20,
  RESTLESS_TURN = 12,
  FAVOUR = 3, /* How much longer the favourite's turns are. */
  SPLITS = 1000,
  SPLITS_A_TERM = 30,
  MIN_KEPT_TERMS = 100,
};

void prover_clear(Prover *self) {
  for (EngineKind kind = 0; kind < ENGINE_KINDS; kind++)
    engine_free(self->engines[kind]);
  table_clear(&self->terms);
  if (self->assertions != NULL)
    g_array_unref(self->assertions);
  *self = (Prover){.favourite = self->favourite, .restless = self->restless};
}

/* The engines must find values for all that they hold, so little of it may be foreign. */
static bool suits(const Prover *self, const Query *query) {
  const GArray *before = self->assertions;
  if (before == NULL || before->len > query->assertions->len ||
      (before->len > 0 &&
       memcmp(before->data, query->assertions->data, before->len * sizeof(GermTerm)) != 0))
    return false;
  size_t shared = 0;
  for (size_t i = 0; i < query->occurrences.capacity; i++)
    shared += query->occurrences.slots[i].first != GERM_NO_TERM &&
              table_get(&self->terms, query->occurrences.slots[i].first);
  return shared * 4 >= self->terms.count * 3;
}

static void remember(Prover *self, const Query *query) {
  for (size_t i = 0; i < query->occurrences.capacity; i++)
    if (query->occurrences.slots[i].first != GERM_NO_TERM)
      table_set(&self->terms, query->occurrences.slots[i].first, true);
  if (self->assertions != NULL)
    g_array_unref(self->assertions);
  self->assertions = g_array_copy((GArray *)query->assertions);
}

static bool can_play(const Prover *self, const Query *query, EngineKind kind) {
  return !self->retired[kind] && (kind == ENGINE_PLAIN || query->conditionals > 0);
}

static void take_turn(Prover *self, const Query *query, EngineKind kind, int64_t steps,
                      Outcome *outcome) {
  if (self->engines[kind] == NULL) {
    size_t splits = SPLITS + SPLITS_A_TERM * query->occurrences.count;
    self->engines[kind] = engine_new(query->context, kind == ENGINE_LIFTING ? splits : 0);
    engine_pose(self->engines[kind], query);
  }
  self->retired[kind] = !engine_run(self->engines[kind], steps, outcome);
  if (self->retired[kind])
    g_clear_pointer(&self->engines[kind], engine_free);
  if (outcome->answer != GERM_UNDECIDED)
    self->favourite = kind;
}

static void alternate(Prover *self, const Query *query, int64_t steps, Outcome *outcome) {
  int64_t size = (int64_t)query->occurrences.count;
  int64_t turn = self->restless ? RESTLESS_TURN : FIRST_TURN + FIRST_TURN_A_TERM * size;
  steps += STEPS_A_TERM * size;
  if (self->restless)
    self->favourite = ENGINE_LIFTING;
  for (EngineKind kind = self->favourite; steps > 0; kind = ENGINE_LIFTING - kind) {
    if (outcome->answer != GERM_UNDECIDED || germ_context_exhausted(query->context) != NULL ||
        (!can_play(self, query, ENGINE_PLAIN) && !can_play(self, query, ENGINE_LIFTING)))
      return;
    if (!can_play(self, query, kind))
      continue;
    int64_t granted = MIN(steps, kind == self->favourite ? turn * FAVOUR : turn);
    take_turn(self, query, kind, granted, outcome);
    steps -= granted;
    turn += turn / 4;
  }
}

void prover_solve(Prover *self, const Query *query, int64_t steps, Outcome *outcome) {
  if (!suits(self, query))
    prover_clear(self);
  for (EngineKind kind = 0; kind < ENGINE_KINDS; kind++)
    if (self->engines[kind] != NULL)
      engine_pose(self->engines[kind], query);
  alternate(self, query, steps, outcome);
  if (query->occurrences.count >= MIN_KEPT_TERMS && !self->retired[self->favourite])
    remember(self, query);
  else
    prover_clear(self);
}
