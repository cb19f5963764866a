/* Sequences, blocks, branches and loops, in all three spellings. */
#include "parser.h"

#include <string.h>

Statement *parser_append(Parser *self, Statements *list, const GermToken *first, Statement fields) {
  Statement *statement = unit_allocate(self->unit, sizeof(Statement));
  *statement = fields;
  statement->span = germ_lexer_span_from(self->lexer, first);
  if (list->last != NULL)
    list->last->next = statement;
  else
    list->first = statement;
  list->last = statement;
  return statement;
}

static bool sees(const Parser *self, size_t ahead, const char *text) {
  return strcmp(germ_lexer_peek(self->lexer, ahead)->text, text) == 0;
}

bool parser_sees_end(const Parser *self, size_t ahead) {
  return sees(self, ahead, "end") &&
         (germ_lexer_peek(self->lexer, ahead + 1)->kind != GERM_TOKEN_SIGN ||
          sees(self, ahead + 1, ";") || sees(self, ahead + 1, ";;") || sees(self, ahead + 1, "}"));
}

static bool at_closer(const Parser *self) {
  return germ_lexer_done(self->lexer) || germ_lexer_at(self->lexer, "}") ||
         germ_lexer_at(self->lexer, "else") || parser_sees_end(self, 0);
}

static bool at_separator(const Parser *self) {
  return germ_lexer_at(self->lexer, ";") || germ_lexer_at(self->lexer, ";;");
}

bool parser_accept_separator(Parser *self) {
  return germ_lexer_accept(self->lexer, ";") || germ_lexer_accept(self->lexer, ";;");
}

void parser_finish_statement(Parser *self, const GermToken *first) {
  GermLexer *lexer = self->lexer;
  const GermToken *last = germ_lexer_previous(lexer);
  bool closed = strcmp(last->text, "}") == 0 || (self->uses_end && strcmp(last->text, "end") == 0);
  if (!closed && !at_closer(self) && !at_separator(self)) {
    if (germ_lexer_at(lexer, "{") || germ_lexer_at(lexer, "do") || germ_lexer_at(lexer, "then"))
      parser_suspect_keyword(self, first);
    if (germ_lexer_peek(lexer, 0)->starts_line)
      germ_lexer_fail(lexer, germ_lexer_span(lexer, last), "expected ';' after '%.40s'",
                      last->text);
    germ_lexer_expected(lexer, "';'");
  }
  while (parser_accept_separator(self))
    continue;
}

Statement *parse_sequence(Parser *self) {
  Statements list = {0};
  while (!at_closer(self)) {
    const GermToken *first = germ_lexer_peek(self->lexer, 0);
    parse_statement(self, &list);
    parser_finish_statement(self, first);
  }
  return list.first;
}

void parse_closer(Parser *self, const GermToken *opener, const char *closer) {
  if (germ_lexer_accept(self->lexer, closer))
    return;
  GermSpan span = germ_lexer_span(self->lexer, opener);
  g_autofree char *what = g_strdup_printf("'%s' to close the '%s' on line %u", closer, opener->text,
                                          germ_span_position(self->unit->context, span).line);
  germ_lexer_expected(self->lexer, what);
}

static Statement *parse_scoped_sequence(Parser *self) {
  parser_open_scope(self);
  Statement *body = parse_sequence(self);
  parser_close_scope(self);
  return body;
}

static Statement *parse_block(Parser *self) {
  const GermToken *opener = germ_lexer_take(self->lexer);
  Statement *body = parse_scoped_sequence(self);
  parse_closer(self, opener, "}");
  return body;
}

/* A block, or one statement. */
static Statement *parse_branch(Parser *self) {
  if (germ_lexer_at(self->lexer, "{"))
    return parse_block(self);
  Statements list = {0};
  parser_open_scope(self);
  parse_statement(self, &list);
  parser_close_scope(self);
  return list.first;
}

/* C puts a separator before `else`, and a contract may have one after each clause. */
static void skip_separator_before(Parser *self, const char *text) {
  if (at_separator(self) && sees(self, 1, text))
    germ_lexer_take(self->lexer);
}

static void parse_if(Parser *self, Statements *list) {
  const GermToken *keyword = germ_lexer_take(self->lexer);
  Statement header = {.kind = STATEMENT_IF, .expression = parse_condition(self, PLACE_CODE)};
  Statement *branch = parser_append(self, list, keyword, header);
  if (germ_lexer_accept(self->lexer, "then") && self->uses_colon_equals) {
    branch->body = parse_scoped_sequence(self);
    if (germ_lexer_accept(self->lexer, "else"))
      branch->otherwise = parse_scoped_sequence(self);
    parse_closer(self, keyword, "end");
    return;
  }
  branch->body = parse_branch(self);
  skip_separator_before(self, "else");
  if (germ_lexer_accept(self->lexer, "else"))
    branch->otherwise = parse_branch(self);
}

void parse_clause(Parser *self, Statements *list, Place place) {
  const GermToken *keyword = germ_lexer_take(self->lexer);
  Statement clause = {.kind = STATEMENT_ASSUME, .expression = parse_condition(self, place)};
  parser_append(self, list, keyword, clause);
}

/* What follows a loop's header. */
static void parse_loop_body(Parser *self, const GermToken *keyword, Statement *loop) {
  Statements invariants = {0};
  while (germ_lexer_at(self->lexer, "invariant")) {
    parse_clause(self, &invariants, PLACE_INVARIANT);
    skip_separator_before(self, "invariant");
    skip_separator_before(self, "{");
    skip_separator_before(self, "do");
  }
  loop->invariants = invariants.first;
  self->loop_depth++;
  if (germ_lexer_accept(self->lexer, "do") &&
      (self->uses_end || (self->uses_colon_equals && !germ_lexer_at(self->lexer, "{")))) {
    loop->body = parse_scoped_sequence(self);
    parse_closer(self, keyword, "end");
  } else {
    loop->body = parse_branch(self);
  }
  self->loop_depth--;
}

static void parse_while(Parser *self, Statements *list) {
  const GermToken *keyword = germ_lexer_take(self->lexer);
  Statement header = {.kind = STATEMENT_LOOP, .expression = parse_condition(self, PLACE_CODE)};
  parse_loop_body(self, keyword, parser_append(self, list, keyword, header));
}

static void parse_actions(Parser *self, Statements *list) {
  do
    parse_action(self, list);
  while (germ_lexer_accept(self->lexer, ","));
}

/* Becomes a block that holds the initialisation and then the loop. */
static void parse_for(Parser *self, Statements *list) {
  GermLexer *lexer = self->lexer;
  const GermToken *keyword = germ_lexer_take(lexer);
  Statements block = {0}, step = {0};
  Statement header = {.kind = STATEMENT_LOOP};
  parser_open_scope(self);
  germ_lexer_expect(lexer, "(");
  if (parser_at_type(self))
    parse_declaration(self, &block);
  else if (!at_separator(self))
    parse_actions(self, &block);
  if (!germ_lexer_accept(lexer, ";;")) {
    germ_lexer_expect(lexer, ";");
    if (!germ_lexer_at(lexer, ";"))
      header.expression = parse_condition(self, PLACE_CODE);
    germ_lexer_expect(lexer, ";");
  }
  if (!germ_lexer_at(lexer, ")"))
    parse_actions(self, &step);
  germ_lexer_expect(lexer, ")");
  header.step = step.first;
  parse_loop_body(self, keyword, parser_append(self, &block, keyword, header));
  parser_close_scope(self);
  parser_append(self, list, keyword, (Statement){.kind = STATEMENT_BLOCK, .body = block.first});
}

static void parse_assertion(Parser *self, Statements *list, StatementKind kind) {
  const GermToken *keyword = germ_lexer_take(self->lexer);
  Statement assertion = {.kind = kind, .expression = parse_condition(self, PLACE_ASSERTION)};
  parser_append(self, list, keyword, assertion);
}

static void parse_keyword_statement(Parser *self, Statements *list) {
  GermLexer *lexer = self->lexer;
  const GermToken *keyword = germ_lexer_peek(lexer, 0);
  if (germ_lexer_at(lexer, "if"))
    parse_if(self, list);
  else if (germ_lexer_at(lexer, "while"))
    parse_while(self, list);
  else if (germ_lexer_at(lexer, "for"))
    parse_for(self, list);
  else if (parser_at_type(self))
    parse_declaration(self, list);
  else if (germ_lexer_at(lexer, "assert"))
    parse_assertion(self, list, STATEMENT_ASSERT);
  else if (germ_lexer_at(lexer, "assume"))
    parse_assertion(self, list, STATEMENT_ASSUME);
  else if (germ_lexer_at(lexer, "break"))
    parse_jump(self, list, GERM_BREAK);
  else if (germ_lexer_at(lexer, "continue"))
    parse_jump(self, list, GERM_CONTINUE);
  else if (germ_lexer_at(lexer, "return"))
    parse_jump(self, list, GERM_RETURN);
  else if (germ_lexer_at(lexer, "throw"))
    parse_jump(self, list, GERM_THROW);
  else if (sees(self, 0, "proc") || sees(self, 0, "requires") || sees(self, 0, "ensures"))
    germ_lexer_fail(lexer, germ_lexer_span(lexer, keyword), "'%s' cannot stand inside a block",
                    keyword->text);
  else if (!germ_lexer_accept(lexer, "skip"))
    germ_lexer_expected(lexer, "a statement");
}

void parse_statement(Parser *self, Statements *list) {
  const GermToken *first = germ_lexer_peek(self->lexer, 0);
  if (at_separator(self) || !germ_lexer_enter(self->lexer))
    return;
  if (first->kind == GERM_TOKEN_KEYWORD)
    parse_keyword_statement(self, list);
  else if (germ_lexer_at(self->lexer, "{"))
    parser_append(self, list, first,
                  (Statement){.kind = STATEMENT_BLOCK, .body = parse_block(self)});
  else
    parse_action(self, list);
  germ_lexer_leave(self->lexer);
}
