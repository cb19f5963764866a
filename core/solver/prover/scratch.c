#include "scratch.h"

#include <string.h>

enum {
  STEPS_BETWEEN_LOOKS = 20000,
  MAX_SCRATCH_BYTES = 96 << 20,
  SHARES_OF_MEMORY = 5,
  STEPS_A_LARGE_OPERATION = 4,
  STEPS_A_FRACTION = 3,
};

static size_t bytes_allowed(const Scratch *self) {
  uint64_t limit = self->limits->memory_limit;
  return limit != 0 ? MIN(limit / SHARES_OF_MEMORY, MAX_SCRATCH_BYTES) : MAX_SCRATCH_BYTES;
}

bool scratch_is_spent(Scratch *self) {
  if (self->steps_left <= self->next_look) {
    self->next_look = self->steps_left - STEPS_BETWEEN_LOOKS;
    self->is_full = term_store_bytes(self->numbers->terms) > bytes_allowed(self);
    if (self->is_full || germ_context_exhausted(self->limits) != NULL)
      self->steps_left = 0;
  }
  return self->steps_left <= 0;
}

void *scratch_grow(const Scratch *self, const void *items, uint32_t *capacity, size_t item_bytes) {
  size_t bytes = *capacity * item_bytes;
  *capacity = MAX(*capacity * 2, 4);
  void *larger = scratch_allocate(self, *capacity * item_bytes);
  return bytes > 0 ? memcpy(larger, items, bytes) : larger;
}

static int64_t limbs_of(const Scratch *self, Integer value) {
  return is_small(value) ? 1 : ABS(node_of(self->numbers, value)->detail);
}

Integer integer_operate_large(Scratch *self, GermOp op, Integer left, Integer right) {
  if (right == (op == GERM_OP_MUL || op == GERM_OP_DIV ? SMALL(1) : SMALL(0)))
    return left;
  self->steps_left -= STEPS_A_LARGE_OPERATION + limbs_of(self, left) * limbs_of(self, right) / 4;
  return int_operate(self->numbers, op, left, right);
}

GermTerm copy_integer(GermContext *to, const GermContext *from, GermTerm constant) {
  IntView view;
  if (constant == GERM_NO_TERM || is_small(constant))
    return constant;
  return int_from_mpz(to, int_view(from, constant, &view));
}

Ratio ratio_reduced(Scratch *scratch, Integer top, Integer bottom) {
  scratch->steps_left -= STEPS_A_FRACTION * MIN(limbs_of(scratch, top), limbs_of(scratch, bottom));
  Integer divisor = int_gcd(scratch->numbers, top, bottom);
  if (int_sign(scratch->numbers, bottom) < 0)
    divisor = INTEGER(scratch, SUB, SMALL(0), divisor);
  if (divisor == SMALL(1))
    return (Ratio){top, bottom};
  return (Ratio){INTEGER(scratch, DIV, top, divisor), INTEGER(scratch, DIV, bottom, divisor)};
}

Ratio ratio_add_fraction(Scratch *scratch, Ratio base, Ratio left, Ratio right) {
  Integer top = INTEGER(scratch, MUL, left.top, right.top);
  Integer bottom = INTEGER(scratch, MUL, left.bottom, right.bottom);
  if (bottom == base.bottom)
    return ratio_reduced(scratch, INTEGER(scratch, ADD, base.top, top), bottom);
  top = INTEGER(scratch, ADD, INTEGER(scratch, MUL, base.top, bottom),
                INTEGER(scratch, MUL, top, base.bottom));
  return ratio_reduced(scratch, top, INTEGER(scratch, MUL, bottom, base.bottom));
}
