/* Climbing the ladder of depths, and the verdicts that each rung allows. */
#ifndef BMC_DEEPEN_H
#define BMC_DEEPEN_H

#include "search.h"

/* Each level doubles the iterations and allows more transactions, up to the search's limit. */
Depth depth_at(const Search *search, uint32_t level);

typedef enum Rung {
  RUNG_CLIMBED,  /* Deeper runs may exist. */
  RUNG_TOP,      /* No deeper level has more to show. */
  RUNG_TOO_HIGH, /* The trace needs more fuel, or the context is exhausted. */
} Rung;

/* Searches one level for the checks that are not yet known to be clear there. */
Rung search_level(Search *self, uint32_t level, uint64_t fuel);
/* Asks again whether runs are cut off, at the depths up to `last` where the solver could not tell,
 * and stops at the first where it still cannot. */
void search_review_frontiers(Search *self, uint32_t last, uint64_t fuel);

#endif
