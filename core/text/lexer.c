#include "lexer.h"

#include <string.h>

enum { LONGEST_QUOTE = 40 };

static const GermToken *token_at(const GermLexer *self, size_t index) {
  return &g_array_index(self->tokens, GermToken, MIN(index, self->tokens->len - 1));
}

GermLexer *germ_lexer_new(GermContext *context, const GermSource *source,
                          const GermTokenRule *rules, const char *const *keywords) {
  GermLexer *self = g_new0(GermLexer, 1);
  self->context = context;
  self->source = source;
  self->tokens = g_array_new(FALSE, FALSE, sizeof(GermToken));
  self->spellings = g_string_chunk_new(4096);
  lexer_scan(self, rules, keywords);
  /* The end stands right after the last token, where a message about it is of most use. */
  uint32_t end = self->tokens->len > 0 ? token_at(self, SIZE_MAX)->end : 0;
  GermToken last = {GERM_TOKEN_END, end, end, .starts_line = true, .text = ""};
  g_array_append_val(self->tokens, last);
  return self;
}

void germ_lexer_free(GermLexer *self) {
  if (self == NULL)
    return;
  g_array_free(self->tokens, TRUE);
  g_string_chunk_free(self->spellings);
  g_free(self);
}

GermStatus germ_lexer_status(const GermLexer *self) {
  return self->status;
}

const GermToken *germ_lexer_peek(const GermLexer *self, size_t ahead) {
  bool past_end = self->status != GERM_OK || ahead >= self->tokens->len;
  return token_at(self, past_end ? SIZE_MAX : self->next + ahead);
}

const GermToken *germ_lexer_take(GermLexer *self) {
  const GermToken *token = germ_lexer_peek(self, 0);
  if (token->kind != GERM_TOKEN_END)
    self->next++;
  return token;
}

const GermToken *germ_lexer_previous(const GermLexer *self) {
  return token_at(self, self->next > 0 ? self->next - 1 : SIZE_MAX);
}

bool germ_lexer_done(const GermLexer *self) {
  return germ_lexer_peek(self, 0)->kind == GERM_TOKEN_END;
}

bool germ_lexer_at(const GermLexer *self, const char *text) {
  const char *found = germ_lexer_peek(self, 0)->text;
  return found[0] == text[0] && strcmp(found, text) == 0;
}

bool germ_lexer_accept(GermLexer *self, const char *text) {
  if (!germ_lexer_at(self, text))
    return false;
  germ_lexer_take(self);
  return true;
}

bool germ_lexer_expect(GermLexer *self, const char *text) {
  if (germ_lexer_accept(self, text))
    return true;
  g_autofree char *quoted = g_strdup_printf("'%s'", text);
  germ_lexer_expected(self, quoted);
  return false;
}

const GermToken *germ_lexer_expect_kind(GermLexer *self, GermTokenKind kind, const char *what) {
  if (germ_lexer_peek(self, 0)->kind != kind)
    germ_lexer_expected(self, what);
  return germ_lexer_take(self);
}

GermSpan germ_lexer_span(GermLexer *self, const GermToken *token) {
  return germ_span_new(self->context, self->source, token->begin, token->end);
}

GermSpan germ_lexer_span_from(GermLexer *self, const GermToken *first) {
  uint32_t end = self->next > 0 ? token_at(self, self->next - 1)->end : 0;
  return germ_span_new(self->context, self->source, first->begin, MAX(end, first->end));
}

void germ_lexer_fail(GermLexer *self, GermSpan span, const char *format, ...) {
  if (self->status != GERM_OK)
    return;
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *message = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  self->status = germ_diagnose(self->context, GERM_ERROR, span, "%s", message);
}

static char *describe(const GermToken *token) {
  if (token->kind == GERM_TOKEN_END)
    return g_strdup("the end of the file");
  if (token->text[0] == '\n')
    return g_strdup("the end of the line");
  const char *cut = token->text;
  for (int i = 0; i < LONGEST_QUOTE && *cut != '\0' && *cut != '\n'; i++)
    cut = g_utf8_next_char(cut);
  return g_strdup_printf("'%.*s%s'", (int)(cut - token->text), token->text,
                         *cut != '\0' ? "..." : "");
}

void germ_lexer_expected(GermLexer *self, const char *what) {
  if (self->status != GERM_OK)
    return;
  const GermToken *token = germ_lexer_peek(self, 0);
  g_autofree char *found = describe(token);
  germ_lexer_fail(self, germ_lexer_span(self, token), "expected %s, found %s", what, found);
}

bool germ_lexer_enter(GermLexer *self) {
  if (self->depth >= GERM_MAX_SYNTAX_DEPTH)
    germ_lexer_fail(self, germ_lexer_span(self, germ_lexer_peek(self, 0)),
                    "this is nested deeper than the limit of %d levels", GERM_MAX_SYNTAX_DEPTH);
  if (self->status != GERM_OK)
    return false;
  self->depth++;
  return true;
}

void germ_lexer_leave(GermLexer *self) {
  if (self->depth > 0)
    self->depth--;
}
