/* Sparse linear equations over the rationals, each giving one basic variable in terms of others
 * that are not basic, and values that satisfy them all. */
#ifndef CORE_SOLVER_PROVER_TABLEAU_H
#define CORE_SOLVER_PROVER_TABLEAU_H

#include "form.h"

typedef struct Entry {
  Variable variable;
  Ratio factor; /* Never 0. */
} Entry;

typedef LIST(Entry) Entries; /* By ascending variable. */

typedef struct Row {
  Variable basic;
  Entries entries;
  uint32_t visit; /* The last pass over a column that met it. */
} Row;

typedef struct Column {
  Ratio value;
  Row *row;         /* NULL unless the variable is basic. */
  LIST(Row *) uses; /* The rows that hold it, and perhaps some that did, some twice. */
  bool changed;
} Column;

/* All zero, but for `scratch`, is empty. */
typedef struct Tableau {
  Scratch *scratch;
  LIST(Column) columns;
  LIST(Variable) changed; /* Each once. The owner removes those that it has seen to. */
  Entries spare;
  uint32_t visit;
} Tableau;

/* A variable that is 0 or, given a definition with no constant, basic and equal to that. */
Variable tableau_add(Tableau *self, const Form *definition);
void tableau_note_change(Tableau *self, Variable variable);

/* Changes a variable that is not basic, and the basic ones with it. */
void tableau_set(Tableau *self, Variable variable, Ratio value);
/* Gives the row's basic variable that value by moving `entering`, which takes its place. */
void tableau_pivot(Tableau *self, Row *row, Variable entering, Integer value);

Ratio tableau_evaluate(const Tableau *self, const Form *form);

static inline Column *tableau_column(const Tableau *self, Variable variable) {
  return &self->columns.items[variable];
}

#endif
