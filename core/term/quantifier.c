/* Which symbols are free, and deciding a quantifier in which only its own symbol is unknown. */
#include "bounds.h"
#include "fold.h"
#include "integer.h"
#include "rewrite.h"
#include "simplify.h"

#include <germ/walk.h>

enum { MAX_ENUMERATED_KEYS = 1 << 20, KEYS_BETWEEN_LOOKS = 4096 };

enum { ABSENT = 1, PRESENT = 2 };

typedef struct Mention {
  GermContext *context;
  GermTerm symbol;
} Mention;

/* A term is newer than its subterms, so one that is older than the symbol does not hold it. */
static uint64_t known_mention(void *user, GermTerm term) {
  const Mention *self = user;
  if (is_constant(self->context, term) || term <= self->symbol)
    return term == self->symbol ? PRESENT : ABSENT;
  return table_get_pair(&self->context->terms->mentions, term, self->symbol);
}

static uint64_t find_mention(void *user, GermTerm term, const uint64_t *operands) {
  const Mention *self = user;
  const Node *node = node_of(self->context, term);
  bool binds = node->op == GERM_OP_FORALL && node->operands[0] == self->symbol;
  uint64_t found = ABSENT;
  for (size_t i = binds; i < node->arity - binds; i++)
    found = MAX(found, operands[i]);
  table_set_pair(&self->context->terms->mentions, term, self->symbol, found);
  return found;
}

bool term_mentions(GermContext *context, GermTerm term, GermTerm symbol) {
  Fold fold = {context, known_mention, find_mention, &(Mention){context, symbol}, .results = {0}};
  uint64_t found = known_mention(fold.user, term);
  if (found == 0)
    found = fold_run(&fold, term);
  table_clear(&fold.results);
  return found == PRESENT;
}

/* What the body does with its symbol. */
typedef struct Survey {
  GermContext *context;
  GermTerm symbol;
  bool runs_calls;
  GermTerm shift;    /* What is added to the symbol in the operand at hand. */
  GArray *landmarks; /* The body's truth changes only at these keys and right after them. */
  bool irregular;    /* ... unless it computes with the symbol. */
  TermTable binders;
  size_t unknowns; /* Symbols and calls that no quantifier binds. */
} Survey;

static void add_landmark(void *user, GermTerm key, GermTerm value) {
  (void)value;
  Survey *self = user;
  key = INT_OP(self->context, SUB, key, self->shift);
  term_list_add(self->landmarks, key);
  term_list_add(self->landmarks, int_plus(self->context, key, 1));
}

/* The constant c if the term is the symbol plus c, and else GERM_NO_TERM. */
static GermTerm shift_of(const Survey *self, GermTerm term) {
  GermContext *context = self->context;
  if (term == self->symbol)
    return SMALL(0);
  if (is_constant(context, term) || op_of(context, term) != GERM_OP_ADD)
    return GERM_NO_TERM;
  const Node *sum = node_of(context, term);
  bool is_shift =
      sum->arity == 2 && sum->operands[0] == self->symbol && is_int(context, sum->operands[1]);
  return is_shift ? sum->operands[1] : GERM_NO_TERM;
}

static void survey_term(void *user, GermTerm term) {
  Survey *self = user;
  GermContext *context = self->context;
  if (is_constant(context, term) || shift_of(self, term) != GERM_NO_TERM)
    return;
  const Node *node = node_of(context, term);
  self->unknowns += node->op == GERM_OP_SYMBOL || (node->op == GERM_OP_CALL && !self->runs_calls);
  if (node->op == GERM_OP_FORALL && node->operands[0] != self->symbol &&
      !table_get(&self->binders, node->operands[0])) {
    table_set(&self->binders, node->operands[0], true);
    self->unknowns--;
  }
  for (size_t i = 0; i < node->arity; i++) {
    self->shift = shift_of(self, node->operands[i]);
    if (self->shift == GERM_NO_TERM)
      continue;
    if ((node->op == GERM_OP_EQ || node->op == GERM_OP_LE) && is_int(context, node->operands[1]))
      add_landmark(self, node->operands[1], GERM_NO_TERM);
    else if (node->op == GERM_OP_SELECT && is_constant(context, node->operands[0]))
      germ_map_entries(context, node->operands[0], add_landmark, self);
    else
      self->irregular = true;
  }
}

/* The keys that decide the quantifier, or NULL if it cannot be decided key by key. */
static GArray *deciding_keys(GermContext *context, GermTerm symbol, GermTerm from, GermTerm until,
                             GermTerm body, bool runs_calls) {
  Survey survey = {context, symbol, runs_calls, .landmarks = term_list_new()};
  germ_walk(context, &body, 1, survey_term, &survey);
  table_clear(&survey.binders);
  GermTerm width = INT_OP(context, SUB, until, from);
  bool too_wide = germ_int_compare(context, width, SMALL(MAX_ENUMERATED_KEYS)) > 0;
  if (survey.unknowns > 0 || (survey.irregular && too_wide)) {
    g_array_unref(survey.landmarks);
    return NULL;
  }
  if (survey.irregular)
    g_array_set_size(survey.landmarks, 0);
  for (int64_t step = 0; step < (survey.irregular ? small_value(width) : 1); step++)
    term_list_add(survey.landmarks, int_plus(context, from, step));
  return survey.landmarks;
}

static GermTerm instance(GermContext *context, GermTerm body, GermTerm symbol, GermTerm key,
                         bool runs_calls) {
  GermRewriter *rewriter =
      germ_rewriter_new(context, runs_calls ? REWRITE_EXECUTE : GERM_REWRITE_SIMPLIFY, NULL, NULL);
  germ_rewriter_bind(rewriter, symbol, key);
  GermTerm result = germ_rewrite(rewriter, body);
  germ_rewriter_free(rewriter);
  return result;
}

GermTerm make_forall(GermContext *context, GermTerm symbol, GermTerm from, GermTerm until,
                     GermTerm body, bool runs_calls) {
  GermTerm empty = make_le(context, until, from);
  if (empty == GERM_TRUE || is_constant(context, body))
    return make_or(context, empty, body);
  GArray *keys = is_int(context, from) && is_int(context, until)
                     ? deciding_keys(context, symbol, from, until, body, runs_calls)
                     : NULL;
  GermTerm truth = keys != NULL ? GERM_TRUE : GERM_NO_TERM;
  for (size_t i = 0; truth == GERM_TRUE && i < keys->len; i++) {
    GermTerm key = term_at(keys, i);
    if (i % KEYS_BETWEEN_LOOKS == KEYS_BETWEEN_LOOKS - 1 && germ_context_exhausted(context) != NULL)
      truth = GERM_NO_TERM;
    else if (make_between(context, from, key, until) == GERM_TRUE)
      truth = instance(context, body, symbol, key, runs_calls);
  }
  if (keys != NULL)
    g_array_unref(keys);
  if (truth == GERM_TRUE || truth == GERM_FALSE)
    return truth;
  return TERM_INTERN(context, FORALL, symbol, from, until, body);
}
