/* Comparisons of `unit * high + low` with a constant, where `low` spans too little to reach from
 * one multiple of the unit to the next. Joined keys are then compared part by part, and no solver
 * meets their factors. */
#ifndef CORE_TERM_PARTS_H
#define CORE_TERM_PARTS_H

#include "term/linear.h"

/* The comparison holds just if the same one holds of both parts and their limits. */
typedef struct PartLimits {
  GermTerm high, high_limit;
  GermTerm low, low_limit;
} PartLimits;

/* For `sum <= limit` or `sum == limit`, where the sum's constant is 0. False if the bounds keep no
 * parts apart. */
bool separate_parts(const Linear *sum, GermOp op, GermTerm limit, PartLimits *out);

#endif
