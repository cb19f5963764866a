/* The encoding as integers and arrays. */
#include "solver/encoder.h"

#include "solver/expand.h"

Expr smt_apply(Backend *backend, SmtOp op, SmtSort sort, const Expr *operands, size_t count) {
  return backend->methods->apply(backend, &(Application){op, sort, 0, operands, count});
}

Expr smt_unknown(Backend *backend, SmtSort sort) {
  Expr function = backend->methods->declare(backend, NULL, 0, sort);
  return backend->methods->call(backend, function, NULL, 0, sort);
}

static SmtSort sort_for(const Encoder *self, GermTerm term) {
  return (SmtSort){sort_of(self->fold.context, term), 0, 0};
}

static uint64_t encode_leaf(void *user, GermTerm term) {
  const Encoder *self = user;
  GermOp op = op_of(self->fold.context, term);
  if (op == GERM_OP_INT)
    return self->backend->methods->number(self->backend, sort_for(self, term), term);
  if (op == GERM_OP_BOOL)
    return smt_apply(self->backend, term == GERM_TRUE ? SMT_TRUE : SMT_FALSE, SMT_BOOL, NULL, 0);
  return is_unknown(op) ? smt_unknown(self->backend, sort_for(self, term)) : 0;
}

static Expr encode_call(Encoder *self, GermTerm term, const Expr *arguments) {
  Backend *backend = self->backend;
  const Node *node = node_of(self->fold.context, term);
  Expr function = table_get_pair(&self->functions, node->op, node->detail);
  if (function == 0) {
    g_autofree SmtSort *parameters = g_new(SmtSort, node->arity);
    for (size_t i = 0; i < node->arity; i++)
      parameters[i] = sort_for(self, node->operands[i]);
    function = backend->methods->declare(backend, parameters, node->arity, sort_for(self, term));
    table_set_pair(&self->functions, node->op, node->detail, function);
  }
  return backend->methods->call(backend, function, arguments, node->arity, sort_for(self, term));
}

static const SmtOp counterparts[] = {
    [GERM_OP_NOT] = SMT_NOT,     [GERM_OP_AND] = SMT_AND,   [GERM_OP_OR] = SMT_OR,
    [GERM_OP_ITE] = SMT_ITE,     [GERM_OP_EQ] = SMT_EQ,     [GERM_OP_LE] = SMT_LE,
    [GERM_OP_ADD] = SMT_ADD,     [GERM_OP_MUL] = SMT_MUL,   [GERM_OP_DIV] = SMT_DIV,
    [GERM_OP_MOD] = SMT_MOD,     [GERM_OP_FILL] = SMT_FILL, [GERM_OP_SELECT] = SMT_SELECT,
    [GERM_OP_STORE] = SMT_STORE,
};

static uint64_t encode_application(void *user, GermTerm term, const uint64_t *operands) {
  Encoder *self = user;
  GermContext *context = self->fold.context;
  const Node *node = node_of(context, term);
  GermTerm expanded = expand_operator(context, term);
  if (expanded != GERM_NO_TERM)
    return encode(self, expanded);
  if (node->op == GERM_OP_CALL || node->op == GERM_OP_BIT_AND)
    return encode_call(self, term, operands);
  g_assert(node->op < G_N_ELEMENTS(counterparts) && counterparts[node->op] != SMT_FALSE);
  return smt_apply(self->backend, counterparts[node->op], sort_for(self, term), operands,
                   node->arity);
}

void encoder_init_integers(Encoder *self, Backend *backend) {
  *self = (Encoder){backend, {backend->context, encode_leaf, encode_application, self, {0}}, {0}};
}

void encoder_clear(Encoder *self) {
  table_clear(&self->fold.results);
  table_clear(&self->functions);
}
