/* The language @NAME@. Grow it from here:
 *
 *   statement = "input" NAME  |  NAME "=" sum  |  "assert" sum "<" sum
 *   sum       = (NAME | NUMBER) { "+" (NAME | NUMBER) }
 *
 * <germ/lexer.h> explains the parsing and <germ/build.h> the statements that can be emitted. */
#include <germ/build.h>
#include <germ/lexer.h>
#include <germ/plugin.h>
#include <string.h>

static const GermTokenRule token_rules[] = {
    {GERM_TOKEN_SKIP, "\\s+|#.*", NULL},
    {GERM_TOKEN_NUMBER, "[0-9]+", NULL},
    {GERM_TOKEN_NAME, "[A-Za-z_][A-Za-z0-9_]*", NULL},
    {GERM_TOKEN_SIGN, "[+<=]", NULL},
    {0},
};
static const char *const keywords[] = {"input", "assert", NULL};

typedef struct Parser {
  GermContext *context;
  GermProgram *program;
  GermLexer *lexer;
} Parser;

/* A variable is declared where its name first stands. All but inputs start at 0. */
static const GermVariable *parse_variable(Parser *self, uint32_t flags) {
  const GermToken *name = germ_lexer_expect_kind(self->lexer, GERM_TOKEN_NAME, "a name");
  GermSpan span = germ_lexer_span(self->lexer, name);
  for (uint32_t i = 0; i < germ_program_variable_count(self->program); i++) {
    const GermVariable *known = germ_program_variable(self->program, i);
    if ((known->flags & GERM_VARIABLE_HIDDEN) != 0 || strcmp(known->name, name->text) != 0)
      continue;
    if (flags == GERM_VARIABLE_INPUT)
      germ_lexer_fail(self->lexer, span, "'%s' is already in use", name->text);
    return known;
  }
  return germ_declare_global(self->program, name->text, GERM_TYPE_INT, flags, span);
}

static GermTerm parse_operand(Parser *self) {
  if (germ_lexer_peek(self->lexer, 0)->kind == GERM_TOKEN_NUMBER)
    return germ_int_parse(self->context, germ_lexer_take(self->lexer)->text);
  return parse_variable(self, 0)->symbol;
}

static GermTerm parse_sum(Parser *self) {
  GermTerm sum = parse_operand(self);
  while (germ_lexer_accept(self->lexer, "+"))
    sum = GERM_VERBATIM(self->context, ADD, sum, parse_operand(self));
  return sum;
}

static void parse_statement(Parser *self, GermBuilder *out) {
  const GermToken *first = germ_lexer_peek(self->lexer, 0);
  if (germ_lexer_accept(self->lexer, "input")) {
    parse_variable(self, GERM_VARIABLE_INPUT);
  } else if (germ_lexer_accept(self->lexer, "assert")) {
    GermTerm left = parse_sum(self);
    germ_lexer_expect(self->lexer, "<");
    GermTerm condition = GERM_VERBATIM(self->context, LT, left, parse_sum(self));
    const GermCheck *check = germ_declare_check(self->program, "assert", "the assertion fails", 0,
                                                germ_lexer_span_from(self->lexer, first));
    germ_emit_check(out, check, condition, GERM_NO_TERM);
  } else {
    const GermVariable *target = parse_variable(self, 0);
    germ_lexer_expect(self->lexer, "=");
    GermTerm value = parse_sum(self);
    germ_emit_assign(out, germ_lexer_span_from(self->lexer, first), target, value);
  }
}

static GermStatus load(GermProgram *program, const GermSource *source) {
  GermContext *context = germ_program_context(program);
  Parser self = {context, program, germ_lexer_new(context, source, token_rules, keywords)};
  while (!germ_lexer_done(self.lexer))
    parse_statement(&self, germ_program_main(program));
  GermStatus status = germ_lexer_status(self.lexer);
  germ_lexer_free(self.lexer);
  return status;
}

const GermPlugin *germ_plugin(void) {
  static const char *const suffixes[] = {".@NAME@", NULL};
  static const char *const check_kinds[] = {"assert", NULL};
  static const GermLanguage language = {
      .size = sizeof language,
      .suffixes = suffixes,
      .check_kinds = check_kinds,
      .load = load,
      .safe_example = "input x\ny = x + 1\nassert x < y\n",
      .broken_example = "input x\ny = x + x\nassert x < y\n",
  };
  static const GermPlugin plugin = {
      .size = sizeof plugin,
      .abi_version = GERM_ABI_VERSION,
      .name = "@NAME@",
      .summary = "Sums and assertions",
      .language = &language,
  };
  return &plugin;
}
