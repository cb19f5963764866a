#include "lower.h"

#include <germ/walk.h>

/* Each guard in a chain of && or || repeats all that stands to its left. */
enum { GUARDS_BEFORE_A_COPY = 16 };

GermType lower_type(const Lowering *self, Type type) {
  GermType element = type.base == BASE_BOOL  ? GERM_TYPE_BOOL
                     : type.base == BASE_NAT ? GERM_TYPE_NAT
                                             : GERM_TYPE_INT;
  return type.length > 0 ? germ_type_map(self->context, element, type.length) : element;
}

static GermTerm at_least_zero(const Lowering *self, GermTerm value) {
  if (germ_type_admits(self->context, GERM_TYPE_NAT, value))
    return value;
  return GERM_VERBATIM(self->context, MAX, value, germ_int(self->context, 0));
}

static bool needs_statements(const Expression *expression) {
  return (expression->effects & (EFFECT_CHECKS | EFFECT_CHOOSES | EFFECT_CALLS)) != 0;
}

static GermTerm copy_of(Lowering *self, const Expression *source, GermTerm value) {
  const GermVariable *copy = lowering_temporary(self, lower_type(self, source->type));
  germ_emit_assign(self->builder, source->span, copy, value);
  return copy->symbol;
}

/* The value of `source`, kept safe from the calls in what is evaluated after it. */
static GermTerm keep(Lowering *self, const Expression *source, GermTerm value,
                     uint32_t later_effects) {
  bool at_risk = (source->effects & EFFECT_READS) && (later_effects & EFFECT_CALLS) &&
                 self->unit->calls_can_change_globals;
  return at_risk ? copy_of(self, source, value) : value;
}

/* Lowers `items` in order, into an array of terms. */
static GArray *lower_items(Lowering *self, const Expression *items) {
  const Expression *last_call = NULL;
  for (const Expression *item = items; item != NULL; item = item->next)
    if (item->effects & EFFECT_CALLS)
      last_call = item;
  GArray *values = g_array_new(FALSE, FALSE, sizeof(GermTerm));
  for (const Expression *item = items; item != NULL; item = item->next) {
    if (item == last_call)
      last_call = NULL;
    GermTerm value =
        keep(self, item, lower_expression(self, item), last_call != NULL ? EFFECT_CALLS : 0);
    g_array_append_val(values, value);
  }
  return values;
}

static void emit_check(Lowering *self, const char *kind, const char *message, GermSpan span,
                       GermTerm condition) {
  germ_emit_check(self->builder, germ_declare_check(self->program, kind, message, 0, span),
                  condition, GERM_NO_TERM);
}

static GermTerm lower_variable(const Lowering *self, const Expression *use) {
  const Variable *variable = use->variable;
  /* A caller knows a parameter only by the value that it passed. */
  bool passed = use->setting.place == PLACE_ENSURES && variable->storage == STORAGE_PARAMETER &&
                variable->assigned;
  bool old = use->setting.old && use->setting.place != PLACE_REQUIRES &&
             variable->storage != STORAGE_BOUND;
  return old || passed ? GERM_VERBATIM(self->context, OLD, variable->symbol) : variable->symbol;
}

static GermTerm is_within(const Lowering *self, GermTerm key, Type array) {
  GermContext *context = self->context;
  return GERM_VERBATIM(context, AND, GERM_VERBATIM(context, LE, germ_int(context, 0), key),
                       GERM_VERBATIM(context, LT, key, germ_int(context, array.length)));
}

/* The checked index of an array's entry. */
static GermTerm lower_key(Lowering *self, const Expression *entry) {
  const Expression *array = entry->left;
  GermTerm key = lower_expression(self, entry->right);
  if (entry->can_fail) {
    g_autofree char *message = g_strdup_printf("the index is outside %s[0] to %s[%u]", array->name,
                                               array->name, array->type.length - 1);
    emit_check(self, "array-bounds", message, entry->span, is_within(self, key, array->type));
  }
  return key;
}

/* A specification reads 0 outside the array. The core's maps hold a bool as 0 or 1. */
static GermTerm load_entry(const Lowering *self, const Expression *entry, GermTerm key) {
  GermContext *context = self->context;
  GermTerm zero = germ_int(context, 0);
  GermTerm stored = GERM_VERBATIM(context, SELECT, lower_variable(self, entry->left), key);
  GermTerm within = is_within(self, key, entry->left->type);
  if (entry->setting.specification && germ_simplify(context, within) != GERM_TRUE)
    stored = GERM_VERBATIM(context, ITE, within, stored, zero);
  return entry->type.base == BASE_BOOL ? GERM_VERBATIM(context, NE, stored, zero) : stored;
}

static GermTerm store_entry(const Lowering *self, GermTerm array, GermTerm key, GermTerm value) {
  GermContext *context = self->context;
  if (germ_term_sort(context, value) == GERM_SORT_BOOL)
    value = GERM_VERBATIM(context, ITE, value, germ_int(context, 1), germ_int(context, 0));
  return GERM_VERBATIM(context, STORE, array, key, value);
}

static GermTerm lower_list(Lowering *self, const Expression *list) {
  g_autoptr(GArray) values = lower_items(self, list->items);
  GermTerm array = germ_type_zero(self->context, lower_type(self, list->type));
  for (guint i = 0; i < values->len; i++)
    array =
        store_entry(self, array, germ_int(self->context, i), g_array_index(values, GermTerm, i));
  return array;
}

static GermTerm lower_unary(Lowering *self, const Expression *operation) {
  GermTerm operand = lower_expression(self, operation->left);
  if (germ_term_op(self->context, operand) == GERM_OP_INT)
    return GERM_APPLY(self->context, NEG, operand);
  return germ_verbatim(self->context, operation->op, &operand, 1);
}

static bool guards_right_operand(const Expression *operation) {
  GermOp op = operation->op;
  return (op == GERM_OP_AND || op == GERM_OP_OR || op == GERM_OP_IMPLIES) &&
         needs_statements(operation->right);
}

/* A right operand that is skipped leaves stale temporaries, but then its value does not matter. */
static GermTerm lower_right_operand(Lowering *self, const Expression *operation, GermTerm left) {
  if (!guards_right_operand(operation))
    return lower_expression(self, operation->right);
  germ_emit_if(self->builder, operation->left->span,
               operation->op == GERM_OP_OR ? GERM_VERBATIM(self->context, NOT, left) : left);
  GermTerm right = lower_expression(self, operation->right);
  germ_emit_end(self->builder);
  return right;
}

static GermTerm finish_binary(Lowering *self, const Expression *operation, GermTerm left) {
  GermContext *context = self->context;
  left = keep(self, operation->left, left, operation->right->effects);
  GermTerm right = lower_right_operand(self, operation, left);
  if (operation->can_fail)
    emit_check(self, "division-by-zero", "the divisor is zero", operation->span,
               GERM_VERBATIM(context, NE, right, germ_int(context, 0)));
  GermTerm value = germ_verbatim(context, operation->op, GERM_OPERANDS(left, right));
  return operation->type.base == BASE_NAT ? at_least_zero(self, value) : value;
}

/* A chain such as a + b + c has no limit on its length, so this climbs it in a loop. */
static GermTerm lower_binary(Lowering *self, const Expression *operation) {
  const Expression *part = operation;
  while (part->kind == EXPRESSION_BINARY)
    part = part->left;
  GermTerm value = lower_expression(self, part);
  for (unsigned guards = 0; part != operation; part = part->outer) {
    if (guards_right_operand(part->outer) && ++guards % GUARDS_BEFORE_A_COPY == 0)
      value = copy_of(self, part, value);
    value = finish_binary(self, part->outer, value);
  }
  return value;
}

static GermTerm lower_choice(Lowering *self, const Expression *choice) {
  GermTerm condition = keep(self, choice->condition, lower_expression(self, choice->condition),
                            choice->left->effects | choice->right->effects);
  bool branches = needs_statements(choice->left) || needs_statements(choice->right);
  if (branches)
    germ_emit_if(self->builder, choice->condition->span, condition);
  GermTerm left = lower_expression(self, choice->left);
  if (branches)
    germ_emit_else(self->builder);
  GermTerm right = lower_expression(self, choice->right);
  if (branches)
    germ_emit_end(self->builder);
  return GERM_VERBATIM(self->context, ITE, condition, left, right);
}

/* A type that holds every key with from <= key < until. */
static GermType type_of_keys(const Lowering *self, GermTerm from, GermTerm until) {
  GermContext *context = self->context;
  GermTerm low = germ_term_low(context, from);
  GermTerm high = germ_term_high(context, GERM_VERBATIM(context, SUB, until, germ_int(context, 1)));
  if (low == GERM_NO_TERM || high == GERM_NO_TERM || germ_int_compare(context, low, high) > 0)
    return GERM_TYPE_INT;
  return germ_type_range(context, low, high);
}

/* While the body is lowered, the key's type shows which indices need no guard. The finished term
 * binds a plain int, so that an analysis may put any key in its place. */
static GermTerm lower_forall(Lowering *self, const Expression *forall) {
  GermContext *context = self->context;
  Variable *bound = forall->variable;
  GermTerm from = lower_expression(self, forall->left);
  GermTerm until = lower_expression(self, forall->right);
  bound->symbol = germ_symbol(context, bound->name, type_of_keys(self, from, until));
  GermTerm key = germ_symbol(context, bound->name, GERM_TYPE_INT);
  GermRewriter *rewriter = germ_rewriter_new(context, GERM_REWRITE_VERBATIM, NULL, NULL);
  germ_rewriter_bind(rewriter, bound->symbol, key);
  GermTerm body = germ_rewrite(rewriter, lower_expression(self, forall->condition));
  germ_rewriter_free(rewriter);
  return GERM_VERBATIM(context, FORALL, key, from, until, body);
}

static bool is_source(const Expression *expression) {
  return expression->kind == EXPRESSION_NONDET || expression->kind == EXPRESSION_CALL;
}

/* A choice or a call, whose value goes straight into `variable`. */
static void lower_source(Lowering *self, GermSpan span, const Expression *source,
                         const GermVariable *variable) {
  if (source->kind == EXPRESSION_NONDET) {
    germ_emit_choose(self->builder, span, variable);
    return;
  }
  g_autoptr(GArray) arguments = lower_items(self, source->items);
  germ_emit_call(self->builder, span, variable, germ_builder_procedure(source->callee->builder),
                 (const GermTerm *)(void *)arguments->data, arguments->len);
}

GermTerm lower_expression(Lowering *self, const Expression *expression) {
  switch (expression->kind) {
  case EXPRESSION_LITERAL:
    return expression->term;
  case EXPRESSION_VARIABLE:
    return lower_variable(self, expression);
  case EXPRESSION_THROWN:
    return expression->setting.old ? GERM_FALSE : germ_program_thrown(self->program)->symbol;
  case EXPRESSION_TARGET:
    return self->target;
  case EXPRESSION_INDEX:
    return load_entry(self, expression, lower_key(self, expression));
  case EXPRESSION_UNARY:
    return lower_unary(self, expression);
  case EXPRESSION_BINARY:
    return lower_binary(self, expression);
  case EXPRESSION_CHOICE:
    return lower_choice(self, expression);
  case EXPRESSION_CONVERSION: {
    GermTerm value = lower_expression(self, expression->left);
    return expression->type.base == BASE_NAT ? at_least_zero(self, value) : value;
  }
  case EXPRESSION_FORALL:
    return lower_forall(self, expression);
  case EXPRESSION_LIST:
    return lower_list(self, expression);
  default: {
    g_assert(is_source(expression));
    const GermVariable *value = lowering_temporary(self, lower_type(self, expression->type));
    lower_source(self, expression->span, expression, value);
    return value->symbol;
  }
  }
}

static void assign_entry(Lowering *self, GermSpan span, const Expression *entry,
                         const Expression *source) {
  const GermVariable *array = entry->left->variable->lowered;
  GermTerm key = keep(self, entry->right, lower_key(self, entry), source->effects);
  self->target = load_entry(self, entry, key);
  GermTerm value = lower_expression(self, source);
  germ_emit_assign(self->builder, span, array, store_entry(self, array->symbol, key, value));
}

void lower_action(Lowering *self, GermSpan span, const Expression *action) {
  const Expression *target = action->left, *source = action->right;
  if (action->kind == EXPRESSION_CALL) {
    lower_source(self, span, action, NULL);
  } else if (target->kind == EXPRESSION_INDEX) {
    assign_entry(self, span, target, source);
  } else if (is_source(source)) {
    lower_source(self, span, source, target->variable->lowered);
  } else {
    self->target = target->variable->symbol;
    germ_emit_assign(self->builder, span, target->variable->lowered,
                     lower_expression(self, source));
  }
}
