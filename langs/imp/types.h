/* How the types of expressions fit together. A misfit is reported as the unit's error. */
#ifndef IMP_TYPES_H
#define IMP_TYPES_H

#include "syntax.h"

static inline Type scalar(Base base) {
  return (Type){base, 0};
}

/* Whether the type still waits for its context. */
static inline bool is_open(Type type) {
  return type.base == BASE_NUMBER || type.base == BASE_ANY;
}

/* The expression goes into a place of this type, which settles it if it is open. */
void expect_type(Unit *unit, Expression *expression, Type wanted);
/* The type of an arithmetic operation on these. Unless it is open, it settles them. */
Type join_numbers(Unit *unit, Expression *left, Expression *right);
/* The same for two numbers or two bools. */
Type join_scalars(Unit *unit, Expression *left, Expression *right);

#endif
