/* The encoding as bit-vectors. Each integer is signed, and as wide as its bounds need, so nothing
 * overflows. Maps are only read, and become functions. */
#include "solver/encoder.h"
#include "solver/expand.h"
#include "term/bounds.h"
#include "term/integer.h"
#include "term/simplify.h"

typedef struct Vector {
  Expr expression;
  uint32_t bits;
} Vector;

static SmtSort vector_sort(uint32_t bits) {
  return (SmtSort){GERM_SORT_INT, bits};
}

static SmtSort sort_with(const Encoder *self, GermTerm term, uint32_t bits) {
  return sort_of(self->fold.context, term) == GERM_SORT_BOOL ? SMT_BOOL : vector_sort(bits);
}

static Vector indexed(const Encoder *self, SmtOp op, uint32_t index, Vector from, uint32_t bits) {
  Application application = {op, vector_sort(bits), index, &from.expression, 1};
  return (Vector){self->backend->methods->apply(self->backend, &application), bits};
}

/* The same value if it fits, else its low bits. */
static Expr resized(const Encoder *self, Vector from, uint32_t bits) {
  if (bits > from.bits)
    return indexed(self, SMT_BV_SIGN_EXTEND, bits - from.bits, from, bits).expression;
  return bits < from.bits ? indexed(self, SMT_BV_EXTRACT, 0, from, bits).expression
                          : from.expression;
}

static Vector vector_for(Encoder *self, GermTerm term) {
  return (Vector){encode(self, term), width_of(self->widths, term)};
}

static Expr encode_as(Encoder *self, GermTerm term, uint32_t bits) {
  if (sort_of(self->fold.context, term) == GERM_SORT_BOOL)
    return encode(self, term);
  return resized(self, vector_for(self, term), bits);
}

static uint64_t encode_leaf(void *user, GermTerm term) {
  Encoder *self = user;
  GermContext *context = self->fold.context;
  GermOp op = op_of(context, term);
  if (op == GERM_OP_BOOL)
    return smt_boolean(self->backend, term);
  if (op != GERM_OP_INT && !is_unknown(op))
    return 0;
  if (sort_of(context, term) == GERM_SORT_MAP)
    return 1; /* Not used: a read names its function by the map's term. */
  SmtSort sort = sort_with(self, term, width_of(self->widths, term));
  if (op != GERM_OP_INT)
    return smt_unknown(self->backend, sort);
  GermTerm pattern = INT_OP(context, MOD, term, germ_int_power_of_two(context, sort.bits));
  return self->backend->methods->number(self->backend, sort, pattern);
}

static Expr encode_call(Encoder *self, GermTerm term) {
  const Node *node = node_of(self->fold.context, term);
  g_autofree SmtSort *parameters = g_new(SmtSort, node->arity);
  g_autofree Expr *arguments = g_new(Expr, node->arity);
  size_t count = 0;
  for (size_t i = node->op == GERM_OP_SELECT; i < node->arity; i++, count++) {
    uint32_t bits = parameter_width(self->widths, term, i);
    parameters[count] = sort_with(self, node->operands[i], bits);
    arguments[count] = encode_as(self, node->operands[i], bits);
  }
  return encoder_call(self, term, parameters, arguments, count,
                      sort_with(self, term, width_of(self->widths, term)));
}

/* Applies `op` from the left to the operands, all taken at that width. */
static Expr combine(Encoder *self, SmtOp op, GermTerm term, uint32_t bits) {
  const Node *node = node_of(self->fold.context, term);
  Expr pair[] = {encode_as(self, node->operands[0], bits), 0};
  for (size_t i = 1; i < node->arity; i++) {
    pair[1] = encode_as(self, node->operands[i], bits);
    pair[0] = smt_apply(self->backend, op, sort_with(self, term, bits), pair, 2);
  }
  return pair[0];
}

static uint32_t widest_operand(Encoder *self, const Node *node) {
  return MAX(width_of(self->widths, node->operands[0]), width_of(self->widths, node->operands[1]));
}

/* A negative x is ~y for a natural y, and then x / d is ~(y / d), and x % d is d + ~(y % d). */
static GermTerm with_natural_dividend(GermContext *context, const Node *node) {
  GermTerm negative = make_lt(context, node->operands[0], SMALL(0));
  GermTerm natural = make_ite(context, negative, make_sub(context, SMALL(-1), node->operands[0]),
                              node->operands[0]);
  natural = make_extremum(context, GERM_OP_MAX, natural, SMALL(0)); /* Only for its bounds. */
  GermTerm plain = term_intern(context, node->op, 0, GERM_OPERANDS(natural, node->operands[1]));
  GermTerm turned = make_sub(context, SMALL(-1), plain);
  if (node->op == GERM_OP_MOD)
    turned = make_add(context, turned, node->operands[1]);
  return make_ite(context, negative, turned, plain);
}

/* The divisor is positive. */
static Vector encode_division(Encoder *self, GermTerm term) {
  GermContext *context = self->fold.context;
  const Node *node = node_of(context, term);
  uint32_t bits = widest_operand(self, node);
  int64_t shift = is_int(context, node->operands[1]) ? int_log2(context, node->operands[1]) : -1;
  if (shift > 0 && node->op == GERM_OP_MOD) {
    Vector low = {encode_as(self, node->operands[0], shift), shift};
    return indexed(self, SMT_BV_ZERO_EXTEND, 1, low, low.bits + 1);
  }
  if (shift > 0) {
    Vector whole = {encode_as(self, node->operands[0], bits), bits};
    return indexed(self, SMT_BV_EXTRACT, shift, whole, bits - shift);
  }
  if (!interval_is_natural(context, bounds_of(context, node->operands[0])))
    return vector_for(self, with_natural_dividend(context, node));
  SmtOp op = node->op == GERM_OP_DIV ? SMT_BV_UDIV : SMT_BV_UREM;
  return (Vector){combine(self, op, term, bits), bits};
}

static Vector encode_wrap(Encoder *self, GermTerm term) {
  GermContext *context = self->fold.context;
  const GermTerm *in = node_of(context, term)->operands;
  int64_t bits = int_log2(context, in[2]);
  if (bits > 0 && INT_OP(context, MUL, in[1], SMALL(-2)) == in[2])
    return (Vector){encode_as(self, in[0], bits), bits};
  if (bits > 0 && in[1] == SMALL(0))
    return vector_for(self, TERM_INTERN(context, MOD, in[0], in[2]));
  return vector_for(self, expand_operator(context, term));
}

static const SmtOp counterparts[] = {
    [GERM_OP_AND] = SMT_AND,        [GERM_OP_OR] = SMT_OR,        [GERM_OP_EQ] = SMT_EQ,
    [GERM_OP_LE] = SMT_BV_SLE,      [GERM_OP_ADD] = SMT_BV_ADD,   [GERM_OP_MUL] = SMT_BV_MUL,
    [GERM_OP_BIT_AND] = SMT_BV_AND, [GERM_OP_BIT_OR] = SMT_BV_OR, [GERM_OP_BIT_XOR] = SMT_BV_XOR,
};

static uint64_t encode_application(void *user, GermTerm term, const uint64_t *operands) {
  Encoder *self = user;
  GermContext *context = self->fold.context;
  const Node *node = node_of(context, term);
  uint32_t bits = width_of(self->widths, term);
  if (node->op == GERM_OP_NOT)
    return smt_apply(self->backend, SMT_NOT, SMT_BOOL, operands, 1);
  if (node->op == GERM_OP_SELECT || node->op == GERM_OP_CALL)
    return encode_call(self, term);
  if (node->op == GERM_OP_ITE) {
    Expr parts[] = {operands[0], encode_as(self, node->operands[1], bits),
                    encode_as(self, node->operands[2], bits)};
    return smt_apply(self->backend, SMT_ITE, sort_with(self, term, bits), parts, 3);
  }
  if (counterparts[node->op] != SMT_FALSE)
    return combine(self, counterparts[node->op], term,
                   node->sort == GERM_SORT_BOOL ? widest_operand(self, node) : bits);
  if (node->op == GERM_OP_WRAP)
    return resized(self, encode_wrap(self, term), bits);
  GermTerm expanded = expand_operator(context, term);
  return expanded != GERM_NO_TERM ? encode_as(self, expanded, bits)
                                  : resized(self, encode_division(self, term), bits);
}

void encoder_init_bits(Encoder *self, Backend *backend, Widths *widths) {
  *self = (Encoder){backend,
                    {backend->context, encode_leaf, encode_application, self, .results = {0}},
                    .widths = widths};
}
