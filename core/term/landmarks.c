#include "landmarks.h"

#include "fold.h"
#include "integer.h"

/* The constant c if the term is the symbol plus c, and else GERM_NO_TERM. */
static GermTerm shift_of(const Survey *self, GermTerm term) {
  GermContext *context = self->context;
  if (term == self->symbol)
    return SMALL(0);
  if (op_of(context, term) != GERM_OP_ADD)
    return GERM_NO_TERM;
  const Node *sum = node_of(context, term);
  bool is_shift =
      sum->arity == 2 && sum->operands[0] == self->symbol && is_int(context, sum->operands[1]);
  return is_shift ? sum->operands[1] : GERM_NO_TERM;
}

static uint64_t is_leaf(void *user, GermTerm term) {
  const Survey *self = user;
  return is_constant(self->context, term) || shift_of(self, term) != GERM_NO_TERM;
}

static void note_use(Survey *self, GermTerm term) {
  GermContext *context = self->context;
  const Node *node = node_of(context, term);
  bool reads = node->op == GERM_OP_SELECT && is_constant(context, node->operands[0]);
  if (reads ||
      ((node->op == GERM_OP_EQ || node->op == GERM_OP_LE) && is_int(context, node->operands[1]))) {
    germ_terms_add(&self->uses, term);
    self->weight += 1 + (reads ? (size_t)node_of(context, node->operands[0])->detail : 0);
  } else {
    self->irregular = true;
  }
}

static uint64_t survey_term(void *user, GermTerm term, const uint64_t *operands) {
  (void)operands;
  Survey *self = user;
  const Node *node = node_of(self->context, term);
  self->unknowns += node->op == GERM_OP_SYMBOL || (node->op == GERM_OP_CALL && !self->runs_calls);
  if (is_binder(node->op) && node->operands[0] != self->symbol &&
      !table_get(&self->binders, node->operands[0])) {
    table_set(&self->binders, node->operands[0], true);
    self->unknowns--;
  }
  for (size_t i = 0; i < node->arity; i++)
    if (shift_of(self, node->operands[i]) != GERM_NO_TERM)
      note_use(self, term);
  return true;
}

Survey survey_body(GermContext *context, GermTerm body, GermTerm symbol, bool runs_calls) {
  Survey self = {.context = context, .symbol = symbol, .runs_calls = runs_calls};
  self.irregular = shift_of(&self, body) != GERM_NO_TERM;
  Fold fold = {context, is_leaf, survey_term, &self, .results = {0}};
  fold_run(&fold, body);
  table_clear(&fold.results);
  return self;
}

void survey_clear(Survey *self) {
  germ_terms_clear(&self->uses);
  table_clear(&self->binders);
}

typedef struct Marks {
  GermContext *context;
  GermTerm from, until;
  GermTerm shift; /* What is added to the symbol in the use at hand. */
  GArray *keys;
} Marks;

static void mark_around(void *user, GermTerm key, GermTerm value) {
  (void)value;
  Marks *self = user;
  for (int step = 0; step < 2; step++) {
    GermTerm mark = int_plus(self->context, INT_OP(self->context, SUB, key, self->shift), step);
    if (germ_int_compare(self->context, self->from, mark) < 0 &&
        germ_int_compare(self->context, mark, self->until) < 0)
      term_list_add(self->keys, mark);
  }
}

static int by_value(gconstpointer left, gconstpointer right, gpointer context) {
  return germ_int_compare(context, *(const GermTerm *)left, *(const GermTerm *)right);
}

GArray *survey_landmarks(const Survey *self, GermTerm from, GermTerm until) {
  GermContext *context = self->context;
  Marks marks = {context, from, until, .keys = term_list_new()};
  term_list_add(marks.keys, from);
  for (size_t i = 0; i < self->uses.count; i++) {
    const Node *use = node_of(context, self->uses.at[i]);
    marks.shift = shift_of(self, use->operands[use->op == GERM_OP_SELECT]);
    if (use->op == GERM_OP_SELECT)
      germ_map_entries(context, use->operands[0], mark_around, &marks);
    else
      mark_around(&marks, use->operands[1], GERM_NO_TERM);
  }
  g_array_sort_with_data(marks.keys, by_value, context);
  guint kept = 1;
  for (guint i = 1; i < marks.keys->len; i++)
    if (term_at(marks.keys, i) != term_at(marks.keys, kept - 1))
      g_array_index(marks.keys, GermTerm, kept++) = term_at(marks.keys, i);
  return g_array_set_size(marks.keys, kept);
}
