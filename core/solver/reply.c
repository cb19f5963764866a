#include "solver/reply.h"

#include "term/integer.h"

#include <string.h>

enum { MAX_REPLY_BYTES = 32 << 20, MAX_TOKEN_BYTES = 1 << 20, EXCERPT_BYTES = 160 };

typedef struct Token {
  uint32_t start, length;
} Token;

void reply_init(Reply *self) {
  *self = (Reply){.text = g_string_new(NULL), .tokens = g_array_new(FALSE, FALSE, sizeof(Token))};
}

void reply_clear(Reply *self) {
  g_string_free(self->text, TRUE);
  g_array_unref(self->tokens);
}

/* The length of the token or comment at the start of `text`; 0 if its end has yet to come. */
static size_t token_length(const char *text, size_t available) {
  if (text[0] == '(' || text[0] == ')' || g_ascii_isspace(text[0]))
    return 1;
  /* A doubled quote reads as two strings, which is as good: none is ever interpreted. */
  if (text[0] == '"' || text[0] == '|' || text[0] == ';') {
    const char *end = memchr(text + 1, text[0] == ';' ? '\n' : text[0], available - 1);
    return end != NULL ? (size_t)(end - text) + 1 : 0;
  }
  size_t length = 1;
  while (length < available && !g_ascii_isspace(text[length]) && !strchr("()\"|;", text[length]))
    length++;
  return length < available ? length : 0;
}

static ReplyState take_token(Reply *self, Token token) {
  char first = self->text->str[token.start];
  if (first == ';' || g_ascii_isspace(first))
    return self->state;
  if (self->state == REPLY_COMPLETE || first == '\0' || (first == ')' && self->depth == 0))
    return REPLY_MALFORMED;
  g_array_append_val(self->tokens, token);
  self->depth += (first == '(') - (first == ')');
  return self->depth == 0 ? REPLY_COMPLETE : REPLY_INCOMPLETE;
}

ReplyState reply_feed(Reply *self, const char *bytes, size_t length) {
  if (self->state == REPLY_MALFORMED || length > MAX_REPLY_BYTES - self->text->len)
    return self->state = REPLY_MALFORMED;
  g_string_append_len(self->text, bytes, (gssize)length);
  while (self->state != REPLY_MALFORMED && self->scanned < self->text->len) {
    const char *rest = self->text->str + self->scanned;
    size_t available = self->text->len - self->scanned;
    Token token = {self->scanned, token_length(rest, MIN(available, MAX_TOKEN_BYTES))};
    if (token.length == 0) {
      if (available >= MAX_TOKEN_BYTES || (self->state == REPLY_COMPLETE && rest[0] != ';'))
        self->state = REPLY_MALFORMED;
      break;
    }
    self->state = take_token(self, token);
    self->scanned += token.length;
  }
  return self->state;
}

typedef struct Cursor {
  const Reply *reply;
  size_t at;
} Cursor;

/* Empty past the end, and throughout a reply that is not complete. */
static Token peek(const Cursor *self) {
  bool exists = self->reply->state == REPLY_COMPLETE && self->at < self->reply->tokens->len;
  return exists ? g_array_index(self->reply->tokens, Token, self->at) : (Token){0, 0};
}

static bool accept(Cursor *self, const char *text) {
  Token token = peek(self);
  bool found = token.length == strlen(text) &&
               memcmp(self->reply->text->str + token.start, text, token.length) == 0;
  self->at += found;
  return found;
}

/* NULL, with no move, at a bracket or the end. */
static char *take_atom(Cursor *self) {
  Token token = peek(self);
  const char *text = self->reply->text->str + token.start;
  if (token.length == 0 || text[0] == '(' || text[0] == ')')
    return NULL;
  self->at++;
  return g_strndup(text, token.length);
}

static bool skip_expression(Cursor *self) {
  size_t depth = 0;
  do {
    if (accept(self, "("))
      depth++;
    else if (peek(self).length == 0 || (depth == 0 && accept(self, ")")))
      return false;
    else if (accept(self, ")"))
      depth--;
    else
      self->at++;
  } while (depth > 0);
  return true;
}

/* `atom` as `prefix` and then digits of that base. */
static GermTerm digits_after(GermContext *context, const char *atom, const char *prefix, int base) {
  if (atom == NULL || !g_str_has_prefix(atom, prefix))
    return GERM_NO_TERM;
  const char *digits = atom + strlen(prefix);
  mpz_ptr value = context->terms->scratch;
  if (!g_ascii_isxdigit(digits[0]) || mpz_set_str(value, digits, base) != 0)
    return GERM_NO_TERM;
  return int_from_mpz(context, value);
}

/* After the bracket of `(- 5)` or `(_ bv5 8)`. */
static GermTerm take_bracketed_value(Cursor *self, GermContext *context) {
  bool negative = accept(self, "-");
  if (!negative && !accept(self, "_"))
    return GERM_NO_TERM;
  g_autofree char *atom = take_atom(self);
  GermTerm magnitude = digits_after(context, atom, negative ? "" : "bv", 10);
  if (magnitude == GERM_NO_TERM || (!negative && !skip_expression(self)) || !accept(self, ")"))
    return GERM_NO_TERM;
  return negative ? int_negate(context, magnitude) : magnitude;
}

static GermTerm take_value(Cursor *self, GermContext *context) {
  if (accept(self, "("))
    return take_bracketed_value(self, context);
  if (accept(self, "true"))
    return GERM_TRUE;
  if (accept(self, "false"))
    return GERM_FALSE;
  g_autofree char *atom = take_atom(self);
  if (atom != NULL && atom[0] == '#')
    return atom[1] == 'b' ? digits_after(context, atom, "#b", 2)
                          : digits_after(context, atom, "#x", 16);
  return digits_after(context, atom, "", 10);
}

bool reply_is(const Reply *self, const char *atom) {
  return self->tokens->len == 1 && accept(&(Cursor){self, 0}, atom);
}

bool reply_values(const Reply *self, GermContext *context, GermTerm *out, size_t count) {
  Cursor cursor = {self, 0};
  bool valid = accept(&cursor, "(");
  for (size_t i = 0; valid && i < count; i++) {
    valid = accept(&cursor, "(") && skip_expression(&cursor);
    out[i] = valid ? take_value(&cursor, context) : GERM_NO_TERM;
    valid = out[i] != GERM_NO_TERM && accept(&cursor, ")");
  }
  return valid && accept(&cursor, ")");
}

bool reply_names(const Reply *self, GHashTable *names) {
  Cursor cursor = {self, 0};
  if (!accept(&cursor, "("))
    return false;
  for (char *name = take_atom(&cursor); name != NULL; name = take_atom(&cursor))
    g_hash_table_add(names, name);
  return accept(&cursor, ")");
}

char *reply_excerpt(const Reply *self) {
  size_t length = MIN(self->text->len, EXCERPT_BYTES);
  char *excerpt = g_malloc0(length + 1);
  for (size_t i = 0; i < length; i++) {
    char byte = self->text->str[i];
    excerpt[i] = (char)(g_ascii_isprint(byte) ? byte : g_ascii_isspace(byte) ? ' ' : '?');
  }
  return g_strstrip(excerpt);
}
