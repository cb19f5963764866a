/* How a call's calldata selects a function, and how that gets its arguments and gives its results.
 */
#ifndef SOLIDITY_ENTRIES_H
#define SOLIDITY_ENTRIES_H

#include "routines.h"

typedef enum EntryKind {
  ENTRY_UNHEARD, /* Nothing that is modelled looks at its results. */
  ENTRY_ANSWERED,
  ENTRY_DELEGATED, /* A library's function, called by the instance. */
} EntryKind;

/* Of a function, a getter, `receive` or `fallback`. It runs in the frame that has been entered. */
const Routine *entry_routine(Lowering *self, const Instance *instance, Licence licence,
                             const Node *declaration, EntryKind kind);
/* Runs what the frame's calldata selects. `selector` is its constant one, or GERM_NO_TERM. */
void dispatch(Lowering *self, const Instance *instance, Licence licence, GermTerm selector,
              GermTerm size);

#endif
