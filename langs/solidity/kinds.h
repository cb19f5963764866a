/* The kinds of checks, as `--check` names them. */
#ifndef SOLIDITY_KINDS_H
#define SOLIDITY_KINDS_H

#define KIND_ASSERT "assert"
#define KIND_INVARIANT "invariant"
#define KIND_REQUIRES "requires"
#define KIND_ENSURES "ensures"

#define KIND_ALL KIND_ASSERT, KIND_INVARIANT, KIND_REQUIRES, KIND_ENSURES

#endif
