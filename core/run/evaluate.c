#include "evaluate.h"

#include "term/simplify.h"

#include <germ/walk.h>

enum { FEW_OPERANDS = 8, BITS_PER_TICK = 256 };

static size_t bits_of(const GermContext *context, GermTerm term) {
  return is_int(context, term) ? germ_int_bits(context, term) : 0;
}

static GermTerm apply(GermRun *self, const Operation *operation) {
  const Node *node = node_of(self->context, operation->term);
  if (node->arity == 2) {
    size_t bits = bits_of(self->context, *operation->left);
    bits += bits_of(self->context, *operation->right);
    run_tick(self, bits / BITS_PER_TICK);
    if (node->op == GERM_OP_MUL && bits > self->number_limit)
      return GERM_NO_TERM;
  }
  GermTerm few[FEW_OPERANDS];
  GermTerm *values = node->arity <= FEW_OPERANDS ? few : g_new(GermTerm, node->arity);
  for (size_t i = 0; i < node->arity; i++)
    values[i] = *operation->operands[i];
  GermTerm result = (self->state.concrete ? make_evaluation : make_application)(
      self->context, node->op, node->detail, values, node->arity);
  if (values != few)
    g_free(values);
  return result;
}

static GermTerm evaluate_operation(GermRun *self, const Operation *operation) {
  bool whole = operation->operands == NULL;
  run_tick(self, whole ? 64 : self->state.concrete ? 1 : 8);
  GermTerm value =
      whole ? germ_state_evaluate(&self->state, operation->term) : apply(self, operation);
  if (value == GERM_NO_TERM || (self->state.concrete && !is_constant(self->context, value)))
    run_stop(self, GERM_OUTCOME_OUT_OF_FUEL);
  return self->outcome == OUTCOME_PENDING ? value : GERM_NO_TERM;
}

static void tell_read(void *user, GermTerm term) {
  GermRun *self = user;
  const GermVariable *variable = germ_program_find(self->state.program, term);
  if (variable != NULL)
    TELL(self, READ, .variable = variable, .value = germ_state_value(&self->state, variable));
}

static void tell_reads(GermRun *self, const Expression *expression) {
  for (const Load *load = expression->loads; load != expression->loads_end; load++)
    tell_read(self, load->variable->symbol);
  for (const Operation *step = expression->operations; step != expression->operations_end; step++)
    if (step->operands == NULL && op_of(self->context, step->term) != GERM_OP_OLD)
      germ_walk(self->context, &step->term, 1, tell_read, self);
}

GermTerm evaluate(GermRun *self, const Expression *expression) {
  if (self->wanted & GERM_EVENT_READ)
    tell_reads(self, expression);
  load_variables(&self->state, expression);
  for (Operation *step = expression->operations; step != expression->operations_end; step++) {
    step->value = evaluate_small(step);
    if (step->value == GERM_NO_TERM)
      step->value = evaluate_operation(self, step);
    if (step->value == GERM_NO_TERM)
      return GERM_NO_TERM;
  }
  return *expression->result;
}
