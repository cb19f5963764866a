/* Types go up from the leaves. Then what is still open, such as the literals in `n = 3 - 5`, takes
 * its type from above. */
#include "types.h"

static Type check_variable(Unit *unit, Expression *use) {
  const Variable *variable = use->variable;
  if (use->setting.old &&
      (variable->storage == STORAGE_LOCAL || variable->storage == STORAGE_RESULT))
    unit_error(unit, use->span, "'%s' has no starting value for old() to give", variable->name);
  use->effects = EFFECT_READS;
  return variable->type;
}

static bool is_literal_below(const Unit *unit, const Expression *index, uint32_t length) {
  int64_t value = 0;
  return index->kind == EXPRESSION_LITERAL && germ_int_get(unit->context, index->term, &value) &&
         value < length;
}

static Type check_index(Unit *unit, Expression *entry) {
  Type array = entry->left->type;
  expect_type(unit, entry->right, scalar(BASE_INT));
  if (array.length == 0 && array.base != BASE_INVALID)
    unit_error(unit, entry->left->span, "this is not an array%s",
               unit->declares ? "" : "; an array must be declared, as in 'int a[10];'");
  if (!entry->setting.specification && !is_literal_below(unit, entry->right, array.length))
    entry->can_fail = true;
  return scalar(array.length > 0 ? array.base : BASE_INVALID);
}

static bool is_nonzero_literal(const Unit *unit, const Expression *divisor) {
  if (divisor->kind == EXPRESSION_UNARY)
    divisor = divisor->left;
  return divisor->kind == EXPRESSION_LITERAL && divisor->term != germ_int(unit->context, 0);
}

static Type check_comparison(Unit *unit, Expression *comparison) {
  Expression *left = comparison->left, *right = comparison->right;
  bool equates = comparison->op == GERM_OP_EQ || comparison->op == GERM_OP_NE;
  if (is_open(equates ? join_scalars(unit, left, right) : join_numbers(unit, left, right)))
    left->type = right->type = scalar(BASE_INT);
  return scalar(BASE_BOOL);
}

static Type check_binary(Unit *unit, Expression *operation) {
  switch (operation->op) {
  case GERM_OP_AND:
  case GERM_OP_OR:
  case GERM_OP_IMPLIES:
    expect_type(unit, operation->left, scalar(BASE_BOOL));
    expect_type(unit, operation->right, scalar(BASE_BOOL));
    return scalar(BASE_BOOL);
  case GERM_OP_QUOT:
  case GERM_OP_REM:
    if (!operation->setting.specification && !is_nonzero_literal(unit, operation->right))
      operation->can_fail = true;
    return join_numbers(unit, operation->left, operation->right);
  case GERM_OP_ADD:
  case GERM_OP_SUB:
  case GERM_OP_MUL:
    return join_numbers(unit, operation->left, operation->right);
  default:
    return check_comparison(unit, operation);
  }
}

static Type check_call(Unit *unit, Expression *call) {
  const Procedure *callee = call->callee;
  guint i = 0;
  for (Expression *argument = call->items; argument != NULL; argument = argument->next)
    expect_type(unit, argument, ((Variable *)callee->parameters->pdata[i++])->type);
  call->effects = EFFECT_CALLS;
  return callee->result != NULL ? callee->result->type : scalar(BASE_NONE);
}

static void check_list(Unit *unit, Expression *list, Type array) {
  uint32_t count = 0;
  for (Expression *item = list->items; item != NULL; item = item->next, count++)
    expect_type(unit, item, scalar(array.base));
  if (array.length == 0 && array.base != BASE_INVALID)
    unit_error(unit, list->span, "only an array can take a list of values");
  else if (count > array.length)
    unit_error(unit, list->span, "%u values do not fit into an array of %u", count, array.length);
  list->type = array;
}

static Type check_operands(Unit *unit, Expression *expression, Base operands, Base result) {
  expect_type(unit, expression->left, scalar(operands));
  if (expression->right != NULL)
    expect_type(unit, expression->right, scalar(operands));
  return scalar(result);
}

/* Also sets the expression's own effects. */
static Type type_from_below(Unit *unit, Expression *expression) {
  switch (expression->kind) {
  case EXPRESSION_LITERAL:
    return scalar(germ_term_sort(unit->context, expression->term) == GERM_SORT_BOOL ? BASE_BOOL
                                                                                    : BASE_NUMBER);
  case EXPRESSION_VARIABLE:
    return check_variable(unit, expression);
  case EXPRESSION_THROWN:
    expression->effects = EFFECT_READS;
    return scalar(BASE_BOOL);
  case EXPRESSION_NONDET:
    expression->effects = EFFECT_CHOOSES;
    return scalar(BASE_ANY);
  case EXPRESSION_INDEX:
    return check_index(unit, expression);
  case EXPRESSION_UNARY:
    return expression->op == GERM_OP_NOT ? check_operands(unit, expression, BASE_BOOL, BASE_BOOL)
                                         : check_operands(unit, expression, BASE_INT, BASE_INT);
  case EXPRESSION_BINARY:
    return check_binary(unit, expression);
  case EXPRESSION_CHOICE:
    return join_scalars(unit, expression->left, expression->right);
  case EXPRESSION_CONVERSION:
    return check_operands(unit, expression, BASE_INT, expression->type.base);
  case EXPRESSION_FORALL:
    return check_operands(unit, expression, BASE_INT, BASE_BOOL);
  case EXPRESSION_CALL:
    return check_call(unit, expression);
  case EXPRESSION_TARGET:
    return expression->left->type;
  case EXPRESSION_ASSIGN:
    if (expression->right->kind == EXPRESSION_LIST)
      check_list(unit, expression->right, expression->left->type);
    expect_type(unit, expression->right, expression->left->type);
    return scalar(BASE_NONE);
  default:
    return scalar(BASE_INVALID);
  }
}

static uint32_t effects_of(const Expression *part) {
  return part != NULL ? part->effects : 0;
}

static void check_upward(Unit *unit, Expression *expression) {
  if (expression->condition != NULL)
    expect_type(unit, expression->condition, scalar(BASE_BOOL));
  expression->type = type_from_below(unit, expression);
  if (expression->role == ROLE_CONDITION)
    expect_type(unit, expression, scalar(BASE_BOOL));
  if (expression->can_fail)
    expression->effects |= EFFECT_CHECKS;
  expression->effects |= effects_of(expression->left) | effects_of(expression->right) |
                         effects_of(expression->condition);
  for (const Expression *item = expression->items; item != NULL; item = item->next)
    expression->effects |= item->effects;
}

static void settle_operands(const Expression *expression) {
  if (expression->left != NULL && is_open(expression->left->type))
    expression->left->type = expression->type;
  if (expression->right != NULL && is_open(expression->right->type))
    expression->right->type = expression->type;
}

/* A global with a computed initialiser is still 0 at the start, which is rarely what is meant. */
static void check_starting_value(Unit *unit, const Expression *use) {
  const Variable *variable = use->variable;
  if (use->setting.procedure != NULL || variable->initialiser == NULL ||
      variable->storage != STORAGE_GLOBAL || variable_starts_initialised(variable))
    return;
  if (use->setting.place == PLACE_REQUIRES)
    unit_error(unit, use->span,
               "'requires' speaks of the start of the run, when '%s' is not computed yet; "
               "use 'assume' after its declaration",
               variable->name);
  else if (use->setting.old)
    germ_diagnose(unit->context, GERM_WARNING, use->span,
                  "'%s' is computed after the run starts, so its starting value is 0 or false",
                  variable->name);
}

void imp_check(Unit *unit) {
  Expression **expressions = (Expression **)unit->expressions->pdata;
  guint count = unit->expressions->len;
  for (guint i = 0; i < count; i++)
    check_upward(unit, expressions[i]);
  for (guint i = count; i > 0; i--)
    settle_operands(expressions[i - 1]);
  for (guint i = 0; i < count; i++)
    if (expressions[i]->kind == EXPRESSION_VARIABLE)
      check_starting_value(unit, expressions[i]);
}
