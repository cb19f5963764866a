#include "solver/encoder.h"

Expr smt_apply(Backend *backend, SmtOp op, SmtSort sort, const Expr *operands, size_t count) {
  return backend->methods->apply(backend, &(Application){op, sort, 0, operands, count});
}

Expr smt_boolean(Backend *backend, GermTerm constant) {
  return smt_apply(backend, constant == GERM_TRUE ? SMT_TRUE : SMT_FALSE, SMT_BOOL, NULL, 0);
}

Expr smt_unknown(Backend *backend, SmtSort sort) {
  Expr function = backend->methods->declare(backend, NULL, 0, sort);
  return backend->methods->call(backend, function, NULL, 0, sort);
}

Expr encoder_call(Encoder *self, GermTerm term, const SmtSort *parameters, const Expr *arguments,
                  size_t count, SmtSort result) {
  Backend *backend = self->backend;
  uint64_t name = function_of(self->fold.context, term);
  if (table_get(&self->functions, name) == 0)
    table_set(&self->functions, name,
              backend->methods->declare(backend, parameters, count, result));
  return backend->methods->call(backend, table_get(&self->functions, name), arguments, count,
                                result);
}

GermTerm encoder_decode(Encoder *self, GermTerm term, GermTerm value) {
  GermContext *context = self->fold.context;
  if (self->widths == NULL || germ_term_op(context, value) != GERM_OP_INT)
    return value;
  return germ_wrap(context, germ_type_word(context, width_of(self->widths, term), true), value);
}

void encoder_clear(Encoder *self) {
  table_clear(&self->fold.results);
  table_clear(&self->functions);
}
