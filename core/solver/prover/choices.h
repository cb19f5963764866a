/* Integers that depend on a condition. What both arms add stays outside the choice, and a choice
 * between constants is a multiple of an unknown that is 0 or 1. Linear relations between counters
 * then hold across a join, with no split on its condition. */
#ifndef CORE_SOLVER_PROVER_CHOICES_H
#define CORE_SOLVER_PROVER_CHOICES_H

#include "constraints.h"

typedef struct Choice {
  Literal condition;
  const Form *yes, *no;
} Choice;

/* All zero, but for `constraints`, is empty. */
typedef struct Choices {
  Constraints *constraints;
  TermTable by_variable;
  TermTable indicators; /* By proposition. */
} Choices;

void choices_clear(Choices *self);

/* `bounds`, in the prover's numbers, are known to hold the result. */
const Form *choices_select(Choices *self, Choice choice, Interval bounds);
/* 1 if the literal holds, else 0. */
const Form *choices_indicator(Choices *self, Literal literal);
/* The choice that an unknown stands for, or NULL. */
const Choice *choices_behind(const Choices *self, Variable variable);

#endif
