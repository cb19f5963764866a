/* Interval arithmetic over the operators. The interval of a map is that of its entries. */
#ifndef CORE_TERM_BOUNDS_H
#define CORE_TERM_BOUNDS_H

#include "term/store.h"

/* Knows narrower intervals than the terms' own, under some assumption. */
typedef struct BoundsSource {
  Interval (*lookup)(void *user, GermTerm term);
  void *user;
} BoundsSource;

/* Contains every value of `op` on these operands. `source` may be NULL. */
Interval bounds_of_application(GermContext *context, GermOp op, const GermTerm *operands,
                               size_t count, const BoundsSource *source);

Interval interval_hull(GermContext *context, Interval left, Interval right);
Interval interval_meet(GermContext *context, Interval left, Interval right); /* May be empty. */

/* Whether all of `left` is at most, or less than, all of `right`. */
bool interval_at_most(const GermContext *context, Interval left, Interval right);
bool interval_below(const GermContext *context, Interval left, Interval right);
bool interval_within(const GermContext *context, Interval inner, Interval outer);

static inline Interval interval_point(GermTerm constant) {
  return (Interval){constant, constant};
}

static inline bool interval_is_finite(Interval self) {
  return self.low != GERM_NO_TERM && self.high != GERM_NO_TERM;
}

static inline bool interval_is_natural(const GermContext *context, Interval self) {
  return interval_at_most(context, interval_point(SMALL(0)), self);
}

static inline bool interval_disjoint(const GermContext *context, Interval left, Interval right) {
  return interval_below(context, left, right) || interval_below(context, right, left);
}

#endif
