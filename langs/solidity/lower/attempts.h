/* `try` and `catch`. */
#ifndef SOLIDITY_ATTEMPTS_H
#define SOLIDITY_ATTEMPTS_H

#include "lowering.h"

void lower_try(Lowering *self, const Node *node);

#endif
