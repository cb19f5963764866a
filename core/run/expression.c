#include "expression.h"

#include "access.h"
#include "term/fold.h"

typedef enum Role { ROLE_CONSTANT, ROLE_LOAD, ROLE_WHOLE, ROLE_APPLICATION } Role;

typedef struct Layout {
  GermProgram *program;
  uint32_t owner;
  size_t counts[ROLE_APPLICATION + 1], operand_count;
  Expression expression;
  GermTerm *constants;
  const GermTerm **operands;
} Layout;

static Role role_of(const GermProgram *program, GermTerm term) {
  if (is_constant(program->context, term))
    return ROLE_CONSTANT;
  GermOp op = op_of(program->context, term);
  if (op == GERM_OP_SYMBOL)
    return germ_program_find(program, term)->flags & GERM_VARIABLE_SPECIAL ? ROLE_WHOLE : ROLE_LOAD;
  return op == GERM_OP_OLD || is_binder(op) ? ROLE_WHOLE : ROLE_APPLICATION;
}

static uint64_t count_leaf(void *user, GermTerm term) {
  Layout *self = user;
  Role role = role_of(self->program, term);
  self->counts[role]++;
  return role != ROLE_APPLICATION;
}

static uint64_t count_operands(void *user, GermTerm term, const uint64_t *operands) {
  (void)operands;
  Layout *self = user;
  self->operand_count += arity_of(self->program->context, term);
  return true;
}

static Load *add_load(Layout *self, const GermVariable *variable) {
  Load *load = self->expression.loads_end++;
  *load = (Load){.location = location_of(variable), .variable = variable};
  load->who = accessor_for(self->program, self->owner, variable);
  return load;
}

static Operation *add_operation(Expression *expression, GermTerm term) {
  Operation *operation = expression->operations_end++;
  *operation = (Operation){.term = term, .left = &operation->term, .right = &operation->term};
  return operation;
}

/* These two return the address of the term's value. */
static uint64_t place_leaf(void *user, GermTerm term) {
  Layout *self = user;
  Expression *expression = &self->expression;
  switch (role_of(self->program, term)) {
  case ROLE_CONSTANT:
    *self->constants = term;
    return (uintptr_t)self->constants++;
  case ROLE_LOAD:
    return (uintptr_t)&add_load(self, germ_program_find(self->program, term))->value;
  case ROLE_WHOLE:
    return (uintptr_t)&add_operation(expression, term)->value;
  default:
    return 0;
  }
}

static uint64_t place_application(void *user, GermTerm term, const uint64_t *operands) {
  Layout *self = user;
  const Node *node = node_of(self->program->context, term);
  Operation *operation = add_operation(&self->expression, term);
  operation->operands = self->operands;
  for (size_t i = 0; i < node->arity; i++)
    *self->operands++ = (const GermTerm *)(uintptr_t)operands[i];
  if (node->arity == 1 || node->arity == 2) {
    operation->op = node->op;
    operation->left = operation->operands[0];
    operation->right = operation->operands[node->arity - 1];
  }
  return (uintptr_t)&operation->value;
}

static uint64_t fold_once(Fold fold, GermTerm term) {
  uint64_t result = fold_run(&fold, term);
  table_clear(&fold.results);
  return result;
}

Expression expression_compile(GermProgram *program, GermTerm term, uint32_t owner) {
  Layout self = {.program = program, .owner = owner, .expression.term = term};
  if (term == GERM_NO_TERM)
    return self.expression;
  fold_once((Fold){program->context, count_leaf, count_operands, &self, .results = {0}}, term);

  size_t operation_count = self.counts[ROLE_WHOLE] + self.counts[ROLE_APPLICATION];
  Load *loads = program_allocate(program, self.counts[ROLE_LOAD] * sizeof(Load) +
                                              operation_count * sizeof(Operation) +
                                              self.counts[ROLE_CONSTANT] * sizeof(GermTerm) +
                                              self.operand_count * sizeof(GermTerm *));
  Operation *operations = (Operation *)(loads + self.counts[ROLE_LOAD]);
  self.expression = (Expression){NULL, loads, loads, operations, operations, term};
  self.constants = (GermTerm *)(operations + operation_count);
  self.operands = (const GermTerm **)(self.constants + self.counts[ROLE_CONSTANT]);

  Fold placing = {program->context, place_leaf, place_application, &self, .results = {0}};
  self.expression.result = (const GermTerm *)(uintptr_t)fold_once(placing, term);
  return self.expression;
}
