/* All rules become one pattern, in which a mark tells which alternative matched. */
#include "lexer.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>
#include <stdlib.h>
#include <string.h>

/* Compiling to machine code costs more than it saves on a smaller source. */
enum { WORTH_COMPILING = 16384, POLL_INTERVAL = 1 << 16 };

typedef struct Scanner {
  GermLexer *lexer;
  const GermTokenRule *rules;
  GHashTable *keywords;
  const char *text;
  size_t length;
  pcre2_code *code;
  pcre2_match_data *match;
  pcre2_match_context *limits;
} Scanner;

static pcre2_code *compile(GermLexer *lexer, const GermTokenRule *rules) {
  g_autoptr(GString) pattern = g_string_new("(*FAIL)");
  for (size_t i = 0; rules[i].pattern != NULL; i++)
    g_string_append_printf(pattern, "|(?:%s)(*:%zu)", rules[i].pattern, i);
  int error = 0;
  size_t offset = 0;
  pcre2_code *code =
      pcre2_compile((PCRE2_SPTR)pattern->str, pattern->len,
                    PCRE2_UTF | PCRE2_ANCHORED | PCRE2_NO_START_OPTIMIZE, &error, &offset, NULL);
  if (code == NULL) {
    PCRE2_UCHAR reason[128];
    pcre2_get_error_message(error, reason, sizeof reason);
    germ_lexer_fail(lexer, GERM_NO_SPAN, "the language has a bad token pattern near '%.24s': %s",
                    pattern->str + offset - MIN(offset, 12), (const char *)reason);
    lexer->status = GERM_ERR_ARGUMENT;
  }
  return code;
}

static void fail_at(const Scanner *self, size_t begin, size_t end, const char *message) {
  GermLexer *lexer = self->lexer;
  germ_lexer_fail(lexer, germ_span_new(lexer->context, lexer->source, begin, end), "%s", message);
}

static void reject_character(const Scanner *self, size_t offset) {
  const char *start = self->text + offset;
  gunichar character = g_utf8_get_char(start);
  int size = (int)(g_utf8_next_char(start) - start);
  g_autofree char *message = NULL;
  if (!g_unichar_isgraph(character))
    message = g_strdup_printf("unexpected character U+%04X", character);
  else if (size > 1)
    message = g_strdup_printf("unexpected character '%.*s' (U+%04X)", size, start, character);
  else
    message = g_strdup_printf("unexpected character '%c'", *start);
  fail_at(self, offset, offset + size, message);
}

static int run_pattern(const Scanner *self, size_t offset, uint32_t options) {
  return pcre2_match(self->code, (PCRE2_SPTR)self->text, self->length, offset,
                     options | PCRE2_NO_UTF_CHECK | PCRE2_NOTEMPTY, self->match, self->limits);
}

/* The rule that matches at `offset`, or NULL after an error. */
static const GermTokenRule *match_rule(const Scanner *self, size_t offset, size_t *end) {
  int outcome = run_pattern(self, offset, 0);
  if (outcome == PCRE2_ERROR_JIT_STACKLIMIT)
    outcome = run_pattern(self, offset, PCRE2_NO_JIT);
  if (outcome == PCRE2_ERROR_NOMATCH)
    reject_character(self, offset);
  else if (outcome < 0)
    fail_at(self, offset, offset + 1, "the token that starts here is too long");
  if (outcome < 0)
    return NULL;
  *end = pcre2_get_ovector_pointer(self->match)[1];
  return &self->rules[strtoul((const char *)pcre2_get_mark(self->match), NULL, 10)];
}

static void add_token(const Scanner *self, GermTokenKind kind, size_t begin, size_t end) {
  GArray *tokens = self->lexer->tokens;
  if (tokens->len == GERM_MAX_TOKENS) {
    g_autofree char *message =
        g_strdup_printf("the file is longer than the limit of %d tokens", GERM_MAX_TOKENS);
    fail_at(self, begin, end, message);
    return;
  }
  GermToken token = {.kind = kind, .begin = (uint32_t)begin, .end = (uint32_t)end};
  token.text =
      g_string_chunk_insert_len(self->lexer->spellings, self->text + begin, (gssize)(end - begin));
  if (kind == GERM_TOKEN_NAME && g_hash_table_contains(self->keywords, token.text))
    token.kind = GERM_TOKEN_KEYWORD;
  token.starts_line = true;
  if (tokens->len > 0) {
    size_t last = g_array_index(tokens, GermToken, tokens->len - 1).end - 1;
    token.starts_line = memchr(self->text + last, '\n', begin - last) != NULL;
  }
  g_array_append_val(tokens, token);
}

static void scan_all(const Scanner *self) {
  GermLexer *lexer = self->lexer;
  for (size_t offset = 0, end = 0, count = 1; offset < self->length && lexer->status == GERM_OK;
       offset = end, count++) {
    const GermTokenRule *rule = match_rule(self, offset, &end);
    if (rule == NULL)
      return;
    if (rule->kind == GERM_TOKEN_ERROR)
      fail_at(self, offset, end, rule->message != NULL ? rule->message : "this is not allowed");
    else if (rule->kind != GERM_TOKEN_SKIP)
      add_token(self, rule->kind, offset, end);
    const char *reason = count % POLL_INTERVAL == 0 ? germ_context_exhausted(lexer->context) : NULL;
    if (reason != NULL)
      lexer->status = germ_context_fail(lexer->context, GERM_ERR_LIMIT, "%s", reason);
  }
}

void lexer_scan(GermLexer *self, const GermTokenRule *rules, const char *const *keywords) {
  Scanner scanner = {.lexer = self,
                     .rules = rules,
                     .text = germ_source_text(self->source),
                     .length = germ_source_length(self->source),
                     .code = compile(self, rules)};
  if (scanner.code == NULL)
    return;
  if (scanner.length >= WORTH_COMPILING)
    pcre2_jit_compile(scanner.code, PCRE2_JIT_COMPLETE); /* If it fails, PCRE2 interprets. */
  scanner.match = pcre2_match_data_create(1, NULL);
  scanner.limits = pcre2_match_context_create(NULL);
  pcre2_set_match_limit(scanner.limits, 4U * GERM_MAX_SOURCE_BYTES); /* A comment may fill it. */
  pcre2_set_heap_limit(scanner.limits, GERM_MAX_SOURCE_BYTES >> 10);
  scanner.keywords = g_hash_table_new(g_str_hash, g_str_equal);
  for (size_t i = 0; keywords != NULL && keywords[i] != NULL; i++)
    g_hash_table_add(scanner.keywords, (void *)keywords[i]);

  scan_all(&scanner);

  g_hash_table_destroy(scanner.keywords);
  pcre2_match_context_free(scanner.limits);
  pcre2_match_data_free(scanner.match);
  pcre2_code_free(scanner.code);
}
