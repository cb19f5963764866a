/* Linear forms with integer factors. They never change once made. */
#ifndef CORE_SOLVER_PROVER_FORM_H
#define CORE_SOLVER_PROVER_FORM_H

#include "scratch.h"

typedef uint32_t Variable;

typedef struct Summand {
  Variable variable;
  Integer factor; /* Never 0. */
} Summand;

typedef struct Form {
  Integer constant;
  uint32_t count;
  Summand summands[]; /* By ascending variable. */
} Form;

/* With room for that many summands, for its maker to fill. */
Form *form_new(Scratch *scratch, Integer constant, size_t room);
const Form *form_of_variable(Scratch *scratch, Variable variable);

/* base + factor * other */
const Form *form_add(Scratch *scratch, const Form *base, Integer factor, const Form *other);
const Form *form_shift(Scratch *scratch, const Form *base, Integer step);

static inline const Form *form_of_constant(Scratch *scratch, Integer constant) {
  return form_new(scratch, constant, 0);
}

static inline const Form *form_subtract(Scratch *scratch, const Form *left, const Form *right) {
  return form_add(scratch, left, SMALL(-1), right);
}

static inline const Form *form_scale(Scratch *scratch, Integer factor, const Form *form) {
  return form_add(scratch, form_of_constant(scratch, SMALL(0)), factor, form);
}

/* A table with forms for keys, whose constants it ignores. */
GHashTable *form_table_new(void);

#endif
