/* Making a failing run short and its values small, by trying simpler witnesses. */
#include "term/integer.h"
#include "term/simplify.h"
#include "witness.h"

/* The effort: so many replays, or fewer if together they take more steps than this. */
enum { MAX_TRIALS = 1500, MAX_STEPS = 400000, MAX_PASSES = 4, NEAR_VALUES = 3 };

/* A loop's head was reached after this many choices. */
typedef struct Arrival {
  const GermCut *cut;
  uint32_t choices;
} Arrival;

typedef struct Shrinker {
  GermContext *context;
  Replayer replayer;
  GermWitness *best;
  Trial record;
  GArray *arrivals, *made;           /* Of the latest replay; `made` holds its choices. */
  GArray *best_arrivals;             /* Of the best one. */
  uint64_t trials, steps, successes; /* So far. */
} Shrinker;

static bool observe(void *user, const GermEvent *event) {
  Shrinker *self = user;
  self->steps++;
  if (event->kind == GERM_EVENT_CHOOSE) {
    term_list_add(self->made, event->value);
  } else if (event->kind == GERM_EVENT_ARRIVE) {
    Arrival arrival = {event->cut, self->made->len};
    g_array_append_val(self->arrivals, arrival);
  }
  return true;
}

static bool tired(const Shrinker *self) {
  return self->trials >= MAX_TRIALS || self->steps >= MAX_STEPS;
}

static bool no_worse(Trial trial, Trial record) {
  return trial.failure >= record.failure && trial.fuel <= record.fuel &&
         trial.choices <= record.choices && trial.broken_preferences <= record.broken_preferences;
}

/* Keeps the candidate, which it takes over, if it does as well as the best. */
static bool adopt(Shrinker *self, GermWitness *candidate) {
  g_array_set_size(self->arrivals, 0);
  g_array_set_size(self->made, 0);
  self->trials++;
  self->steps += candidate->values->len / 16;
  Trial trial = replayer_try(&self->replayer, candidate);
  bool kept = no_worse(trial, self->record);
  if (kept) {
    g_array_set_size(self->best->values, 0);
    g_array_append_vals(self->best->values, candidate->values->data, candidate->input_count);
    g_array_append_vals(self->best->values, self->made->data, trial.choices);
    GArray *spare = self->best_arrivals;
    self->best_arrivals = self->arrivals;
    self->arrivals = spare;
    self->record = trial;
    self->successes++;
    germ_run_set_fuel(self->replayer.run, trial.fuel);
  }
  germ_witness_free(candidate);
  return kept;
}

/* Tries the run without `count` iterations from an arrival on. */
static bool drop_iterations(Shrinker *self, size_t first, size_t count) {
  const Arrival *arrivals = (const Arrival *)self->best_arrivals->data;
  size_t last = first;
  while (count > 0 && ++last < self->best_arrivals->len)
    count -= arrivals[last].cut == arrivals[first].cut;
  self->steps += (last - first) / 16 + 1;
  if (count > 0 || arrivals[last].choices == arrivals[first].choices ||
      arrivals[last].choices > self->record.choices)
    return false;
  GermWitness *candidate = germ_witness_copy(self->best);
  g_array_remove_range(candidate->values, candidate->input_count + arrivals[first].choices,
                       arrivals[last].choices - arrivals[first].choices);
  return adopt(self, candidate);
}

static void shorten(Shrinker *self) {
  if (self->record.choices == 0)
    return;
  for (size_t count = self->best_arrivals->len / 2; count > 0; count /= 2)
    for (size_t first = 0; first < self->best_arrivals->len && !tired(self);)
      if (!drop_iterations(self, first, count))
        first += count;
}

/* An integer in the witness: one of its values, or if there is a key, that entry of the value. */
typedef struct Spot {
  size_t index;
  GermTerm key;
  bool with_equals; /* Equal values change along with it. */
} Spot;

static bool try_value(Shrinker *self, Spot spot, GermTerm value) {
  if (tired(self) || spot.index >= self->best->values->len)
    return false;
  GermWitness *candidate = germ_witness_copy(self->best);
  GermTerm *values = (GermTerm *)candidate->values->data;
  GermTerm old = values[spot.index];
  if (spot.key != GERM_NO_TERM && sort_of(self->context, old) == GERM_SORT_MAP)
    value = make_store(self->context, old, spot.key, value);
  for (size_t i = spot.index; i < (spot.with_equals ? candidate->values->len : spot.index + 1); i++)
    values[i] = values[i] == old ? value : values[i];
  return adopt(self, candidate);
}

static void lessen(Shrinker *self, Spot spot, GermTerm value) {
  GermContext *context = self->context;
  GermTerm size = int_abs(context, value);
  for (int64_t near = 0; near < NEAR_VALUES; near++)
    if (value == SMALL(near) || try_value(self, spot, SMALL(near)) || value == SMALL(-near) ||
        (near > 0 && try_value(self, spot, SMALL(-near))))
      return;
  if (value != size && try_value(self, spot, size))
    value = size;
  /* Bisects, but gives up early on a value that must be just what it is. */
  GermTerm sign = SMALL(int_sign(context, value));
  if (!try_value(self, spot, INT_OP(context, QUOT, value, SMALL(2))) &&
      !try_value(self, spot, INT_OP(context, SUB, value, sign)))
    return;
  GermTerm too_small = SMALL(NEAR_VALUES - 1);
  while (!tired(self) && germ_int_compare(context, int_plus(context, too_small, 1), size) < 0) {
    GermTerm middle = INT_OP(context, DIV, INT_OP(context, ADD, too_small, size), SMALL(2));
    size_t low_bits = germ_int_bits(context, too_small);
    size_t high_bits = germ_int_bits(context, size);
    if (high_bits > low_bits + 2)
      middle = germ_int_power_of_two(context, (uint32_t)(low_bits + high_bits) / 2);
    *(try_value(self, spot, INT_OP(context, MUL, sign, middle)) ? &size : &too_small) = middle;
  }
}

static void list_entry(void *user, GermTerm key, GermTerm value) {
  term_list_add(user, key);
  term_list_add(user, value);
}

static void lessen_map(Shrinker *self, size_t index, GermTerm map) {
  GermContext *context = self->context;
  g_autoptr(GArray) entries = term_list_new();
  GermTerm filling = germ_map_entries(context, map, list_entry, entries);
  GermTerm cleared = TERM_INTERN(context, FILL, SMALL(0));
  if (map == cleared || try_value(self, (Spot){.index = index}, cleared))
    return;
  for (size_t i = 0; i < entries->len; i += 2)
    cleared = make_store(context, cleared, term_at(entries, i), term_at(entries, i + 1));
  if (filling != SMALL(0))
    try_value(self, (Spot){.index = index}, cleared);
  for (size_t i = 0; i < entries->len && !tired(self); i += 2)
    lessen(self, (Spot){index, term_at(entries, i), false}, term_at(entries, i + 1));
}

static bool recurs(const GermWitness *witness, size_t index) {
  for (size_t i = index + 1; i < witness->values->len; i++)
    if (term_at(witness->values, i) == term_at(witness->values, index))
      return true;
  return false;
}

static void lessen_all(Shrinker *self, bool with_equals) {
  for (size_t i = 0; i < self->best->values->len && !tired(self); i++) {
    GermTerm value = term_at(self->best->values, i);
    GermSort sort = germ_term_sort(self->context, value);
    if (sort == GERM_SORT_INT && value != SMALL(0) && (!with_equals || recurs(self->best, i)))
      lessen(self, (Spot){i, GERM_NO_TERM, with_equals}, value);
    else if (value == GERM_TRUE && !with_equals)
      try_value(self, (Spot){.index = i}, GERM_FALSE);
    else if (sort == GERM_SORT_MAP && !with_equals)
      lessen_map(self, i, value);
  }
}

GermFailure germ_witness_shrink(GermWitness *self, const GermCheck *check) {
  Shrinker shrinker = {.context = self->program->context, .best = self, .made = term_list_new()};
  shrinker.arrivals = g_array_new(FALSE, FALSE, sizeof(Arrival));
  shrinker.best_arrivals = g_array_new(FALSE, FALSE, sizeof(Arrival));
  shrinker.record = (Trial){GERM_PLAIN_FAILURE, UINT64_MAX, UINT32_MAX, UINT32_MAX};
  replayer_init(&shrinker.replayer, self->program, check);
  germ_run_listen(shrinker.replayer.run, GERM_EVENT_CHOOSE | GERM_EVENT_ARRIVE | GERM_EVENT_CALL,
                  observe, &shrinker);

  bool fails = adopt(&shrinker, germ_witness_copy(self));
  for (uint64_t pass = 0, before = 0; pass < MAX_PASSES && shrinker.successes > before; pass++) {
    before = shrinker.successes;
    shorten(&shrinker);
    lessen_all(&shrinker, true);
    lessen_all(&shrinker, false);
  }
  germ_run_free(shrinker.replayer.run);
  g_array_unref(shrinker.arrivals);
  g_array_unref(shrinker.best_arrivals);
  g_array_unref(shrinker.made);
  return fails ? shrinker.record.failure : GERM_NO_FAILURE;
}
