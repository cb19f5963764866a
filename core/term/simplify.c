#include "simplify.h"

#include "integer.h"

static GermTerm make_call(GermContext *context, int32_t index, const GermTerm *arguments,
                          size_t count, bool force) {
  const GermIntrinsic *intrinsic = g_ptr_array_index(context->terms->intrinsics, index);
  bool runs = force || (intrinsic->evaluate != NULL && !(intrinsic->flags & GERM_INTRINSIC_OPAQUE));
  for (size_t i = 0; runs && i < count; i++)
    runs = is_constant(context, arguments[i]);
  if (!runs)
    return term_intern(context, GERM_OP_CALL, index, arguments, count);
  if (intrinsic->evaluate == NULL)
    return germ_type_zero(context, intrinsic->result);
  GermTerm value = intrinsic->evaluate(intrinsic->user, context, arguments);
  if (germ_term_is_constant(context, value) && germ_type_admits(context, intrinsic->result, value))
    return value;
  /* Left as a call, it stops a concrete run and stays unknown to a solver. */
  return term_intern(context, GERM_OP_CALL, index, arguments, count);
}

static GermTerm make_total(GermContext *context, const GermTerm *summands, size_t count) {
  GermTerm total = summands[0];
  for (size_t i = 1; i < count; i++)
    total = make_add(context, total, summands[i]);
  return total;
}

GermTerm make_application(GermContext *context, GermOp op, int32_t detail, const GermTerm *in,
                          size_t count) {
  switch (op) {
  case GERM_OP_NOT:
    return make_not(context, in[0]);
  case GERM_OP_AND:
    return make_and(context, in[0], in[1]);
  case GERM_OP_OR:
    return make_or(context, in[0], in[1]);
  case GERM_OP_IMPLIES:
    return make_implies(context, in[0], in[1]);
  case GERM_OP_ITE:
    return make_ite(context, in[0], in[1], in[2]);
  case GERM_OP_EQ:
    return make_eq(context, in[0], in[1]);
  case GERM_OP_NE:
    return make_not(context, make_eq(context, in[0], in[1]));
  case GERM_OP_LE:
    return make_le(context, in[0], in[1]);
  case GERM_OP_LT:
    return make_lt(context, in[0], in[1]);
  case GERM_OP_GE:
    return make_le(context, in[1], in[0]);
  case GERM_OP_GT:
    return make_lt(context, in[1], in[0]);
  case GERM_OP_NEG:
    return make_sub(context, SMALL(0), in[0]);
  case GERM_OP_ADD:
    return make_total(context, in, count);
  case GERM_OP_SUB:
    return make_sub(context, in[0], in[1]);
  case GERM_OP_MUL:
    return make_mul(context, in[0], in[1]);
  case GERM_OP_QUOT:
  case GERM_OP_REM:
  case GERM_OP_DIV:
  case GERM_OP_MOD:
    return make_division(context, op, in[0], in[1]);
  case GERM_OP_MIN:
  case GERM_OP_MAX:
    return make_extremum(context, op, in[0], in[1]);
  case GERM_OP_WRAP:
    return make_wrap(context, in[0], in[1], in[2]);
  case GERM_OP_BIT_AND:
  case GERM_OP_BIT_OR:
  case GERM_OP_BIT_XOR:
    return make_bitwise(context, op, in[0], in[1]);
  case GERM_OP_SELECT:
    return make_select(context, in[0], in[1]);
  case GERM_OP_STORE:
    return make_store(context, in[0], in[1], in[2]);
  case GERM_OP_SUM:
    return make_sum(context, in[0], in[1], in[2]);
  case GERM_OP_FORALL:
    return make_forall(context, in[0], in[1], in[2], in[3], false);
  case GERM_OP_TABULATE:
    return make_tabulation(context, in, false);
  case GERM_OP_CALL:
    return make_call(context, detail, in, count, false);
  default:
    return term_intern(context, op, detail, in, count);
  }
}

GermTerm make_evaluation(GermContext *context, GermOp op, int32_t detail, const GermTerm *operands,
                         size_t count) {
  if (op == GERM_OP_CALL)
    return make_call(context, detail, operands, count, true);
  if (op == GERM_OP_FORALL)
    return make_forall(context, operands[0], operands[1], operands[2], operands[3], true);
  if (op == GERM_OP_TABULATE)
    return make_tabulation(context, operands, true);
  return make_application(context, op, detail, operands, count);
}
