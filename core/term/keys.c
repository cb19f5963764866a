/* Ranges of maps, and several keys as one. Only checked constructors touch a caller's terms. */
#include "bounds.h"
#include "integer.h"
#include "simplify.h"

#include <germ/derived.h>

GermTerm germ_key_symbol(GermContext *context) {
  if (context->terms->key_symbol == GERM_NO_TERM)
    context->terms->key_symbol = germ_symbol(context, "key", GERM_TYPE_INT);
  return context->terms->key_symbol;
}

/* A symbol to bind around these terms. */
static GermTerm symbol_beside(GermContext *context, const GermTerm *terms, size_t count) {
  GermTerm shared = germ_key_symbol(context);
  for (size_t i = 0; i < count; i++)
    if (is_term(context, terms[i]) && term_mentions(context, terms[i], shared))
      return germ_symbol(context, "key", GERM_TYPE_INT);
  return shared;
}

GermTerm germ_map_copy(GermContext *context, GermTerm into, GermTerm to, GermTerm from_map,
                       GermTerm from, GermTerm count) {
  GermTerm key = symbol_beside(context, GERM_OPERANDS(to, from_map, from));
  GermTerm source = GERM_APPLY(context, ADD, key, GERM_APPLY(context, SUB, from, to));
  return GERM_APPLY(context, TABULATE, key, to, GERM_APPLY(context, ADD, to, count),
                    GERM_APPLY(context, SELECT, from_map, source), into);
}

GermTerm germ_maps_equal(GermContext *context, GermTerm left, GermTerm right, GermTerm from,
                         GermTerm until) {
  GermTerm key = symbol_beside(context, GERM_OPERANDS(left, right));
  GermTerm first = GERM_APPLY(context, SELECT, left, key);
  return GERM_APPLY(context, FORALL, key, from, until,
                    GERM_APPLY(context, EQ, first, GERM_APPLY(context, SELECT, right, key)));
}

/* Both are GERM_NO_TERM for a type that cannot be an inner key's. */
typedef struct Row {
  GermTerm low, size;
} Row;

static Row row_of(GermContext *context, GermType type) {
  const GermTypeInfo *info = germ_type_info(context, type);
  if (type == GERM_TYPE_BOOL)
    return (Row){SMALL(0), SMALL(2)};
  if (info != NULL && info->sort == GERM_SORT_INT &&
      interval_is_finite((Interval){info->low, info->high}))
    return (Row){info->low, int_plus(context, INT_OP(context, SUB, info->high, info->low), 1)};
  germ_context_fail(context, GERM_ERR_ARGUMENT, "an inner key needs a type with both bounds");
  return (Row){0};
}

static GermTerm as_integer(GermContext *context, GermTerm key) {
  bool is_truth = germ_term_sort(context, key) == GERM_SORT_BOOL;
  return is_truth ? make_ite(context, key, SMALL(1), SMALL(0)) : key;
}

GermTerm germ_row_from(GermContext *context, GermTerm outer, GermType inner_type) {
  return GERM_APPLY(context, MUL, row_of(context, inner_type).size, as_integer(context, outer));
}

GermTerm germ_row_until(GermContext *context, GermTerm outer, GermType inner_type) {
  return GERM_APPLY(context, ADD, germ_row_from(context, outer, inner_type),
                    row_of(context, inner_type).size);
}

GermTerm germ_key_join(GermContext *context, GermTerm outer, GermTerm inner, GermType inner_type) {
  GermTerm offset =
      GERM_APPLY(context, SUB, as_integer(context, inner), row_of(context, inner_type).low);
  return GERM_APPLY(context, ADD, germ_row_from(context, outer, inner_type), offset);
}

GermTerm germ_key_outer(GermContext *context, GermTerm key, GermType inner_type) {
  return GERM_APPLY(context, DIV, key, row_of(context, inner_type).size);
}

GermTerm germ_key_inner(GermContext *context, GermTerm key, GermType inner_type) {
  Row row = row_of(context, inner_type);
  GermTerm inner = GERM_APPLY(context, ADD, GERM_APPLY(context, MOD, key, row.size), row.low);
  return inner_type == GERM_TYPE_BOOL ? GERM_APPLY(context, EQ, inner, SMALL(1)) : inner;
}
