#include "scanner.h"

#include <string.h>

typedef struct Scanner {
  Forest *forest;
  const GermSource *source;
  GermSpan use;
  const char *text;
  Scan scan;
} Scanner;

static bool is_name_character(char c) {
  return g_ascii_isalnum(c) || c == '_' || c == '~' || c == '$' || c == '@';
}

static bool is_quote(char c) {
  return c == '"' || c == '\'';
}

static bool is_bracket(char c) {
  return c != '\0' && strchr("()[]{}", c) != NULL;
}

static bool ends_code(const char *at) {
  return *at == '\0' || *at == '\n' || *at == '#' || (at[0] == '/' && at[1] == '/');
}

static bool is_sign(const char *at) {
  return !ends_code(at) && !is_name_character(*at) && !is_quote(*at) && !is_bracket(*at) &&
         *at != ' ' && *at != '\t';
}

bool token_is_operand(const Node *token) {
  return (is_name_character(token->name[0]) || is_quote(token->name[0])) &&
         operator_level(token->name) == 0 && !NAME_IS(token->name, "not", "~");
}

static GermSpan span_between(const Scanner *self, const char *begin, const char *end) {
  GermContext *context = self->forest->context;
  GermSpan span = germ_span_new(context, self->source, (size_t)(begin - self->text),
                                (size_t)(end - self->text));
  return self->use == GERM_NO_SPAN ? span : germ_span_expanded(context, span, self->use);
}

static const char *skip_quoted(const Scanner *self, const char *begin) {
  const char *at = begin + 1;
  for (; *at != *begin; at++) {
    if (*at == '\\' && at[1] != '\0' && at[1] != '\n')
      at++;
    if (*at == '\0' || *at == '\n') {
      forest_fail(self->forest, span_between(self, begin, at), "this quotation is never closed");
      return at;
    }
  }
  return at + 1;
}

/* Signs that touch make one token, except that `-` and `!` split off: `a*-b`, `x=!y`. */
static const char *skip_token(const Scanner *self, const char *at) {
  if (is_quote(*at))
    return skip_quoted(self, at);
  if (is_bracket(*at))
    return at + 1;
  if (is_name_character(*at)) {
    while (is_name_character(*at))
      at++;
    return at;
  }
  do
    at++;
  while (is_sign(at) && *at != '-' && *at != '!');
  return at;
}

static void check_sign(const Scanner *self, const Node *token, bool in_property) {
  const char *text = token->name;
  bool known = operator_level(text) > 0 || NAME_IS(text, ",", ".", "::", "!");
  if (!is_sign(text) || (known && (in_property || strcmp(text, "==>") != 0)))
    return;
  const char *hint = "";
  if (NAME_IS(text, "<<", ">>"))
    hint = "; multiply or divide by a power of 2";
  else if (NAME_IS(text, ";", "\\"))
    hint = "; each statement takes exactly one line";
  forest_fail(self->forest, token->span, "Serpent has no symbol `%s`%s",
              node_text(self->forest, token), hint);
}

/* Reads tokens up to a comment or the end of the line, and returns where it stopped. */
static const char *scan_tokens(Scanner *self, const char *at, uint32_t indent, bool is_property) {
  Line line = {indent, is_property, self->scan.tokens->len, 0};
  for (at += strspn(at, " \t"); !ends_code(at) && !self->forest->failed; at += strspn(at, " \t")) {
    const char *end = skip_token(self, at);
    const char *text = forest_format(self->forest, "%.*s", (int)(end - at), at);
    const Node *token = node_token(self->forest, text, span_between(self, at, end));
    check_sign(self, token, is_property);
    g_ptr_array_add(self->scan.tokens, (gpointer)token);
    at = end;
  }
  line.end = self->scan.tokens->len;
  if (line.end > line.first)
    g_array_append_val(self->scan.lines, line);
  return at;
}

/* `#@param` and the like are documentation, not misspelt properties. */
static bool starts_property(const char *at) {
  if (at[0] != '#' || at[1] != '@')
    return false;
  static const char *const keywords[] = {" ", "\t", "assert", "invariant", "requires", "ensures"};
  for (size_t i = 0; i < G_N_ELEMENTS(keywords); i++)
    if (strncmp(at + 2, keywords[i], strlen(keywords[i])) == 0)
      return true;
  return false;
}

Scan scan_source(Forest *forest, const GermSource *source, GermSpan use) {
  Scanner self = {forest, source, use, germ_source_text(source),
                  .scan = {g_ptr_array_new(), g_array_new(FALSE, FALSE, sizeof(Line))}};
  for (const char *at = self.text; *at != '\0' && !forest->failed;) {
    uint32_t indent = (uint32_t)strspn(at, " \t");
    at = scan_tokens(&self, at, indent, false);
    if (starts_property(at))
      at = scan_tokens(&self, at + 2, indent, true);
    at += strcspn(at, "\n");
    at += *at == '\n';
  }
  return self.scan;
}

void scan_clear(Scan *self) {
  g_ptr_array_unref(self->tokens);
  g_array_unref(self->lines);
}
