#include "parser.h"

#include <string.h>

typedef enum Level {
  LEVEL_CHOICE,
  LEVEL_OR,
  LEVEL_AND,
  LEVEL_EQUALITY,
  LEVEL_ORDER,
  LEVEL_SUM,
  LEVEL_PRODUCT,
  LEVEL_UNARY,
} Level;

typedef struct Operator {
  const char *sign;
  GermOp op;
  Level level;
} Operator;

static const Operator operators[] = {
    {"+", GERM_OP_ADD, LEVEL_SUM},      {"-", GERM_OP_SUB, LEVEL_SUM},
    {"*", GERM_OP_MUL, LEVEL_PRODUCT},  {"/", GERM_OP_QUOT, LEVEL_PRODUCT},
    {"%", GERM_OP_REM, LEVEL_PRODUCT},  {"<", GERM_OP_LT, LEVEL_ORDER},
    {"<=", GERM_OP_LE, LEVEL_ORDER},    {">", GERM_OP_GT, LEVEL_ORDER},
    {">=", GERM_OP_GE, LEVEL_ORDER},    {"==", GERM_OP_EQ, LEVEL_EQUALITY},
    {"=", GERM_OP_EQ, LEVEL_EQUALITY},  {"!=", GERM_OP_NE, LEVEL_EQUALITY},
    {"<>", GERM_OP_NE, LEVEL_EQUALITY}, {"&&", GERM_OP_AND, LEVEL_AND},
    {"||", GERM_OP_OR, LEVEL_OR},       {"==>", GERM_OP_IMPLIES, LEVEL_CHOICE},
    {"?", GERM_OP_ITE, LEVEL_CHOICE},
};

static Expression *parse_level(Parser *self, Level loosest);

Expression *parser_add_expression(Parser *self, const GermToken *first, Expression fields) {
  Expression *expression = unit_allocate(self->unit, sizeof(Expression));
  *expression = fields;
  expression->span = germ_lexer_span_from(self->lexer, first);
  expression->setting = self->setting;
  expression->number = self->unit->expressions->len;
  if (fields.kind == EXPRESSION_BINARY)
    fields.left->outer = expression;
  g_ptr_array_add(self->unit->expressions, expression);
  return expression;
}

Expression *parse_items(Parser *self, const char *closer) {
  Expression *first = NULL;
  if (!germ_lexer_at(self->lexer, closer)) {
    Expression **tail = &first;
    do {
      *tail = parse_expression(self);
      tail = &(*tail)->next;
    } while (germ_lexer_accept(self->lexer, ","));
  }
  germ_lexer_expect(self->lexer, closer);
  return first;
}

static Expression *parse_bracketed(Parser *self) {
  germ_lexer_expect(self->lexer, "(");
  Expression *inner = parse_expression(self);
  germ_lexer_expect(self->lexer, ")");
  return inner;
}

/* Leaves no node of its own: the variables inside remember their setting. */
static Expression *parse_old(Parser *self, const GermToken *keyword) {
  Setting outside = self->setting;
  if (outside.place == PLACE_CODE && !outside.specification)
    germ_lexer_fail(self->lexer, germ_lexer_span(self->lexer, keyword),
                    "old() can stand only in a specification, an assert or an assume");
  self->setting.old = self->setting.specification = true;
  Expression *inner = parse_bracketed(self);
  self->setting = outside;
  return inner;
}

static Expression *parse_forall(Parser *self, const GermToken *keyword) {
  Setting outside = self->setting;
  self->setting.specification = true;
  Expression forall = {.kind = EXPRESSION_FORALL};
  forall.variable =
      parser_new_variable(self, germ_lexer_take(self->lexer), (Type){BASE_INT, 0}, STORAGE_BOUND);
  germ_lexer_expect(self->lexer, "in");
  forall.left = parse_level(self, LEVEL_SUM);
  germ_lexer_expect(self->lexer, "..");
  forall.right = parse_level(self, LEVEL_SUM);
  germ_lexer_expect(self->lexer, ":");
  parser_open_scope(self);
  parser_introduce(self, forall.variable);
  forall.condition = parse_expression(self);
  parser_close_scope(self);
  self->setting = outside;
  return parser_add_expression(self, keyword, forall);
}

static Expression *parse_call(Parser *self, const GermToken *name) {
  bool nondet = strcmp(name->text, "nondet") == 0;
  if (self->setting.specification)
    germ_lexer_fail(self->lexer, germ_lexer_span(self->lexer, name),
                    "a specification cannot call '%s'", name->text);
  germ_lexer_expect(self->lexer, "(");
  Expression call = {.kind = nondet ? EXPRESSION_NONDET : EXPRESSION_CALL, .name = name->text};
  if (nondet)
    germ_lexer_expect(self->lexer, ")");
  else
    call.items = parse_items(self, ")");
  return parser_add_expression(self, name, call);
}

static Expression *parse_named(Parser *self) {
  const GermToken *name = germ_lexer_take(self->lexer);
  if (germ_lexer_at(self->lexer, "("))
    return strcmp(name->text, "old") == 0 ? parse_old(self, name) : parse_call(self, name);
  if (strcmp(name->text, "forall") == 0 && germ_lexer_peek(self->lexer, 0)->kind == GERM_TOKEN_NAME)
    return parse_forall(self, name);
  Expression use = {.kind = EXPRESSION_VARIABLE, .name = name->text};
  use.variable = g_hash_table_lookup(self->unit->variable_by_name, name->text);
  const Procedure *procedure = self->setting.procedure;
  bool bound = use.variable != NULL && use.variable->storage == STORAGE_BOUND;
  if (self->setting.place == PLACE_ENSURES && procedure != NULL && procedure->result != NULL &&
      !bound && strcmp(name->text, "result") == 0)
    use.variable = procedure->result;
  return parser_add_expression(self, name, use);
}

static Expression *parse_primary(Parser *self) {
  GermLexer *lexer = self->lexer;
  const GermToken *first = germ_lexer_peek(lexer, 0);
  if (first->kind == GERM_TOKEN_NAME)
    return parse_named(self);
  if (germ_lexer_at(lexer, "("))
    return parse_bracketed(self);
  Expression primary = {.kind = EXPRESSION_LITERAL};
  if (first->kind == GERM_TOKEN_NUMBER) {
    primary.term = germ_int_parse(self->unit->context, germ_lexer_take(lexer)->text);
  } else if (germ_lexer_accept(lexer, "true")) {
    primary.term = GERM_TRUE;
  } else if (germ_lexer_accept(lexer, "false")) {
    primary.term = GERM_FALSE;
  } else if (germ_lexer_accept(lexer, "thrown")) {
    primary.kind = EXPRESSION_THROWN;
  } else if (germ_lexer_at(lexer, "nat") || germ_lexer_at(lexer, "int")) {
    primary.kind = EXPRESSION_CONVERSION;
    primary.type.base = parse_base(self);
    primary.left = parse_bracketed(self);
  } else {
    primary.kind = EXPRESSION_INVALID;
    germ_lexer_expected(lexer, "an expression");
  }
  return parser_add_expression(self, first, primary);
}

Expression *parse_postfix(Parser *self) {
  const GermToken *first = germ_lexer_peek(self->lexer, 0);
  Expression *primary = parse_primary(self);
  if (!germ_lexer_accept(self->lexer, "["))
    return primary;
  Expression entry = {.kind = EXPRESSION_INDEX, .left = primary, .right = parse_expression(self)};
  germ_lexer_expect(self->lexer, "]");
  return parser_add_expression(self, first, entry);
}

static Expression *parse_unary(Parser *self) {
  const GermToken *first = germ_lexer_peek(self->lexer, 0);
  Expression unary = {.kind = EXPRESSION_UNARY, .op = GERM_OP_NOT};
  if (germ_lexer_accept(self->lexer, "~")) {
    unary.left = parse_level(self, LEVEL_EQUALITY);
  } else if (germ_lexer_accept(self->lexer, "!")) {
    unary.left = parse_level(self, LEVEL_UNARY);
  } else if (germ_lexer_accept(self->lexer, "-")) {
    unary.op = GERM_OP_NEG;
    unary.left = parse_level(self, LEVEL_UNARY);
  } else {
    return parse_postfix(self);
  }
  return parser_add_expression(self, first, unary);
}

/* Takes the next token if it is an operator of this level or a tighter one. */
static const Operator *accept_operator(Parser *self, Level loosest) {
  for (size_t i = 0; i < G_N_ELEMENTS(operators); i++)
    if (operators[i].level >= loosest && germ_lexer_accept(self->lexer, operators[i].sign))
      return &operators[i];
  return NULL;
}

static Expression parse_operation(Parser *self, Expression *left, const Operator *infix) {
  if (infix->op == GERM_OP_ITE) {
    Expression choice = {.kind = EXPRESSION_CHOICE, .condition = left};
    choice.left = parse_expression(self);
    germ_lexer_expect(self->lexer, ":");
    choice.right = parse_expression(self);
    return choice;
  }
  Level level = infix->level == LEVEL_CHOICE ? LEVEL_CHOICE : infix->level + 1;
  return (Expression){
      .kind = EXPRESSION_BINARY, .op = infix->op, .left = left, .right = parse_level(self, level)};
}

static Expression *parse_level(Parser *self, Level loosest) {
  const GermToken *first = germ_lexer_peek(self->lexer, 0);
  if (!germ_lexer_enter(self->lexer))
    return parser_add_expression(self, first, (Expression){.kind = EXPRESSION_INVALID});
  Expression *result = parse_unary(self);
  for (const Operator *infix; (infix = accept_operator(self, loosest)) != NULL;)
    result = parser_add_expression(self, first, parse_operation(self, result, infix));
  germ_lexer_leave(self->lexer);
  return result;
}

Expression *parse_expression(Parser *self) {
  return parse_level(self, LEVEL_CHOICE);
}

Expression *parse_condition(Parser *self, Place place) {
  Setting outside = self->setting;
  self->setting.place = place;
  self->setting.specification = place != PLACE_CODE && place != PLACE_ASSERTION;
  Expression *condition = parse_expression(self);
  condition->role = ROLE_CONDITION;
  self->setting = outside;
  return condition;
}
