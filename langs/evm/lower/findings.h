/* Declaring and failing checks. A run goes on after failing any check, as the EVM does. */
#ifndef EVM_FINDINGS_H
#define EVM_FINDINGS_H

#include "emit.h"

/* Between the two, checks can be declared. */
void findings_open(Lowering *self);
void findings_close(Lowering *self);

bool wants(const Lowering *self, const char *kind);
/* The one check of that kind for a cause, which is a key; NULL stands for the span. */
const GermCheck *check_at(Lowering *self, const char *kind, const char *cause, GermSpan span,
                          const char *message);
/* Fails the check now if `holds` is false. `slot`, or GERM_NO_TERM, is what it concerns. */
void test_check(Lowering *self, const GermCheck *check, GermTerm holds, GermTerm telling,
                GermTerm slot);
/* The same, but only if the transaction completes and this call is not undone. */
void check_on_completion(Lowering *self, const GermCheck *check, GermTerm holds, GermTerm telling,
                         GermTerm slot);
/* The same, but only if an effect follows as well. With `counts_earlier`, an earlier one will do.
 */
void check_on_effect(Lowering *self, const GermCheck *check, GermTerm holds, bool counts_earlier);
/* An effect, which is a store, a payment or destruction, has taken place if the condition holds. */
void effects_count(Lowering *self, GermTerm condition);

/* The contract destroys itself at the span. */
void findings_on_suicide(Lowering *self, GermSpan span);
/* Declares the check that unknown code may fail; it is for the caller to lose track. */
void findings_on_foreign_code(Lowering *self, GermSpan span);
void findings_on_deployment(Lowering *self, GermTerm sender);
void findings_on_sender(Lowering *self, GermTerm sender);
/* Around a whole transaction. Emit these after all routines. */
void findings_begin_transaction(Lowering *self);
void findings_end_transaction(Lowering *self, bool is_deployment);

#endif
