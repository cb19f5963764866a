/* What the parts of the recursive-descent parser share. After an error they wind down and return
 * placeholders, never NULL, unless they say so. */
#ifndef IMP_PARSER_H
#define IMP_PARSER_H

#include "syntax.h"

typedef struct Parser {
  Unit *unit;
  GermLexer *lexer;
  Setting setting;
  uint32_t scope_depth; /* 0 at the top level. */
  uint32_t loop_depth;
  bool uses_colon_equals, uses_end;
} Parser;

/* A list under construction. */
typedef struct Statements {
  Statement *first, *last;
} Statements;

/* scope.c */

Variable *parser_new_variable(Parser *self, const GermToken *name, Type type, Storage storage);
/* Makes the variable visible until the innermost scope closes. */
void parser_introduce(Parser *self, Variable *variable);
void parser_open_scope(Parser *self);
void parser_close_scope(Parser *self);

/* parse_expression.c */

/* Completes `fields`, which spans from `first` to the last token taken, and adds it to the unit. */
Expression *parser_add_expression(Parser *self, const GermToken *first, Expression fields);
Expression *parse_expression(Parser *self);
Expression *parse_condition(Parser *self, Place place);
/* A variable, an entry of an array or a call: what a simple statement starts with. */
Expression *parse_postfix(Parser *self);
/* Expressions between commas, up to and with `closer`. NULL if there are none. */
Expression *parse_items(Parser *self, const char *closer);

/* parse_statement.c */

Statement *parser_append(Parser *self, Statements *list, const GermToken *first, Statement fields);
/* Whether the token `ahead` is an `end` that closes a block, and not a variable of that name. */
bool parser_sees_end(const Parser *self, size_t ahead);
bool parser_accept_separator(Parser *self);
/* Takes the separators after the statement that began at `first`, and fails if it needs one. */
void parser_finish_statement(Parser *self, const GermToken *first);
void parse_statement(Parser *self, Statements *list);
/* Statements up to a closing token, which it leaves. NULL if there are none. */
Statement *parse_sequence(Parser *self);
/* Takes the token that closes what `opener` began. */
void parse_closer(Parser *self, const GermToken *opener, const char *closer);
/* A `requires`, `ensures` or `invariant`, from its keyword on. */
void parse_clause(Parser *self, Statements *list, Place place);

/* parse_simple.c */

bool parser_at_type(const Parser *self);
Base parse_base(Parser *self);
/* A name with an optional array size. */
Variable *parse_declarator(Parser *self, Base base, Storage storage);
void parse_declaration(Parser *self, Statements *list);
/* An assignment of any form, or a call. */
void parse_action(Parser *self, Statements *list);
void parse_jump(Parser *self, Statements *list, GermStatementKind jump);
/* Fails with a suggestion if the token is a name that is close to a keyword. */
void parser_suspect_keyword(Parser *self, const GermToken *token);

#endif
