/* Only the bounds of atoms are used, since a long sum has none once they grow too large. */
#include "parts.h"

#include "bounds.h"
#include "integer.h"

/* Smaller factors trouble no solver, and stand in invariants that read better whole. */
enum { LEAST_UNIT = 256 };

typedef struct Parts {
  Linear high, low;
  GermTerm unit;
  Interval span; /* Of `low`. */
} Parts;

static bool reaches(GermContext *context, GermTerm factor, GermTerm threshold) {
  return germ_int_compare(context, int_abs(context, factor), threshold) >= 0;
}

/* False if the low part has no bounds, or the unit is small. */
static bool divide_at(const Linear *sum, GermTerm threshold, Parts *out) {
  GermContext *context = sum->context;
  linear_init(&out->high, context, SMALL(0));
  linear_init(&out->low, context, SMALL(0));
  out->span = interval_point(SMALL(0));
  for (size_t i = 0; i < sum->count; i++) {
    GermSummand summand = sum->summands[i];
    Linear *part = reaches(context, summand.factor, threshold) ? &out->high : &out->low;
    part->summands[part->count++] = summand;
    if (part == &out->high)
      continue;
    Interval atom = bounds_of(context, summand.atom);
    if (!interval_is_finite(atom))
      return false;
    GermTerm a = INT_OP(context, MUL, summand.factor, atom.low);
    GermTerm b = INT_OP(context, MUL, summand.factor, atom.high);
    out->span = (Interval){INT_OP(context, ADD, out->span.low, INT_OP(context, MIN, a, b)),
                           INT_OP(context, ADD, out->span.high, INT_OP(context, MAX, a, b))};
  }
  out->unit = linear_content(&out->high);
  if (out->low.count == 0 || !reaches(context, out->unit, SMALL(LEAST_UNIT)))
    return false;
  linear_divide(&out->high, out->unit);
  return true;
}

static bool find_limits(const Parts *self, GermOp op, GermTerm limit, PartLimits *out) {
  GermContext *context = self->high.context;
  GermTerm most = INT_OP(context, DIV, INT_OP(context, SUB, limit, self->span.low), self->unit);
  GermTerm least_room = INT_OP(context, SUB, limit, self->span.high);
  if (op == GERM_OP_LE) {
    if (INT_OP(context, DIV, least_room, self->unit) != most)
      return false;
    *out = (PartLimits){linear_term(&self->high), most, SMALL(0), SMALL(0)};
    return true;
  }
  /* The low part can make up the rest for no other multiple, and perhaps not for this one. */
  GermTerm one_fewer = INT_OP(context, MUL, int_plus(context, most, -1), self->unit);
  if (germ_int_compare(context, one_fewer, least_room) >= 0)
    return false;
  GermTerm rest = INT_OP(context, SUB, limit, INT_OP(context, MUL, most, self->unit));
  *out = (PartLimits){linear_term(&self->high), most, linear_term(&self->low), rest};
  return true;
}

bool separate_parts(const Linear *sum, GermOp op, GermTerm limit, PartLimits *out) {
  GermContext *context = sum->context;
  for (size_t i = 0; i < sum->count; i++) {
    GermTerm factor = sum->summands[i].factor;
    Parts parts;
    if (reaches(context, factor, SMALL(LEAST_UNIT)) &&
        divide_at(sum, int_abs(context, factor), &parts) && find_limits(&parts, op, limit, out))
      return true;
  }
  return false;
}
