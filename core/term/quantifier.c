/* Which symbols are free, and deciding a quantifier in which only its own symbol is unknown. */
#include "bounds.h"
#include "fold.h"
#include "integer.h"
#include "landmarks.h"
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
  bool binds = is_binder(node->op) && node->operands[0] == self->symbol;
  uint64_t found = ABSENT;
  for (size_t i = binds; i < node->arity; i++)
    if (!binds || i != BINDER_BODY)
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

/* The keys that decide the quantifier, or NULL if it cannot be decided key by key. */
static GArray *deciding_keys(GermContext *context, GermTerm symbol, GermTerm from, GermTerm until,
                             GermTerm body, bool runs_calls) {
  g_auto(Survey) survey = survey_body(context, body, symbol, runs_calls);
  GermTerm width = INT_OP(context, SUB, until, from);
  bool too_wide = germ_int_compare(context, width, SMALL(MAX_ENUMERATED_KEYS)) > 0;
  if (survey.unknowns > 0 || (survey.irregular && too_wide))
    return NULL;
  if (!survey.irregular)
    return survey_landmarks(&survey, from, until);
  GArray *keys = term_list_new();
  for (int64_t step = 0; step < small_value(width); step++)
    term_list_add(keys, int_plus(context, from, step));
  return keys;
}

static GermTerm keep_unless_mentioned(void *user, GermTerm term) {
  const Mention *self = user;
  return term_mentions(self->context, term, self->symbol) ? GERM_NO_TERM : term;
}

GermTerm instantiate(GermContext *context, GermTerm body, GermTerm symbol, GermTerm key,
                     bool runs_calls) {
  if (is_constant(context, body))
    return body;
  Mention mention = {context, symbol};
  GermRewriter *rewriter = runs_calls ? germ_rewriter_new(context, REWRITE_EXECUTE, NULL, NULL)
                                      : germ_rewriter_new(context, GERM_REWRITE_SIMPLIFY,
                                                          keep_unless_mentioned, &mention);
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
    if (i % KEYS_BETWEEN_LOOKS == KEYS_BETWEEN_LOOKS - 1 && germ_context_exhausted(context) != NULL)
      truth = GERM_NO_TERM;
    else
      truth = instantiate(context, body, symbol, term_at(keys, i), runs_calls);
  }
  if (keys != NULL)
    g_array_unref(keys);
  if (truth == GERM_TRUE || truth == GERM_FALSE)
    return truth;
  return TERM_INTERN(context, FORALL, symbol, from, until, body);
}
