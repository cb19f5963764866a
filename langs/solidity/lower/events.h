/* Events, and the logs that they write. Only the exact program keeps logs. */
#ifndef SOLIDITY_EVENTS_H
#define SOLIDITY_EVENTS_H

#include "lowering.h"

enum { MAX_TOPICS = 4 };

Value lower_event(Lowering *self, const Node *node);
void emit_log(Lowering *self, const GermTerm *topics, size_t count, Bytes data);

#endif
