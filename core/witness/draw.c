#include "draw.h"

#include "term/bounds.h"
#include "term/integer.h"
#include "term/simplify.h"

#include <germ/walk.h>

enum { DRAWN_ENTRIES = 32, UNSIZED_ENTRIES = 4 };

static void note_constant(void *user, GermTerm term) {
  Dice *self = user;
  if (is_int(self->context, term))
    term_list_add(self->constants, term);
}

void dice_init(Dice *self, const GermProgram *program, uint64_t seed) {
  *self = (Dice){program->context, seed, 1, term_list_new()};
  g_autoptr(GArray) terms = term_list_new();
  for (size_t i = 0; i < program->statements->len; i++)
    term_list_add(terms, ((const GermStatement *)program->statements->pdata[i])->term);
  germ_walk(self->context, (const GermTerm *)terms->data, terms->len, note_constant, self);
}

void dice_clear(Dice *self) {
  g_array_unref(self->constants);
}

uint64_t dice_below(Dice *self, uint64_t limit) {
  self->state += 0x9E3779B97F4A7C15U;
  return hash_step(hash_step(self->state, 1), self->state >> 29) % limit;
}

static int64_t dice_between(Dice *self, int64_t low, int64_t high) {
  return low + (int64_t)dice_below(self, (uint64_t)(high - low) + 1);
}

static GermTerm draw_anywhere(Dice *self, Interval range) {
  int64_t scale = (int64_t)MIN(self->scale, (uint64_t)SMALL_MAX / 2);
  uint64_t kind = dice_below(self, 16);
  if (kind < 2 && self->constants->len > 0) {
    GermTerm constant = term_at(self->constants, dice_below(self, self->constants->len));
    return int_plus(self->context, constant, kind == 0 ? 0 : dice_between(self, -1, 1));
  }
  GermTerm edge = kind != 2 ? GERM_NO_TERM : dice_below(self, 2) ? range.low : range.high;
  if (edge != GERM_NO_TERM)
    return edge;
  if (kind < 5)
    return SMALL(dice_between(self, -1, 2));
  return SMALL(dice_between(self, kind < 10 ? -scale : 0, scale));
}

static GermTerm draw_integer(Dice *self, Interval range) {
  GermContext *context = self->context;
  GermTerm value = draw_anywhere(self, range);
  if (interval_within(context, interval_point(value), range))
    return value;
  GermTerm size = int_abs(context, value);
  if (range.low == GERM_NO_TERM)
    return INT_OP(context, SUB, range.high, size);
  if (range.high != GERM_NO_TERM)
    size = INT_OP(context, MOD, size,
                  int_plus(context, INT_OP(context, SUB, range.high, range.low), 1));
  return INT_OP(context, ADD, range.low, size);
}

GermTerm dice_draw(Dice *self, GermType type) {
  const GermTypeInfo *info = germ_type_info(self->context, type);
  Interval range = {info->low, info->high};
  if (info->sort == GERM_SORT_BOOL)
    return bool_term(dice_below(self, 2));
  if (info->sort == GERM_SORT_INT)
    return draw_integer(self, range);
  GermTerm map = germ_type_zero(self->context, type);
  uint64_t count = info->length > 0 ? MIN(info->length, DRAWN_ENTRIES) : UNSIZED_ENTRIES;
  for (uint64_t key = 0; key < count; key++)
    map = make_store(self->context, map, SMALL(key), draw_integer(self, range));
  return map;
}
