#include "form.h"

Form *form_new(Scratch *scratch, Integer constant, size_t room) {
  Form *self = scratch_allocate(scratch, sizeof(Form) + room * sizeof(Summand));
  scratch->steps_left -= (int64_t)room;
  self->constant = constant;
  self->count = 0;
  return self;
}

const Form *form_of_variable(Scratch *scratch, Variable variable) {
  Form *self = form_new(scratch, SMALL(0), 1);
  self->summands[self->count++] = (Summand){variable, SMALL(1)};
  return self;
}

const Form *form_add(Scratch *scratch, const Form *base, Integer factor, const Form *other) {
  Integer step = INTEGER(scratch, MUL, factor, other->constant);
  Form *sum =
      form_new(scratch, INTEGER(scratch, ADD, base->constant, step), base->count + other->count);
  uint32_t at = 0;
  for (uint32_t i = 0; i < other->count; i++) {
    Summand added = other->summands[i];
    added.factor = INTEGER(scratch, MUL, factor, added.factor);
    while (at < base->count && base->summands[at].variable < added.variable)
      sum->summands[sum->count++] = base->summands[at++];
    if (at < base->count && base->summands[at].variable == added.variable)
      added.factor = INTEGER(scratch, ADD, added.factor, base->summands[at++].factor);
    if (added.factor != SMALL(0))
      sum->summands[sum->count++] = added;
  }
  while (at < base->count)
    sum->summands[sum->count++] = base->summands[at++];
  return sum;
}

const Form *form_shift(Scratch *scratch, const Form *base, Integer step) {
  return form_add(scratch, base, SMALL(1), form_of_constant(scratch, step));
}

static guint hash_form(gconstpointer key) {
  const Form *form = key;
  uint64_t hash = 0;
  for (uint32_t i = 0; i < form->count; i++)
    hash = hash_step(hash_step(hash, form->summands[i].variable), form->summands[i].factor);
  return (guint)hash;
}

static gboolean same_summands(gconstpointer first, gconstpointer second) {
  const Form *left = first;
  const Form *right = second;
  bool same = left->count == right->count;
  for (uint32_t i = 0; same && i < left->count; i++)
    same = left->summands[i].variable == right->summands[i].variable &&
           left->summands[i].factor == right->summands[i].factor;
  return same;
}

GHashTable *form_table_new(void) {
  return g_hash_table_new(hash_form, same_summands);
}
