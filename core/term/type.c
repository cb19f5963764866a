#include "bounds.h"
#include "integer.h"

static GermType add_type(GermContext *context, GermTypeInfo info) {
  GermTypeInfo *stored = term_store_allocate(context->terms, sizeof info);
  *stored = info;
  g_ptr_array_add(context->terms->types, stored);
  return context->terms->types->len;
}

void term_add_builtin_types(GermContext *context) {
  add_type(context, (GermTypeInfo){.sort = GERM_SORT_BOOL});
  germ_type_range(context, GERM_NO_TERM, GERM_NO_TERM);
  germ_type_range(context, SMALL(0), GERM_NO_TERM);
}

const GermTypeInfo *germ_type_info(const GermContext *context, GermType type) {
  const GPtrArray *types = context->terms->types;
  return type != GERM_NO_TYPE && type <= types->len ? g_ptr_array_index(types, type - 1) : NULL;
}

static bool is_bound(const GermContext *context, GermTerm term) {
  return term == GERM_NO_TERM || germ_term_op(context, term) == GERM_OP_INT;
}

GermType germ_type_range(GermContext *context, GermTerm low, GermTerm high) {
  if (!is_bound(context, low) || !is_bound(context, high) ||
      germ_int_compare(context, low, high) > 0) {
    germ_context_fail(context, GERM_ERR_ARGUMENT, "a range needs constant bounds in order");
    return GERM_NO_TYPE;
  }
  TermTable *known = &context->terms->type_by_range;
  GermTerm key = low != GERM_NO_TERM ? low : GERM_FALSE;
  GermType type = (GermType)table_get_pair(known, key, high);
  if (type == GERM_NO_TYPE) {
    type = add_type(context, (GermTypeInfo){.sort = GERM_SORT_INT, .low = low, .high = high});
    table_set_pair(known, key, high, type);
  }
  return type;
}

GermType germ_type_word(GermContext *context, uint32_t bits, bool is_signed) {
  if (bits == 0) {
    germ_context_fail(context, GERM_ERR_ARGUMENT, "a word needs at least one bit");
    return GERM_NO_TYPE;
  }
  GermTerm limit = germ_int_power_of_two(context, bits - is_signed);
  return germ_type_range(context, is_signed ? int_negate(context, limit) : SMALL(0),
                         int_plus(context, limit, -1));
}

GermType germ_type_map(GermContext *context, GermType element, uint64_t length) {
  const GermTypeInfo *entry = germ_type_info(context, element);
  if (entry == NULL || entry->sort == GERM_SORT_MAP) {
    germ_context_fail(context, GERM_ERR_ARGUMENT, "a map holds integers or booleans");
    return GERM_NO_TYPE;
  }
  for (GermType type = 1; type <= context->terms->types->len; type++) {
    const GermTypeInfo *info = germ_type_info(context, type);
    if (info->element == element && info->length == length)
      return type;
  }
  bool flags = element == GERM_TYPE_BOOL;
  return add_type(context, (GermTypeInfo){GERM_SORT_MAP, flags ? SMALL(0) : entry->low,
                                          flags ? SMALL(1) : entry->high, element, length});
}

GermTerm germ_type_zero(GermContext *context, GermType type) {
  const GermTypeInfo *info = germ_type_info(context, type);
  if (info == NULL)
    return GERM_NO_TERM;
  if (info->sort == GERM_SORT_BOOL)
    return GERM_FALSE;
  GermTerm zero = SMALL(0);
  if (info->low != GERM_NO_TERM)
    zero = INT_OP(context, MAX, zero, info->low);
  if (info->high != GERM_NO_TERM)
    zero = INT_OP(context, MIN, zero, info->high);
  return info->sort == GERM_SORT_MAP ? TERM_INTERN(context, FILL, zero) : zero;
}

bool germ_type_admits(const GermContext *context, GermType type, GermTerm term) {
  const GermTypeInfo *info = germ_type_info(context, type);
  return info != NULL && germ_term_sort(context, term) == info->sort &&
         interval_within(context, bounds_of(context, term), (Interval){info->low, info->high});
}

GermTerm germ_wrap(GermContext *context, GermType type, GermTerm term) {
  const GermTypeInfo *info = germ_type_info(context, type);
  if (info == NULL || !interval_is_finite((Interval){info->low, info->high})) {
    germ_context_fail(context, GERM_ERR_ARGUMENT, "only a type with both bounds can wrap");
    return GERM_NO_TERM;
  }
  GermTerm size = int_plus(context, INT_OP(context, SUB, info->high, info->low), 1);
  return GERM_APPLY(context, WRAP, term, info->low, size);
}
