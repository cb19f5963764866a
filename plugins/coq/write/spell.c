/* Terms, types, constants and lists as Coq text. */
#include "vocabulary.h"

#include "inspect.h"

#include <germ/print.h>
#include <germ/walk.h>
#include <inttypes.h>
#include <string.h>

enum {
  APPLICATION = GERM_ATOMIC - 1,
  LONGEST_TERM = 1 << 22, /* Shared subterms are written out, which can take exponential room. */
  LINE_WIDTH = 88,
  LONGEST_LIST = 200, /* Coq's stack limits a list's length, so longer ones are appended. */
};

/* The other operators are spelt as in C. */
static const GermSpelling spellings[] = {
    {GERM_OP_OLD, APPLICATION, "old $0"},          {GERM_OP_DIV, APPLICATION, "floor_div $0 $1"},
    {GERM_OP_MOD, APPLICATION, "floor_mod $0 $1"}, {GERM_OP_MIN, APPLICATION, "min $0 $1"},
    {GERM_OP_MAX, APPLICATION, "max $0 $1"},       {GERM_OP_BIT_AND, APPLICATION, "bit_and $0 $1"},
    {GERM_OP_BIT_OR, APPLICATION, "bit_or $0 $1"}, {GERM_OP_BIT_XOR, APPLICATION, "bit_xor $0 $1"},
    {GERM_OP_FILL, APPLICATION, "filled $0"},      {GERM_OP_SUM, APPLICATION, "sum $0 $1 $2"},
    {GERM_OP_STORE, GERM_ATOMIC, "$0[@1 <<- @2]"}, {GERM_OP_NONE, 0, NULL},
};

static void spell_integer(const Vocabulary *self, GString *out, GermTerm constant) {
  g_autofree char *digits = germ_term_print(self->context, constant, NULL, 0);
  g_string_append_printf(out, digits[0] == '-' ? "(%s)" : "%s", digits);
}

/* The name of `meaning`, which is defined at its first use. */
static const char *defined(Vocabulary *self, const char *wish, const char *meaning) {
  const char *name = g_hash_table_lookup(self->others, meaning);
  if (name == NULL) {
    name = names_fresh(self->names, "%s", wish);
    g_hash_table_insert(self->others, g_strdup(meaning), (gpointer)name);
    g_string_append_printf(self->definitions, "Definition %s := %s.\n", name, meaning);
  }
  return name;
}

static const char *symbol_name(Vocabulary *self, GermTerm symbol) {
  const GermVariable *variable = germ_program_find(self->program, symbol);
  if (variable != NULL)
    return variable_name(self, variable);
  g_autofree char *key = g_strdup_printf("%" PRIu64, symbol);
  const char *name = g_hash_table_lookup(self->others, key);
  if (name == NULL) {
    name = names_fresh(self->names, "%s", germ_symbol_name(self->context, symbol));
    g_hash_table_insert(self->others, g_steal_pointer(&key), (gpointer)name);
  }
  return name;
}

/* Such as "int256", if the bounds are those of a machine word. For g_free(). */
static char *range_wish(GermContext *context, GermTerm low, GermTerm high) {
  bool is_signed = low != germ_int(context, 0);
  uint32_t bits = (uint32_t)germ_int_bits(context, high) + is_signed;
  if (bits == 0 || germ_type_range(context, low, high) != germ_type_word(context, bits, is_signed))
    return g_strdup("range");
  return g_strdup_printf("%sint%u", is_signed ? "" : "u", bits);
}

static void spell_wrap(Vocabulary *self, GString *out, GermTerm term) {
  GermContext *context = self->context;
  GermTerm low = germ_term_operand(context, term, 1);
  GermTerm size = germ_term_operand(context, term, 2);
  g_autofree char *range =
      range_wish(context, low, GERM_APPLY(context, ADD, low, size, germ_int(context, -1)));
  g_autofree char *wish = g_strconcat("to_", range, NULL);
  g_autoptr(GString) meaning = g_string_new("wrap ");
  spell_integer(self, meaning, low);
  g_string_append_c(meaning, ' ');
  spell_integer(self, meaning, size);
  g_string_append_printf(out, "(%s (", defined(self, wish, meaning->str));
  spell_term(self, out, germ_term_operand(context, term, 0));
  g_string_append(out, "))");
}

static void spell_call(Vocabulary *self, GString *out, GermTerm call) {
  static const char *const sorts[] = {
      [GERM_SORT_BOOL] = "Truths", [GERM_SORT_INT] = "Numbers", [GERM_SORT_MAP] = "Tables"};
  const GermIntrinsic *intrinsic = germ_term_intrinsic(self->context, call);
  g_autofree char *meaning = g_strdup_printf("Intrinsic %u %s", intrinsic_number(self, intrinsic),
                                             sorts[germ_term_sort(self->context, call)]);
  g_string_append_printf(out, "(%s @(", defined(self, intrinsic->name, meaning));
  for (size_t i = 0; i < intrinsic->arity; i++) {
    g_string_append(out, i > 0 ? ", " : "");
    spell_term(self, out, germ_term_operand(self->context, call, i));
  }
  g_string_append(out, "))");
}

static void spell_operand(Vocabulary *self, GString *out, GermTerm term, size_t index) {
  GermTerm operand = germ_term_operand(self->context, term, index);
  bool bracketed = germ_term_arity(self->context, operand) > 1;
  g_string_append(out, bracketed ? "(" : "");
  spell_term(self, out, operand);
  g_string_append(out, bracketed ? ")" : "");
}

static void spell_equivalence(Vocabulary *self, GString *out, GermTerm term) {
  bool negated = germ_term_op(self->context, term) == GERM_OP_NE;
  g_string_append(out, negated ? "(!(" : "(");
  spell_operand(self, out, term, 0);
  g_string_append(out, " <=> ");
  spell_operand(self, out, term, 1);
  g_string_append(out, negated ? "))" : ")");
}

typedef struct Nesting {
  GermContext *context;
  unsigned binders;
} Nesting;

static void count_binder(void *user, GermTerm term) {
  Nesting *self = user;
  GermOp op = germ_term_op(self->context, term);
  self->binders += op == GERM_OP_FORALL || op == GERM_OP_TABULATE;
}

/* Its level must be above those of the binders inside it. */
static void spell_binder(Vocabulary *self, GString *out, GermTerm term) {
  static const char *const separators[] = {" in (", ", ", "), ", " else "};
  bool tabulates = germ_term_op(self->context, term) == GERM_OP_TABULATE;
  Nesting nesting = {self->context, 0};
  germ_walk(self->context, &term, 1, count_binder, &nesting);
  g_string_append(out, tabulates ? "(for " : "(forall ");
  for (size_t i = 0; i < germ_term_arity(self->context, term); i++) {
    g_string_append(out, i > 0 ? separators[i - 1] : "");
    spell_term(self, out, germ_term_operand(self->context, term, i));
    if (i == 0 && (tabulates || nesting.binders > 1))
      g_string_append_printf(out, " at %u", nesting.binders);
  }
  g_string_append_c(out, ')');
}

static void spell_argument(Vocabulary *self, GString *out, const char *opening, GermTerm term) {
  g_string_append(out, opening);
  spell_term(self, out, term);
  g_string_append_c(out, ')');
}

/* Coq runs a copy over a range of any width, and its proofs need no quantifier. */
static void spell_tabulation(Vocabulary *self, GString *out, GermTerm term) {
  GermContext *context = self->context;
  GermTerm offset = GERM_NO_TERM;
  GermTerm source = copied_source(context, term, &offset);
  if (source == GERM_NO_TERM) {
    spell_binder(self, out, term);
    return;
  }
  spell_argument(self, out, "(copy (", germ_term_operand(context, term, 4));
  spell_argument(self, out, " (", germ_term_operand(context, term, 1));
  spell_argument(self, out, " (", germ_term_operand(context, term, 2));
  bool fills = germ_term_sort(context, source) == GERM_SORT_INT;
  spell_argument(self, out, fills ? " (filled (" : " (", source);
  spell_argument(self, out, fills ? ") (" : " (", offset);
  g_string_append_c(out, ')');
}

static char *spell_special(void *user, GermTerm term) {
  Vocabulary *self = user;
  GermOp op = germ_term_op(self->context, term);
  if (op == GERM_OP_SYMBOL)
    return g_strdup(symbol_name(self, term));
  bool of_truths =
      (op == GERM_OP_EQ || op == GERM_OP_NE) &&
      germ_term_sort(self->context, germ_term_operand(self->context, term, 0)) == GERM_SORT_BOOL;
  if (op != GERM_OP_WRAP && op != GERM_OP_CALL && op != GERM_OP_FORALL && op != GERM_OP_TABULATE &&
      !of_truths)
    return NULL;
  GString *text = g_string_new(NULL);
  if (op == GERM_OP_WRAP)
    spell_wrap(self, text, term);
  else if (op == GERM_OP_CALL)
    spell_call(self, text, term);
  else if (op == GERM_OP_FORALL)
    spell_binder(self, text, term);
  else if (op == GERM_OP_TABULATE)
    spell_tabulation(self, text, term);
  else
    spell_equivalence(self, text, term);
  return g_string_free(text, FALSE);
}

void spell_term(Vocabulary *self, GString *out, GermTerm term) {
  if (self->too_large)
    return;
  GermSyntax syntax = {sizeof syntax, spellings, spell_special, self};
  g_autofree char *text = germ_term_print(self->context, term, &syntax, LONGEST_TERM);
  self->too_large |= strlen(text) > LONGEST_TERM;
  g_string_append(out, text);
}

static void spell_range(Vocabulary *self, GString *out, GermTerm low, GermTerm high) {
  if (low == GERM_NO_TERM && high == GERM_NO_TERM) {
    g_string_append(out, "unbounded");
  } else if (low == GERM_NO_TERM || high == GERM_NO_TERM) {
    g_string_append(out, low == GERM_NO_TERM ? "(at_most " : "(at_least ");
    spell_integer(self, out, low == GERM_NO_TERM ? high : low);
    g_string_append_c(out, ')');
  } else {
    g_autofree char *wish = range_wish(self->context, low, high);
    g_autoptr(GString) meaning = g_string_new("between ");
    spell_integer(self, meaning, low);
    g_string_append_c(meaning, ' ');
    spell_integer(self, meaning, high);
    g_string_append(out, defined(self, wish, meaning->str));
  }
}

void spell_type(Vocabulary *self, GString *out, GermType type) {
  const GermTypeInfo *info = germ_type_info(self->context, type);
  if (info->sort == GERM_SORT_BOOL) {
    g_string_append(out, "Boolean");
    return;
  }
  g_string_append(out, info->sort == GERM_SORT_INT ? "(Integer " : "(Map ");
  spell_range(self, out, info->low, info->high);
  g_string_append_c(out, ')');
}

typedef struct Stores {
  const Vocabulary *vocabulary;
  GString *openings, *entries;
} Stores;

static void spell_store(void *user, GermTerm key, GermTerm value) {
  Stores *self = user;
  g_string_append(self->openings, "(Store ");
  g_string_append_c(self->entries, ' ');
  spell_integer(self->vocabulary, self->entries, key);
  g_string_append_c(self->entries, ' ');
  spell_integer(self->vocabulary, self->entries, value);
  g_string_append_c(self->entries, ')');
}

void spell_datum(Vocabulary *self, GString *out, GermTerm constant) {
  GermSort sort = germ_term_sort(self->context, constant);
  if (sort == GERM_SORT_BOOL) {
    g_string_append(out, constant == GERM_TRUE ? "Truth true" : "Truth false");
  } else if (sort == GERM_SORT_INT) {
    g_string_append(out, "Number ");
    spell_integer(self, out, constant);
  } else {
    g_autoptr(GString) entries = g_string_new(NULL);
    g_string_append(out, "Entries ");
    GermTerm filling =
        germ_map_entries(self->context, constant, spell_store, &(Stores){self, out, entries});
    g_string_append(out, "(Fill ");
    spell_integer(self, out, filling);
    g_string_append_printf(out, ")%s", entries->str);
  }
}

void spell_list(GString *out, const GPtrArray *items, const char *indent) {
  bool appended = items->len > LONGEST_LIST;
  size_t line_start = out->len;
  g_string_append(out, appended ? "([" : "[");
  for (guint i = 0; i < items->len; i++) {
    bool new_part = i > 0 && i % LONGEST_LIST == 0;
    if (i > 0)
      g_string_append(out, new_part ? "] ++" : ";");
    if (i > 0 && out->len - line_start + strlen(items->pdata[i]) > LINE_WIDTH) {
      line_start = out->len;
      g_string_append_printf(out, "\n%s", indent);
    }
    g_string_append_printf(out, "%s%s%s", i > 0 ? " " : "", new_part ? "[" : "",
                           (const char *)items->pdata[i]);
  }
  g_string_append(out, appended ? "])" : "]");
}
