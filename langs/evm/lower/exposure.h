/* For the check of re-entrancy: which slots a transaction or callback has read, and which of them
 * it has since exposed to a callback. */
#ifndef EVM_EXPOSURE_H
#define EVM_EXPOSURE_H

#include "emit.h"

/* What the caller must remember while callbacks run. */
typedef struct Exposure {
  GermTerm read, storage, exposed;
} Exposure;

void exposure_forget(Lowering *self);
void exposure_on_read(Lowering *self, GermTerm slot);
GermTerm is_unexposed(Lowering *self, GermTerm slot);
GermTerm has_changed_since_exposed(Lowering *self, GermTerm slot);

Exposure exposure_before_callbacks(Lowering *self);
/* These change nothing, and so expose nothing. */
Exposure exposure_before_idle_callbacks(Lowering *self);
/* Does nothing with an Exposure that is all zero. */
void exposure_after_callbacks(Lowering *self, Exposure exposure);

#endif
