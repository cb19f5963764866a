/* `a.b` as a value. */
#ifndef SOLIDITY_MEMBER_ACCESS_H
#define SOLIDITY_MEMBER_ACCESS_H

#include "lowering.h"

Value lower_member_access(Lowering *self, const Node *node);

/* The parts of an external function's term. */
GermTerm function_address(Lowering *self, GermTerm function);
GermTerm function_selector(Lowering *self, GermTerm function);
GermTerm external_function(Lowering *self, GermTerm address, GermTerm selector);
/* Of an expression that is a function, or that names one or an error. */
GermTerm lower_selector(Lowering *self, const Node *function);
/* What a transaction sees under this name, such as "timestamp"; GERM_NO_TERM for another name. */
GermTerm setting_named(Lowering *self, const char *name);

#endif
