#include "simplex.h"

/* After this many pivots of one repair, Bland's rule takes over, which cannot cycle. */
enum { GREEDY_PIVOTS = 200 };

Variable simplex_add(Simplex *self, const Form *definition) {
  LIST_ADD(self->tableau.scratch, self->limits, (Limits){0});
  return tableau_add(&self->tableau, definition);
}

/* How far inside the bound on that side `value` is: positive, 0 or negative. */
static int room(const Simplex *self, Variable variable, Side side, Ratio value) {
  const Bound *bound = simplex_bound(self, variable, side);
  if (bound->cause == NO_LITERAL)
    return 1;
  int order = ratio_compare(self->tableau.scratch, value, bound->limit);
  return side == LOWER ? order : -order;
}

static int present_room(const Simplex *self, Variable variable, Side side) {
  return room(self, variable, side, tableau_column(&self->tableau, variable)->value);
}

bool simplex_knows(const Simplex *self, Variable variable, Side side, Integer limit) {
  return room(self, variable, side, ratio_of(limit)) <= 0;
}

static void blame(const Simplex *self, Literal cause) {
  LIST_ADD(self->tableau.scratch, *self->conflict, negation(cause));
}

bool simplex_tighten(Simplex *self, Variable variable, Side side, Bound bound, uint32_t time) {
  if (room(self, variable, opposite(side), ratio_of(bound.limit)) < 0) {
    blame(self, bound.cause);
    blame(self, simplex_bound(self, variable, opposite(side))->cause);
    return false;
  }
  Bound *present = &self->limits.items[variable].sides[side];
  if (bound.cause != ALWAYS)
    LIST_ADD(self->tableau.scratch, self->history, (Tightening){variable, side, *present, time});
  *present = bound;
  if (present_room(self, variable, side) >= 0)
    return true;
  if (tableau_column(&self->tableau, variable)->row != NULL)
    tableau_note_change(&self->tableau, variable);
  else
    tableau_set(&self->tableau, variable, ratio_of(bound.limit));
  return true;
}

void simplex_retract(Simplex *self, uint32_t time) {
  while (self->history.count > 0 && self->history.items[self->history.count - 1].time >= time) {
    Tightening last = self->history.items[--self->history.count];
    self->limits.items[last.variable].sides[last.side] = last.before;
  }
}

/* The row of the least variable outside its bounds, or NULL. */
static Row *broken_row(Simplex *self) {
  Tableau *tableau = &self->tableau;
  Row *least = NULL;
  tableau->scratch->steps_left -= tableau->changed.count;
  for (uint32_t at = tableau->changed.count; at-- > 0;) {
    Variable variable = tableau->changed.items[at];
    Column *column = tableau_column(tableau, variable);
    column->changed =
        present_room(self, variable, LOWER) < 0 || present_room(self, variable, UPPER) < 0;
    if (!column->changed)
      tableau->changed.items[at] = tableau->changed.items[--tableau->changed.count];
    else if (least == NULL || variable < least->basic)
      least = column->row;
  }
  return least;
}

/* The side toward which the entry's variable must go, for the row to return inside `broken`. */
static Side helpful_side(const Simplex *self, const Entry *entry, Side broken) {
  bool positive = int_sign(self->tableau.scratch->numbers, entry->factor.top) > 0;
  return positive ? opposite(broken) : broken;
}

/* Few uses keep the tableau sparse, and a factor of 1 or -1 keeps its values integers. */
static uint64_t pivot_cost(const Simplex *self, const Entry *entry) {
  bool unit = entry->factor.top == SMALL(1) || entry->factor.top == SMALL(-1);
  return (uint64_t)!unit << 32 | tableau_column(&self->tableau, entry->variable)->uses.count;
}

static const Entry *choose_entering(const Simplex *self, const Row *row, Side broken, bool greedy) {
  const Entry *best = NULL;
  for (uint32_t i = 0; i < row->entries.count && (greedy || best == NULL); i++) {
    const Entry *entry = &row->entries.items[i];
    if (present_room(self, entry->variable, helpful_side(self, entry, broken)) > 0 &&
        (best == NULL || pivot_cost(self, entry) < pivot_cost(self, best)))
      best = entry;
  }
  return best;
}

/* Every variable of the row is at the bound that stops it from helping. */
static void blame_row(const Simplex *self, const Row *row, Side broken) {
  blame(self, simplex_bound(self, row->basic, broken)->cause);
  for (uint32_t i = 0; i < row->entries.count; i++) {
    const Entry *entry = &row->entries.items[i];
    blame(self, simplex_bound(self, entry->variable, helpful_side(self, entry, broken))->cause);
  }
}

bool simplex_repair(Simplex *self) {
  for (uint32_t pivots = 0; !scratch_is_spent(self->tableau.scratch); pivots++) {
    Row *row = broken_row(self);
    if (row == NULL)
      return true;
    Side broken = present_room(self, row->basic, LOWER) < 0 ? LOWER : UPPER;
    const Entry *entering = choose_entering(self, row, broken, pivots < GREEDY_PIVOTS);
    if (entering == NULL) {
      blame_row(self, row, broken);
      return false;
    }
    tableau_pivot(&self->tableau, row, entering->variable,
                  simplex_bound(self, row->basic, broken)->limit);
  }
  return false;
}
