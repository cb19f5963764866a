/* The statements that hold no others: declarations, assignments, calls and jumps. */
#include "parser.h"

enum { MAX_ARRAY_LENGTH = 1000000000 };

typedef struct Update {
  const char *sign;
  GermOp op;
  bool by_one;
} Update;

static const Update updates[] = {
    {"+=", GERM_OP_ADD, false},  {"-=", GERM_OP_SUB, false}, {"*=", GERM_OP_MUL, false},
    {"/=", GERM_OP_QUOT, false}, {"%=", GERM_OP_REM, false}, {"++", GERM_OP_ADD, true},
    {"--", GERM_OP_SUB, true},
};

bool parser_at_type(const Parser *self) {
  return germ_lexer_at(self->lexer, "int") || germ_lexer_at(self->lexer, "nat") ||
         germ_lexer_at(self->lexer, "bool");
}

Base parse_base(Parser *self) {
  if (germ_lexer_accept(self->lexer, "int"))
    return BASE_INT;
  if (germ_lexer_accept(self->lexer, "nat"))
    return BASE_NAT;
  if (!germ_lexer_accept(self->lexer, "bool"))
    germ_lexer_expected(self->lexer, "'int', 'nat' or 'bool'");
  return BASE_BOOL;
}

static uint32_t parse_length(Parser *self) {
  GermContext *context = self->unit->context;
  const GermToken *size = germ_lexer_expect_kind(self->lexer, GERM_TOKEN_NUMBER, "a number");
  int64_t length = 0;
  if (size->kind == GERM_TOKEN_NUMBER)
    germ_int_get(context, germ_int_parse(context, size->text), &length);
  if (length < 1 || length > MAX_ARRAY_LENGTH)
    germ_lexer_fail(self->lexer, germ_lexer_span(self->lexer, size),
                    "an array has from 1 to %d entries", MAX_ARRAY_LENGTH);
  germ_lexer_expect(self->lexer, "]");
  return (uint32_t)length;
}

Variable *parse_declarator(Parser *self, Base base, Storage storage) {
  const GermToken *name = germ_lexer_expect_kind(self->lexer, GERM_TOKEN_NAME, "a name");
  Type type = {base, germ_lexer_accept(self->lexer, "[") ? parse_length(self) : 0};
  return parser_new_variable(self, name, type, storage);
}

static bool accept_assignment_sign(Parser *self) {
  return germ_lexer_accept(self->lexer, "=") || germ_lexer_accept(self->lexer, ":=");
}

static Expression *parse_value(Parser *self) {
  const GermToken *first = germ_lexer_peek(self->lexer, 0);
  if (!germ_lexer_accept(self->lexer, "{"))
    return parse_expression(self);
  Expression list = {.kind = EXPRESSION_LIST, .items = parse_items(self, "}")};
  return parser_add_expression(self, first, list);
}

static Expression *assignment(Parser *self, const GermToken *first, Expression *target,
                              Expression *value) {
  return parser_add_expression(
      self, first,
      (Expression){
          .kind = EXPRESSION_ASSIGN, .role = ROLE_STATEMENT, .left = target, .right = value});
}

static Expression *parse_value_for(Parser *self, const GermToken *first, Variable *variable) {
  Expression use = {.kind = EXPRESSION_VARIABLE, .name = variable->name, .variable = variable};
  Expression *target = parser_add_expression(self, first, use);
  return assignment(self, first, target, parse_value(self));
}

void parse_declaration(Parser *self, Statements *list) {
  self->unit->declares = true;
  Base base = parse_base(self);
  do {
    const GermToken *first = germ_lexer_peek(self->lexer, 0);
    Variable *variable =
        parse_declarator(self, base, self->scope_depth == 0 ? STORAGE_GLOBAL : STORAGE_LOCAL);
    Statement declaration = {.kind = STATEMENT_DECLARE, .variable = variable};
    if (accept_assignment_sign(self)) {
      declaration.expression = parse_value_for(self, first, variable);
      variable->initialiser = declaration.expression->right;
    }
    parser_introduce(self, variable);
    parser_append(self, list, first, declaration);
  } while (germ_lexer_accept(self->lexer, ","));
}

static const Update *accept_update(Parser *self) {
  for (size_t i = 0; i < G_N_ELEMENTS(updates); i++)
    if (germ_lexer_accept(self->lexer, updates[i].sign))
      return &updates[i];
  return NULL;
}

static Expression *parse_updated_value(Parser *self, const GermToken *first, Expression *target,
                                       const Update *update) {
  Expression operation = {.kind = EXPRESSION_BINARY, .op = update->op};
  operation.left =
      parser_add_expression(self, first, (Expression){.kind = EXPRESSION_TARGET, .left = target});
  operation.left->span = target->span;
  Expression one = {.kind = EXPRESSION_LITERAL, .term = germ_int(self->unit->context, 1)};
  operation.right =
      update->by_one ? parser_add_expression(self, first, one) : parse_expression(self);
  return parser_add_expression(self, first, operation);
}

void parser_suspect_keyword(Parser *self, const GermToken *token) {
  if (token->kind != GERM_TOKEN_NAME ||
      g_hash_table_contains(self->unit->variable_by_name, token->text) ||
      g_hash_table_contains(self->unit->procedure_by_name, token->text))
    return;
  const char *keyword =
      germ_nearest_name(token->text, imp_keywords, g_strv_length((char **)imp_keywords));
  if (keyword != NULL)
    germ_lexer_fail(self->lexer, germ_lexer_span(self->lexer, token),
                    "'%s' starts no statement; did you mean '%s'?", token->text, keyword);
}

static bool is_assignable(const Expression *target) {
  return (target->kind == EXPRESSION_INDEX ? target->left : target)->kind == EXPRESSION_VARIABLE;
}

void parse_action(Parser *self, Statements *list) {
  GermLexer *lexer = self->lexer;
  const GermToken *first = germ_lexer_peek(lexer, 0);
  bool prefixed = germ_lexer_at(lexer, "++") || germ_lexer_at(lexer, "--");
  const Update *update = prefixed ? accept_update(self) : NULL;
  if (germ_lexer_peek(lexer, 0)->kind != GERM_TOKEN_NAME)
    germ_lexer_expected(lexer, prefixed ? "a variable" : "a statement");
  Expression *action = parse_postfix(self);
  if (action->kind == EXPRESSION_CALL && !prefixed) {
    action->role = ROLE_STATEMENT;
  } else if (!is_assignable(action)) {
    germ_lexer_fail(lexer, action->span, "expected a variable or an entry of an array");
  } else if (prefixed || (update = accept_update(self)) != NULL) {
    action = assignment(self, first, action, parse_updated_value(self, first, action, update));
  } else if (accept_assignment_sign(self)) {
    action = assignment(self, first, action, parse_value(self));
  } else {
    parser_suspect_keyword(self, first);
    germ_lexer_expected(lexer, self->uses_colon_equals ? "':='" : "'='");
  }
  parser_append(self, list, first, (Statement){.kind = STATEMENT_DO, .expression = action});
}

static bool at_end_of_statement(const Parser *self) {
  const GermLexer *lexer = self->lexer;
  return germ_lexer_at(lexer, ";") || germ_lexer_at(lexer, ";;") || germ_lexer_at(lexer, "}") ||
         germ_lexer_at(lexer, "else") || germ_lexer_done(lexer);
}

/* NULL for a procedure that returns nothing. */
static Expression *parse_returned(Parser *self, const GermToken *keyword) {
  const Procedure *procedure = self->setting.procedure;
  GermSpan span = germ_lexer_span(self->lexer, keyword);
  if (procedure == NULL)
    germ_lexer_fail(self->lexer, span, "'return' can stand only in a procedure");
  else if (procedure->result != NULL && at_end_of_statement(self))
    germ_lexer_fail(self->lexer, span, "'%s' must return a value", procedure->name);
  else if (procedure->result != NULL)
    return parse_value_for(self, keyword, procedure->result);
  else if (!at_end_of_statement(self) && !parser_sees_end(self, 0))
    germ_lexer_fail(self->lexer, span, "'%s' has no result type, so it cannot return a value",
                    procedure->name);
  return NULL;
}

void parse_jump(Parser *self, Statements *list, GermStatementKind jump) {
  const GermToken *keyword = germ_lexer_take(self->lexer);
  Statement statement = {.kind = STATEMENT_JUMP, .jump = jump};
  if (jump == GERM_THROW)
    self->unit->throws = true;
  else if (jump == GERM_RETURN)
    statement.expression = parse_returned(self, keyword);
  else if (self->loop_depth == 0)
    germ_lexer_fail(self->lexer, germ_lexer_span(self->lexer, keyword),
                    "'%s' can stand only in a loop", keyword->text);
  parser_append(self, list, keyword, statement);
}
