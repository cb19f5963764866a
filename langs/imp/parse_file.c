/* The top level: procedures, the file's contract, and the statements of main. */
#include "parser.h"

#include <string.h>

/* The ways in which control can leave a list of statements without returning or throwing. */
enum { LEAVES_AT_END = 1, LEAVES_BY_BREAK = 2 };

static bool is_literal(const Expression *expression, GermTerm value) {
  return expression->kind == EXPRESSION_LITERAL && expression->term == value;
}

static unsigned ways_out(const Statement *list);

static unsigned ways_out_of_one(const Statement *statement) {
  switch (statement->kind) {
  case STATEMENT_BLOCK:
    return ways_out(statement->body);
  case STATEMENT_IF:
    return ways_out(statement->body) | ways_out(statement->otherwise);
  case STATEMENT_LOOP: {
    bool endless = statement->expression == NULL || is_literal(statement->expression, GERM_TRUE);
    return !endless || (ways_out(statement->body) & LEAVES_BY_BREAK) ? LEAVES_AT_END : 0;
  }
  case STATEMENT_JUMP:
    return statement->jump == GERM_BREAK ? LEAVES_BY_BREAK : 0;
  case STATEMENT_ASSERT:
  case STATEMENT_ASSUME:
    return is_literal(statement->expression, GERM_FALSE) ? 0 : LEAVES_AT_END;
  default:
    return LEAVES_AT_END;
  }
}

static unsigned ways_out(const Statement *list) {
  unsigned ways = LEAVES_AT_END;
  for (; list != NULL && (ways & LEAVES_AT_END); list = list->next)
    ways = (ways & LEAVES_BY_BREAK) | ways_out_of_one(list);
  return ways;
}

static Procedure *add_procedure(Parser *self, const GermToken *name) {
  Unit *unit = self->unit;
  Procedure *procedure = unit_allocate(unit, sizeof(Procedure));
  procedure->name = name->text;
  procedure->span = germ_lexer_span(self->lexer, name);
  procedure->parameters = g_ptr_array_new();
  const Procedure *earlier = g_hash_table_lookup(unit->procedure_by_name, name->text);
  if (earlier != NULL)
    germ_lexer_fail(self->lexer, procedure->span, "'%s' is already defined on line %u", name->text,
                    germ_span_position(unit->context, earlier->span).line);
  if (strcmp(name->text, "old") == 0 || strcmp(name->text, "nondet") == 0)
    germ_lexer_fail(self->lexer, procedure->span, "'%s' is built in", name->text);
  g_ptr_array_add(unit->procedures, procedure);
  g_hash_table_insert(unit->procedure_by_name, (void *)name->text, procedure);
  return procedure;
}

static void parse_signature(Parser *self, Procedure *procedure) {
  GermLexer *lexer = self->lexer;
  germ_lexer_expect(lexer, "(");
  if (!germ_lexer_at(lexer, ")")) {
    do {
      Variable *parameter = parse_declarator(self, parse_base(self), STORAGE_PARAMETER);
      parser_introduce(self, parameter);
      g_ptr_array_add(procedure->parameters, parameter);
    } while (germ_lexer_accept(lexer, ","));
  }
  germ_lexer_expect(lexer, ")");
  if (germ_lexer_accept(lexer, ":")) {
    const GermToken *type = germ_lexer_peek(lexer, 0);
    procedure->result =
        parser_new_variable(self, type, (Type){parse_base(self), 0}, STORAGE_RESULT);
    procedure->result->name = "result";
  }
}

typedef struct Contract {
  Statements preconditions, postconditions;
} Contract;

static bool accept_clause(Parser *self, Contract *contract) {
  if (germ_lexer_at(self->lexer, "requires"))
    parse_clause(self, &contract->preconditions, PLACE_REQUIRES);
  else if (germ_lexer_at(self->lexer, "ensures"))
    parse_clause(self, &contract->postconditions, PLACE_ENSURES);
  else
    return false;
  return true;
}

static void parse_procedure(Parser *self) {
  GermLexer *lexer = self->lexer;
  Procedure *procedure =
      add_procedure(self, germ_lexer_expect_kind(lexer, GERM_TOKEN_NAME, "a name"));
  self->setting.procedure = procedure;
  parser_open_scope(self);
  parse_signature(self, procedure);
  Contract contract = {0};
  while (accept_clause(self, &contract))
    parser_accept_separator(self);
  procedure->preconditions = contract.preconditions.first;
  procedure->postconditions = contract.postconditions.first;

  const GermToken *opener = germ_lexer_peek(lexer, 0);
  germ_lexer_expect(lexer, "{");
  procedure->body = parse_sequence(self);
  parse_closer(self, opener, "}");
  if (procedure->result != NULL && (ways_out(procedure->body) & LEAVES_AT_END))
    germ_lexer_fail(lexer, procedure->span, "'%s' can reach its end without returning a value",
                    procedure->name);
  parser_close_scope(self);
  self->setting.procedure = NULL;
}

/* How `then` and `do` are closed depends on the whole file. */
static void detect_spelling(Parser *self) {
  const GermToken *token = NULL;
  for (size_t i = 0; (token = germ_lexer_peek(self->lexer, i))->kind != GERM_TOKEN_END; i++) {
    self->uses_colon_equals |= strcmp(token->text, ":=") == 0;
    self->uses_end |= parser_sees_end(self, i);
  }
}

void imp_parse(Unit *unit, GermLexer *lexer) {
  Parser parser = {.unit = unit, .lexer = lexer};
  detect_spelling(&parser);
  Statements body = {0};
  Contract contract = {0};
  while (!germ_lexer_done(lexer)) {
    const GermToken *first = germ_lexer_peek(lexer, 0);
    if (parser_sees_end(&parser, 0))
      germ_lexer_fail(lexer, germ_lexer_span(lexer, first), "this 'end' closes nothing%s",
                      parser.uses_colon_equals ? "" : ": an 'if' has one only in a file with ':='");
    else if (germ_lexer_accept(lexer, "proc"))
      parse_procedure(&parser);
    else if (!accept_clause(&parser, &contract))
      parse_statement(&parser, &body);
    parser_finish_statement(&parser, first);
  }
  unit->main.body = body.first;
  unit->main.preconditions = contract.preconditions.first;
  unit->main.postconditions = contract.postconditions.first;
}
