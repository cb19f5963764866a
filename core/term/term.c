/* The public face of terms: arguments are checked here, and trusted below. */
#include "bounds.h"
#include "integer.h"
#include "simplify.h"

#include <string.h>

/* The operands' sorts: b(oolean), i(nteger), m(ap), c(onstant integer), s(ymbol); x stands for
 * one sort throughout. */
static const char *const signatures[] = {
    [GERM_OP_OLD] = "s",       [GERM_OP_NOT] = "b",          [GERM_OP_AND] = "bb",
    [GERM_OP_OR] = "bb",       [GERM_OP_IMPLIES] = "bb",     [GERM_OP_ITE] = "bxx",
    [GERM_OP_EQ] = "xx",       [GERM_OP_NE] = "xx",          [GERM_OP_LE] = "ii",
    [GERM_OP_LT] = "ii",       [GERM_OP_GE] = "ii",          [GERM_OP_GT] = "ii",
    [GERM_OP_NEG] = "i",       [GERM_OP_ADD] = "ii",         [GERM_OP_SUB] = "ii",
    [GERM_OP_MUL] = "ii",      [GERM_OP_QUOT] = "ii",        [GERM_OP_REM] = "ii",
    [GERM_OP_DIV] = "ii",      [GERM_OP_MOD] = "ii",         [GERM_OP_MIN] = "ii",
    [GERM_OP_MAX] = "ii",      [GERM_OP_WRAP] = "icc",       [GERM_OP_BIT_AND] = "ii",
    [GERM_OP_BIT_OR] = "ii",   [GERM_OP_BIT_XOR] = "ii",     [GERM_OP_FILL] = "c",
    [GERM_OP_SELECT] = "mi",   [GERM_OP_STORE] = "mii",      [GERM_OP_SUM] = "mii",
    [GERM_OP_FORALL] = "siib", [GERM_OP_TABULATE] = "siiim",
};

static bool fits_letter(const GermContext *context, char letter, GermTerm operand, GermTerm last) {
  GermSort sort = germ_term_sort(context, operand);
  switch (letter) {
  case 'b':
    return sort == GERM_SORT_BOOL;
  case 'i':
    return sort == GERM_SORT_INT;
  case 'm':
    return sort == GERM_SORT_MAP;
  case 'c':
    return germ_term_op(context, operand) == GERM_OP_INT;
  case 's':
    return germ_term_op(context, operand) == GERM_OP_SYMBOL;
  default:
    return sort != GERM_SORT_NONE && sort == germ_term_sort(context, last);
  }
}

/* The body is simplified under the symbol's type, so the type must hold the whole range. */
static bool type_covers_range(GermContext *context, const GermTerm *binder) {
  GermTerm end = bounds_of(context, binder[2]).high;
  Interval range = {bounds_of(context, binder[1]).low,
                    end != GERM_NO_TERM ? int_plus(context, end, -1) : GERM_NO_TERM};
  return sort_of(context, binder[0]) == GERM_SORT_INT &&
         interval_within(context, range, bounds_of(context, binder[0]));
}

static bool well_formed(GermContext *context, GermOp op, const GermTerm *operands, size_t count) {
  const char *signature = op < G_N_ELEMENTS(signatures) ? signatures[op] : NULL;
  size_t length = signature != NULL ? strlen(signature) : 0;
  if (length == 0 || count < length || (count > length && op != GERM_OP_ADD))
    return false;
  for (size_t i = 0; i < count; i++)
    if (!fits_letter(context, signature[MIN(i, length - 1)], operands[i], operands[count - 1]))
      return false;
  if (op == GERM_OP_EQ || op == GERM_OP_NE)
    return sort_of(context, operands[0]) != GERM_SORT_MAP;
  if (op == GERM_OP_WRAP)
    return int_sign(context, operands[2]) > 0;
  return !is_binder(op) || type_covers_range(context, operands);
}

static bool any_missing(const GermTerm *operands, size_t count) {
  for (size_t i = 0; i < count; i++)
    if (operands[i] == GERM_NO_TERM)
      return true;
  return false;
}

static bool accepts(GermContext *context, GermOp op, const GermTerm *operands, size_t count) {
  if (any_missing(operands, count))
    return false;
  if (well_formed(context, op, operands, count))
    return true;
  germ_context_fail(context, GERM_ERR_ARGUMENT,
                    "operator %u does not take %zu operands of these sorts", op, count);
  return false;
}

GermTerm germ_apply(GermContext *context, GermOp op, const GermTerm *operands, size_t count) {
  if (!accepts(context, op, operands, count))
    return GERM_NO_TERM;
  return make_application(context, op, 0, operands, count);
}

GermTerm germ_verbatim(GermContext *context, GermOp op, const GermTerm *operands, size_t count) {
  if (!accepts(context, op, operands, count))
    return GERM_NO_TERM;
  return term_intern(context, op, 0, operands, count);
}

static void *keep(GermContext *context, const void *bytes, size_t length) {
  void *copy = term_store_allocate(context->terms, MAX(length, 1));
  return length > 0 ? memcpy(copy, bytes, length) : copy;
}

GermTerm germ_symbol(GermContext *context, const char *name, GermType type) {
  if (name == NULL || germ_type_info(context, type) == NULL) {
    germ_context_fail(context, GERM_ERR_ARGUMENT, "a symbol needs a name and a type");
    return GERM_NO_TERM;
  }
  GArray *symbols = context->terms->symbols;
  Symbol symbol = {keep(context, name, strlen(name) + 1), type};
  g_array_append_val(symbols, symbol);
  return term_intern(context, GERM_OP_SYMBOL, (int32_t)symbols->len - 1, NULL, 0);
}

const GermIntrinsic *germ_intrinsic_new(GermContext *context, const GermIntrinsic *description) {
  GermIntrinsic copy = {0};
  memcpy(&copy, description, MIN(description->size, sizeof copy));
  bool valid = copy.name != NULL && germ_type_info(context, copy.result) != NULL &&
               (copy.arity == 0 || copy.parameters != NULL);
  for (size_t i = 0; valid && i < copy.arity; i++)
    valid = germ_type_info(context, copy.parameters[i]) != NULL;
  if (!valid) {
    germ_context_fail(context, GERM_ERR_ARGUMENT, "an intrinsic needs a size, a name and types");
    return NULL;
  }
  copy.size = sizeof copy;
  copy.name = keep(context, copy.name, strlen(copy.name) + 1);
  copy.parameters = keep(context, copy.parameters, copy.arity * sizeof(GermType));
  GermIntrinsic *kept = keep(context, &copy, sizeof copy);
  g_ptr_array_add(context->terms->intrinsics, kept);
  return kept;
}

GermTerm germ_call(GermContext *context, const GermIntrinsic *intrinsic, const GermTerm *arguments,
                   size_t count) {
  if (intrinsic == NULL || any_missing(arguments, count))
    return GERM_NO_TERM;
  guint index = 0;
  bool valid =
      g_ptr_array_find(context->terms->intrinsics, intrinsic, &index) && count == intrinsic->arity;
  for (size_t i = 0; valid && i < count; i++)
    valid = germ_term_sort(context, arguments[i]) ==
            germ_type_info(context, intrinsic->parameters[i])->sort;
  if (valid)
    return make_application(context, GERM_OP_CALL, (int32_t)index, arguments, count);
  germ_context_fail(context, GERM_ERR_ARGUMENT, "wrong arguments for '%s'", intrinsic->name);
  return GERM_NO_TERM;
}

GermOp germ_term_op(const GermContext *context, GermTerm term) {
  return is_term(context, term) ? op_of(context, term) : GERM_OP_NONE;
}

GermSort germ_term_sort(const GermContext *context, GermTerm term) {
  return is_term(context, term) ? sort_of(context, term) : GERM_SORT_NONE;
}

size_t germ_term_arity(const GermContext *context, GermTerm term) {
  return is_term(context, term) ? arity_of(context, term) : 0;
}

GermTerm germ_term_operand(const GermContext *context, GermTerm term, size_t index) {
  return index < germ_term_arity(context, term) ? operand_of(context, term, index) : GERM_NO_TERM;
}

bool germ_term_is_constant(const GermContext *context, GermTerm term) {
  return is_term(context, term) && is_constant(context, term);
}

GermTerm germ_term_low(const GermContext *context, GermTerm term) {
  return is_term(context, term) ? bounds_of(context, term).low : GERM_NO_TERM;
}

GermTerm germ_term_high(const GermContext *context, GermTerm term) {
  return is_term(context, term) ? bounds_of(context, term).high : GERM_NO_TERM;
}

static Symbol symbol_of(const GermContext *context, GermTerm term) {
  if (germ_term_op(context, term) != GERM_OP_SYMBOL)
    return (Symbol){0};
  return g_array_index(context->terms->symbols, Symbol, node_of(context, term)->detail);
}

const char *germ_symbol_name(const GermContext *context, GermTerm symbol) {
  return symbol_of(context, symbol).name;
}

GermType germ_symbol_type(const GermContext *context, GermTerm symbol) {
  return symbol_of(context, symbol).type;
}

const GermIntrinsic *germ_term_intrinsic(const GermContext *context, GermTerm call) {
  if (germ_term_op(context, call) != GERM_OP_CALL)
    return NULL;
  return g_ptr_array_index(context->terms->intrinsics, node_of(context, call)->detail);
}
