/* The prover's memory and numbers. It works in a context of its own, whose integer constants are
 * its numbers and whose arena holds all else, so that nothing is freed until the query ends. */
#ifndef CORE_SOLVER_PROVER_SCRATCH_H
#define CORE_SOLVER_PROVER_SCRATCH_H

#include "term/integer.h"

/* A constant of the scratch context. Equal numbers have equal handles. */
typedef GermTerm Integer;

typedef struct Scratch {
  GermContext *numbers;
  const GermContext *limits; /* The query's own context. */
  int64_t steps_left;        /* Counted, not timed, so that answers repeat. */
  int64_t next_look;         /* At the limits, when the steps left are this few. */
  bool is_full;              /* Its memory has reached the limit. */
} Scratch;

/* Whether the prover must give up. */
bool scratch_is_spent(Scratch *self);

static inline void *scratch_allocate(const Scratch *self, size_t bytes) {
  return term_store_allocate(self->numbers->terms, bytes);
}

/* A growing array. All zero is empty. */
#define LIST(Item)                                                                                 \
  struct {                                                                                         \
    __typeof__(Item) *items;                                                                       \
    uint32_t count, capacity;                                                                      \
  }

void *scratch_grow(const Scratch *self, const void *items, uint32_t *capacity, size_t item_bytes);

#define LIST_ADD(scratch, list, ...)                                                               \
  ((void)((list).count == (list).capacity &&                                                       \
          ((list).items =                                                                          \
               scratch_grow(scratch, (list).items, &(list).capacity, sizeof *(list).items))),      \
   (list).items[(list).count] = (__VA_ARGS__), (void)(list).count++)

Integer integer_operate_large(Scratch *self, GermOp op, Integer left, Integer right);

static inline Integer integer_operate(Scratch *self, GermOp op, Integer left, Integer right) {
  int64_t result = 0;
  if (is_small(left & right) && small_operate(op, small_value(left), small_value(right), &result))
    return SMALL(result);
  return integer_operate_large(self, op, left, right);
}
#define INTEGER(scratch, op, left, right) integer_operate(scratch, GERM_OP_##op, left, right)

static inline int integer_compare(const Scratch *self, Integer left, Integer right) {
  if (is_small(left & right))
    return ((int64_t)left > (int64_t)right) - ((int64_t)left < (int64_t)right);
  return germ_int_compare(self->numbers, left, right);
}

/* The same number as a constant of another context. GERM_NO_TERM stays. */
GermTerm copy_integer(GermContext *to, const GermContext *from, GermTerm constant);

/* In lowest terms, with a positive denominator. */
typedef struct Ratio {
  Integer top, bottom;
} Ratio;

static inline Ratio ratio_of(Integer value) {
  return (Ratio){value, SMALL(1)};
}

static inline bool ratio_is_integer(Ratio self) {
  return self.bottom == SMALL(1);
}

Ratio ratio_reduced(Scratch *scratch, Integer top, Integer bottom);
Ratio ratio_add_fraction(Scratch *scratch, Ratio base, Ratio left, Ratio right);

/* base + left * right */
static inline Ratio ratio_add_product(Scratch *scratch, Ratio base, Ratio left, Ratio right) {
  if (!ratio_is_integer(base) || !ratio_is_integer(left) || !ratio_is_integer(right))
    return ratio_add_fraction(scratch, base, left, right);
  return ratio_of(INTEGER(scratch, ADD, base.top, INTEGER(scratch, MUL, left.top, right.top)));
}

static inline Ratio ratio_multiply(Scratch *scratch, Ratio left, Ratio right) {
  return ratio_add_product(scratch, ratio_of(SMALL(0)), left, right);
}

static inline int ratio_compare(Scratch *scratch, Ratio left, Integer right) {
  return integer_compare(scratch, left.top, INTEGER(scratch, MUL, right, left.bottom));
}

#endif
