/* The encoding as integers and arrays. */
#include "solver/encoder.h"

#include "solver/expand.h"

static SmtSort sort_for(const Encoder *self, GermTerm term) {
  return (SmtSort){sort_of(self->fold.context, term), 0};
}

static uint64_t encode_leaf(void *user, GermTerm term) {
  const Encoder *self = user;
  GermOp op = op_of(self->fold.context, term);
  if (op == GERM_OP_INT)
    return self->backend->methods->number(self->backend, sort_for(self, term), term);
  if (op == GERM_OP_BOOL)
    return smt_boolean(self->backend, term);
  return is_unknown(op) ? smt_unknown(self->backend, sort_for(self, term)) : 0;
}

static Expr encode_call(Encoder *self, GermTerm term, const Expr *arguments) {
  const Node *node = node_of(self->fold.context, term);
  g_autofree SmtSort *parameters = g_new(SmtSort, node->arity);
  for (size_t i = 0; i < node->arity; i++)
    parameters[i] = sort_for(self, node->operands[i]);
  return encoder_call(self, term, parameters, arguments, node->arity, sort_for(self, term));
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
  *self = (Encoder){backend,
                    {backend->context, encode_leaf, encode_application, self, .results = {0}},
                    .widths = NULL};
}
