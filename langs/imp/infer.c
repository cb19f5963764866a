/* In a file with no declarations, a variable is bool if it is used as one, or if it is assigned to
 * or compared with one that is. Expressions that must agree on being bool form the classes of a
 * union-find. Conflicts are left for the type checker to report. */
#include "syntax.h"

typedef enum Usage { USAGE_UNKNOWN, USAGE_BOOL, USAGE_NUMBER } Usage;

typedef struct Class {
  struct Class *parent; /* NULL for the class's representative, which holds `usage`. */
  Usage usage;
} Class;

typedef struct Inference {
  Class *classes;         /* One for each expression. */
  GHashTable *first_uses; /* From an inferred variable to an expression. */
} Inference;

static Class *class_of(const Inference *self, const Expression *expression) {
  Class *member = &self->classes[expression->number];
  for (; member->parent != NULL; member = member->parent)
    if (member->parent->parent != NULL)
      member->parent = member->parent->parent;
  return member;
}

static void use_as(const Inference *self, const Expression *expression, Usage usage) {
  Class *root = class_of(self, expression);
  if (root->usage == USAGE_UNKNOWN)
    root->usage = usage;
}

static void unite(const Inference *self, const Expression *left, const Expression *right) {
  Class *one = class_of(self, left), *other = class_of(self, right);
  if (one != other && one->usage == USAGE_UNKNOWN)
    one->parent = other;
  else if (one != other && other->usage == USAGE_UNKNOWN)
    other->parent = one;
}

static Usage usage_of(const Variable *variable) {
  return variable->type.base == BASE_BOOL ? USAGE_BOOL : USAGE_NUMBER;
}

static void infer_variable(const Inference *self, const Expression *use) {
  const Expression *first = g_hash_table_lookup(self->first_uses, use->variable);
  if (use->variable->storage != STORAGE_GLOBAL)
    use_as(self, use, usage_of(use->variable));
  else if (first != NULL)
    unite(self, use, first);
  else
    g_hash_table_insert(self->first_uses, use->variable, (void *)use);
}

static void infer_operation(const Inference *self, const Expression *operation) {
  GermOp op = operation->op;
  bool logical =
      op == GERM_OP_NOT || op == GERM_OP_AND || op == GERM_OP_OR || op == GERM_OP_IMPLIES;
  bool compares = op >= GERM_OP_EQ && op <= GERM_OP_GT;
  use_as(self, operation, logical || compares ? USAGE_BOOL : USAGE_NUMBER);
  if (op == GERM_OP_EQ || op == GERM_OP_NE) {
    unite(self, operation->left, operation->right);
    return;
  }
  use_as(self, operation->left, logical ? USAGE_BOOL : USAGE_NUMBER);
  if (operation->right != NULL)
    use_as(self, operation->right, logical ? USAGE_BOOL : USAGE_NUMBER);
}

static void infer_call(const Inference *self, const Expression *call) {
  guint i = 0;
  for (const Expression *argument = call->items; argument != NULL; argument = argument->next)
    use_as(self, argument, usage_of(call->callee->parameters->pdata[i++]));
  if (call->callee->result != NULL)
    use_as(self, call, usage_of(call->callee->result));
}

static void infer(const Inference *self, const Expression *expression) {
  switch (expression->kind) {
  case EXPRESSION_LITERAL:
    use_as(self, expression,
           expression->term == GERM_TRUE || expression->term == GERM_FALSE ? USAGE_BOOL
                                                                           : USAGE_NUMBER);
    break;
  case EXPRESSION_VARIABLE:
    infer_variable(self, expression);
    break;
  case EXPRESSION_UNARY:
  case EXPRESSION_BINARY:
    infer_operation(self, expression);
    break;
  case EXPRESSION_CALL:
    infer_call(self, expression);
    break;
  case EXPRESSION_CHOICE:
  case EXPRESSION_ASSIGN:
    unite(self, expression->left, expression->right);
    unite(self, expression, expression->left);
    break;
  case EXPRESSION_INDEX:
  case EXPRESSION_TARGET:
    unite(self, expression, expression->left);
    break;
  case EXPRESSION_THROWN:
  case EXPRESSION_FORALL:
    use_as(self, expression, USAGE_BOOL);
    break;
  default:
    break;
  }
  if (expression->condition != NULL)
    use_as(self, expression->condition, USAGE_BOOL);
  if (expression->role == ROLE_CONDITION)
    use_as(self, expression, USAGE_BOOL);
}

void imp_infer(Unit *unit) {
  Inference self = {g_new0(Class, unit->expressions->len), g_hash_table_new(NULL, NULL)};
  for (guint i = 0; i < unit->expressions->len; i++)
    infer(&self, unit->expressions->pdata[i]);
  for (guint i = 0; i < unit->globals->len; i++) {
    Variable *variable = unit->globals->pdata[i];
    if (class_of(&self, g_hash_table_lookup(self.first_uses, variable))->usage == USAGE_BOOL)
      variable->type.base = BASE_BOOL;
  }
  g_hash_table_unref(self.first_uses);
  g_free(self.classes);
}
