#include "integer.h"

#include <germ/print.h>
#include <string.h>

enum { UNARY_PRECEDENCE = 80 };

static const GermSpelling default_spellings[] = {
    {GERM_OP_OLD, GERM_ATOMIC, "old(@0)"},
    {GERM_OP_NOT, UNARY_PRECEDENCE, "!$0"},
    {GERM_OP_AND, 30, "<0 && <1"},
    {GERM_OP_OR, 20, "<0 || <1"},
    {GERM_OP_IMPLIES, 10, "$0 ==> <1"},
    {GERM_OP_ITE, 10, "$0 ? $1 : <2"},
    {GERM_OP_EQ, 40, "$0 == $1"},
    {GERM_OP_NE, 40, "$0 != $1"},
    {GERM_OP_LE, 50, "$0 <= $1"},
    {GERM_OP_LT, 50, "$0 < $1"},
    {GERM_OP_GE, 50, "$0 >= $1"},
    {GERM_OP_GT, 50, "$0 > $1"},
    {GERM_OP_NEG, UNARY_PRECEDENCE, "-$0"},
    {GERM_OP_ADD, 60, "<0 + $1"},
    {GERM_OP_SUB, 60, "<0 - $1"},
    {GERM_OP_MUL, 70, "<0 * $1"},
    {GERM_OP_QUOT, 70, "<0 / $1"},
    {GERM_OP_REM, 70, "<0 % $1"},
    {GERM_OP_DIV, GERM_ATOMIC, "div(@0, @1)"},
    {GERM_OP_MOD, GERM_ATOMIC, "mod(@0, @1)"},
    {GERM_OP_MIN, GERM_ATOMIC, "min(@0, @1)"},
    {GERM_OP_MAX, GERM_ATOMIC, "max(@0, @1)"},
    {GERM_OP_WRAP, GERM_ATOMIC, "wrap(@0, @1, @2)"},
    {GERM_OP_BIT_AND, GERM_ATOMIC, "bit_and(@0, @1)"},
    {GERM_OP_BIT_OR, GERM_ATOMIC, "bit_or(@0, @1)"},
    {GERM_OP_BIT_XOR, GERM_ATOMIC, "bit_xor(@0, @1)"},
    {GERM_OP_FILL, GERM_ATOMIC, "fill(@0)"},
    {GERM_OP_SELECT, GERM_ATOMIC, "$0[@1]"},
    {GERM_OP_STORE, GERM_ATOMIC, "$0[@1 := @2]"},
    {GERM_OP_SUM, GERM_ATOMIC, "sum(@0, @1, @2)"},
    {GERM_OP_FORALL, GERM_ATOMIC, "(forall @0 in @1..@2: @3)"},
    {GERM_OP_TABULATE, GERM_ATOMIC, "$4[@0 in @1..@2 := @3]"},
    {GERM_OP_NONE, 0, NULL},
};

/* Text still to be written: a literal, or a term that needs brackets below a precedence. */
typedef struct Piece {
  const char *literal;
  size_t length;
  GermTerm term;
  uint32_t least_precedence;
} Piece;

typedef struct Printer {
  GermContext *context;
  GermSyntax syntax;
  GString *out;
  GArray *pending; /* The last piece comes first. */
} Printer;

static const GermSpelling *find_spelling(const GermSpelling *spellings, GermOp op) {
  for (; spellings != NULL && spellings->op != GERM_OP_NONE; spellings++)
    if (spellings->op == op)
      return spellings;
  return NULL;
}

static void add_literal(Printer *self, const char *text, size_t length) {
  Piece piece = {.literal = text, .length = length};
  g_array_append_val(self->pending, piece);
}

static void add_term(Printer *self, GermTerm term, uint32_t least_precedence) {
  Piece piece = {.term = term, .least_precedence = least_precedence};
  g_array_append_val(self->pending, piece);
}

/* A sum of many operands is spelt as the sum of all but the last, and the last. */
static GermTerm spelt_operand(GermContext *context, const Node *node, size_t index) {
  if (node->op != GERM_OP_ADD || node->arity == 2)
    return index < node->arity ? node->operands[index] : GERM_NO_TERM;
  return index == 0 ? term_intern(context, GERM_OP_ADD, 0, node->operands, node->arity - 1)
                    : node->operands[node->arity - 1];
}

static void add_pattern(Printer *self, const GermSpelling *spelling, const Node *node) {
  for (const char *at = spelling->pattern; *at != '\0'; at++) {
    bool sign = strchr("$<@", *at) != NULL;
    if (sign && g_ascii_isdigit(at[1])) {
      uint32_t least = *at == '@' ? 0 : spelling->precedence + (*at == '$');
      at++;
      add_term(self, spelt_operand(self->context, node, (size_t)(*at - '0')),
               MIN(least, GERM_ATOMIC));
    } else {
      add_literal(self, at, 1);
      at += sign && at[1] == *at;
    }
  }
}

static void add_call(Printer *self, GermTerm call) {
  const char *name = germ_term_intrinsic(self->context, call)->name;
  add_literal(self, name, strlen(name));
  add_literal(self, "(", 1);
  for (size_t i = 0; i < arity_of(self->context, call); i++) {
    add_literal(self, ", ", i > 0 ? 2 : 0);
    add_term(self, operand_of(self->context, call, i), 0);
  }
  add_literal(self, ")", 1);
}

static void expand(Printer *self, Piece piece) {
  const Node *node = node_of(self->context, piece.term);
  const GermSpelling *spelling = find_spelling(self->syntax.spellings, node->op);
  if (spelling == NULL)
    spelling = find_spelling(default_spellings, node->op);
  size_t first = self->pending->len;
  if (spelling == NULL) {
    add_call(self, piece.term);
  } else {
    bool bracketed = spelling->precedence < piece.least_precedence;
    add_literal(self, "(", bracketed);
    add_pattern(self, spelling, node);
    add_literal(self, ")", bracketed);
  }
  Piece *pieces = &g_array_index(self->pending, Piece, 0);
  for (size_t last = self->pending->len - 1; first < last; first++, last--) {
    piece = pieces[first];
    pieces[first] = pieces[last];
    pieces[last] = piece;
  }
}

static void write_term(Printer *self, Piece piece) {
  GermContext *context = self->context;
  GermOp op = germ_term_op(context, piece.term);
  char *text = op != GERM_OP_NONE && self->syntax.special != NULL
                   ? self->syntax.special(self->syntax.user, piece.term)
                   : NULL;
  if (text != NULL) {
    g_string_append(self->out, text);
  } else if (op == GERM_OP_INT) {
    text = int_text(context, piece.term, 10);
    bool bracketed = text[0] == '-' && piece.least_precedence > UNARY_PRECEDENCE;
    g_string_append_printf(self->out, bracketed ? "(%s)" : "%s", text);
  } else if (op == GERM_OP_BOOL) {
    g_string_append(self->out, piece.term == GERM_TRUE ? "true" : "false");
  } else if (op == GERM_OP_SYMBOL) {
    g_string_append(self->out, germ_symbol_name(context, piece.term));
  } else if (op == GERM_OP_NONE) {
    g_string_append_c(self->out, '?');
  } else {
    expand(self, piece);
  }
  g_free(text);
}

char *germ_term_print(GermContext *context, GermTerm term, const GermSyntax *syntax, size_t limit) {
  Printer self = {context, {0}, g_string_new(NULL), g_array_new(FALSE, FALSE, sizeof(Piece))};
  if (syntax != NULL)
    memcpy(&self.syntax, syntax, MIN(syntax->size, sizeof self.syntax));
  add_term(&self, term, 0);
  while (self.pending->len > 0 && (limit == 0 || self.out->len <= limit)) {
    Piece piece = g_array_index(self.pending, Piece, self.pending->len - 1);
    g_array_set_size(self.pending, self.pending->len - 1);
    if (piece.literal != NULL)
      g_string_append_len(self.out, piece.literal, (gssize)piece.length);
    else
      write_term(&self, piece);
  }
  if (limit != 0 && self.out->len > limit) {
    const char *whole_characters_end = NULL;
    g_utf8_validate_len(self.out->str, limit, &whole_characters_end);
    g_string_truncate(self.out, (size_t)(whole_characters_end - self.out->str));
    g_string_append(self.out, "...");
  }
  g_array_unref(self.pending);
  return g_string_free(self.out, FALSE);
}
