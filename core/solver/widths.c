#include "solver/widths.h"

#include "term/bounds.h"
#include "term/integer.h"

enum { MAX_WIDTH = 1100, ASSUMED_WIDTH = 260 };

static uint32_t constant_width(GermContext *context, GermTerm constant) {
  if (int_sign(context, constant) < 0)
    constant = INT_OP(context, SUB, SMALL(-1), constant);
  return (uint32_t)germ_int_bits(context, constant) + 1;
}

static uint32_t width_of_bounds(GermContext *context, GermTerm term) {
  Interval bounds = bounds_of(context, term);
  if (!interval_is_finite(bounds))
    return UINT32_MAX;
  return MAX(constant_width(context, bounds.low), constant_width(context, bounds.high));
}

/* For a term that may be anything within its bounds. */
static uint32_t free_width(Widths *self, GermTerm term) {
  if (sort_of(self->fold.context, term) == GERM_SORT_BOOL)
    return 1;
  uint32_t width = width_of_bounds(self->fold.context, term);
  self->narrowed |= width == UINT32_MAX;
  return width == UINT32_MAX ? ASSUMED_WIDTH : width;
}

static uint64_t leaf_width(void *user, GermTerm term) {
  Widths *self = user;
  GermOp op = op_of(self->fold.context, term);
  return is_unknown(op) || op == GERM_OP_INT ? free_width(self, term) : 0;
}

static uint64_t application_width(void *user, GermTerm term, const uint64_t *operands) {
  Widths *self = user;
  const Node *node = node_of(self->fold.context, term);
  if (node->op == GERM_OP_SELECT || node->op == GERM_OP_CALL || node->sort != GERM_SORT_INT)
    return free_width(self, term);
  uint64_t widest = 0;
  for (size_t i = 0; i < node->arity; i++)
    widest = MAX(widest, operands[i]);
  if (node->op == GERM_OP_MUL)
    widest = operands[0] + operands[1];
  else if (node->op == GERM_OP_ADD)
    widest += g_bit_storage(node->arity - 1);
  else if (node->op == GERM_OP_QUOT || node->op == GERM_OP_DIV || node->op == GERM_OP_WRAP)
    widest++;
  return MIN(MIN(widest, width_of_bounds(self->fold.context, term)), UINT32_MAX / 2);
}

uint32_t parameter_width(const Widths *self, GermTerm application, size_t position) {
  return table_get_pair(&self->parameters, function_of(self->fold.context, application), position);
}

static void widen_parameters(Widths *self, GermTerm application) {
  const Node *node = node_of(self->fold.context, application);
  for (size_t i = 0; i < node->arity; i++)
    table_set_pair(&self->parameters, function_of(self->fold.context, application), i,
                   MAX(parameter_width(self, application, i), width_of(self, node->operands[i])));
}

bool widths_init(Widths *self, const Query *query) {
  *self = (Widths){.fold = {query->context, leaf_width, application_width, self, .results = {0}}};
  if (query->has_whole_maps)
    return false;
  for (size_t i = 0; i < query->occurrences.capacity; i++) {
    GermTerm term = query->occurrences.slots[i].first;
    if (term != GERM_NO_TERM && width_of(self, term) > MAX_WIDTH)
      return false;
  }
  for (size_t i = 0; i < query->reads->len; i++)
    widen_parameters(self, term_at(query->reads, i));
  for (size_t i = 0; i < query->calls->len; i++)
    widen_parameters(self, term_at(query->calls, i));
  return true;
}

void widths_clear(Widths *self) {
  table_clear(&self->fold.results);
  table_clear(&self->parameters);
}
