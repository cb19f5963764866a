/* From the checked tree to the core's program form, whose expressions are pure and total: choices,
 * calls and checks become statements, in the order of evaluation. */
#ifndef IMP_LOWER_H
#define IMP_LOWER_H

#include "syntax.h"

typedef struct Lowering {
  const Unit *unit;
  GermContext *context;
  GermProgram *program;
  GermBuilder *builder; /* Of the procedure under way. */
  /* Hidden variables for intermediate values, by type. Each statement uses them afresh, so that
   * their number does not grow with the program. */
  GHashTable *temporaries;
  uint32_t statement_number;
  GermTerm target; /* The value of EXPRESSION_TARGET. */
} Lowering;

/* temporaries.c */

GHashTable *temporaries_new(void);
/* Is free again once `statement_number` changes. */
const GermVariable *lowering_temporary(Lowering *self, GermType type);

/* lower_expression.c */

GermType lower_type(const Lowering *self, Type type);
/* Emits the expression's effects and returns its value, which holds until the next call. */
GermTerm lower_expression(Lowering *self, const Expression *expression);
/* An assignment or a call. */
void lower_action(Lowering *self, GermSpan span, const Expression *action);

#endif
