/* A proposition's number, doubled, plus one if it is negated. */
#ifndef CORE_SOLVER_PROVER_LITERAL_H
#define CORE_SOLVER_PROVER_LITERAL_H

#include "scratch.h"

typedef uint32_t Literal;
enum { NO_LITERAL = 0, ALWAYS = 2, NEVER = 3 };

typedef LIST(Literal) Literals;

static inline Literal negation(Literal literal) {
  return literal ^ 1;
}

static inline bool is_negated(Literal literal) {
  return (literal & 1) != 0;
}

static inline uint32_t proposition_of(Literal literal) {
  return literal >> 1;
}

static inline Literal literal_for(uint32_t proposition, bool truth) {
  return proposition * 2 + !truth;
}

#endif
