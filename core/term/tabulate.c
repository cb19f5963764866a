/* Tabulations over constant ranges, as stores. Those that stay are opened by each read. */
#include "integer.h"
#include "landmarks.h"
#include "simplify.h"

enum {
  MAX_UNROLLED_KEYS = 16,
  MAX_EVALUATED_KEYS = 1 << 16,
  MAX_SIMPLIFIED_KEYS = 1 << 10, /* Solvers do better on a tabulation than on a long chain. */
  KEYS_BETWEEN_LOOKS = 1024,
};

typedef struct Tabulation {
  GermContext *context;
  GermTerm symbol, from, until, body;
  GermTerm map; /* The base, with what has been written so far. */
  bool runs_calls;
  int64_t allowance; /* How many keys may still be written one by one. */
  size_t steps;
} Tabulation;

static bool is_below(const Tabulation *self, GermTerm left, GermTerm right) {
  return germ_int_compare(self->context, left, right) < 0;
}

/* GERM_NO_TERM if the context is exhausted. */
static GermTerm entry_at(Tabulation *self, GermTerm key) {
  if (++self->steps % KEYS_BETWEEN_LOOKS == 0 && germ_context_exhausted(self->context) != NULL)
    return GERM_NO_TERM;
  return instantiate(self->context, self->body, self->symbol, key, self->runs_calls);
}

static void write_entry(Tabulation *self, GermTerm key, GermTerm value) {
  if (!is_constant(self->context, self->map) || make_select(self->context, self->map, key) != value)
    self->map = make_store(self->context, self->map, key, value);
}

/* `value` is that of the whole stretch, or GERM_NO_TERM if each key has its own. */
static bool write_stretch(Tabulation *self, GermTerm from, GermTerm until, GermTerm value) {
  GermTerm width = INT_OP(self->context, SUB, until, from);
  if (is_below(self, SMALL(self->allowance), width))
    return false;
  self->allowance -= small_value(width);
  /* All reads come first: a store takes the index of a long chain away from the map below it. */
  g_autoptr(GArray) entries = term_list_new();
  for (GermTerm key = from; key != until; key = int_plus(self->context, key, 1)) {
    GermTerm entry = value != GERM_NO_TERM ? value : entry_at(self, key);
    if (entry == GERM_NO_TERM)
      return false;
    term_list_add(entries, entry);
  }
  for (guint i = 0; i < entries->len; i++)
    write_entry(self, int_plus(self->context, from, i), term_at(entries, i));
  return true;
}

static void note_key(void *keys, GermTerm key, GermTerm value) {
  (void)value;
  term_list_add(keys, key);
}

/* Where the body is the filling, only the base's own entries need a store. */
static bool write_sparsely(Tabulation *self, const Survey *survey) {
  g_autoptr(GArray) starts = survey_landmarks(survey, self->from, self->until);
  g_autoptr(GArray) taken = term_list_new();
  GermTerm filling = germ_map_entries(self->context, self->map, note_key, taken);
  for (size_t i = 0, next = 0; i < starts->len; i++) {
    GermTerm from = term_at(starts, i);
    GermTerm until = i + 1 < starts->len ? term_at(starts, i + 1) : self->until;
    GermTerm value = entry_at(self, from);
    if (value == GERM_NO_TERM || (value != filling && !write_stretch(self, from, until, value)))
      return false;
    for (; next < taken->len && is_below(self, term_at(taken, next), until); next++)
      if (value == filling && !is_below(self, term_at(taken, next), from))
        write_entry(self, term_at(taken, next), filling);
  }
  return true;
}

static bool write_range(Tabulation *self) {
  GermContext *context = self->context;
  GermTerm width = INT_OP(context, SUB, self->until, self->from);
  if (!is_below(self, SMALL(MAX_UNROLLED_KEYS), width))
    return write_stretch(self, self->from, self->until, GERM_NO_TERM);
  if (!is_constant(context, self->map))
    return false;
  g_auto(Survey) survey = survey_body(context, self->body, self->symbol, self->runs_calls);
  if (survey.unknowns > 0)
    return false;
  int64_t weight = (int64_t)survey.weight + node_of(context, self->map)->detail;
  self->allowance += weight;
  if (survey.irregular || is_below(self, width, SMALL(weight)))
    return write_stretch(self, self->from, self->until, GERM_NO_TERM);
  return write_sparsely(self, &survey);
}

static bool changes_nothing(const Tabulation *self) {
  GermContext *context = self->context;
  if (make_le(context, self->until, self->from) == GERM_TRUE)
    return true;
  if (op_of(context, self->map) == GERM_OP_FILL)
    return self->body == operand_of(context, self->map, 0);
  return op_of(context, self->body) == GERM_OP_SELECT &&
         operand_of(context, self->body, 0) == self->map &&
         operand_of(context, self->body, 1) == self->symbol &&
         !term_mentions(context, self->map, self->symbol);
}

GermTerm make_tabulation(GermContext *context, const GermTerm *in, bool runs_calls) {
  Tabulation self = {context, in[0], in[1], in[2], in[3], in[4], .runs_calls = runs_calls};
  self.allowance = runs_calls ? MAX_EVALUATED_KEYS : MAX_SIMPLIFIED_KEYS;
  if (changes_nothing(&self) ||
      (is_int(context, self.from) && is_int(context, self.until) && write_range(&self)))
    return self.map;
  return term_intern(context, GERM_OP_TABULATE, 0, in, MAX_BINDER_ARITY);
}
