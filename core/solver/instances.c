/* Lemmas for quantifiers. */
#include "solver/lemmas.h"
#include "solver/triggers.h"
#include "term/integer.h"
#include "term/simplify.h"

enum { MAX_LEMMAS = 4000 };

static bool can_be(const Query *query, GermTerm quantifier, uint64_t way) {
  return (table_get(&query->occurrences, quantifier) & way) != 0;
}

/* That the body holds at `key`, if that is in range. The range keeps the key within the type of
 * the symbol, on which the simplified body may rely. */
static GermTerm holds_at(const Query *query, GermTerm quantifier, GermTerm key) {
  GermContext *context = query->context;
  GermTerm instance = table_get_pair(&query->cache->instances, quantifier, key);
  if (instance == GERM_NO_TERM) {
    const GermTerm *parts = node_of(context, quantifier)->operands;
    GermTerm body = germ_substitute(context, parts[3], &parts[0], &key, 1);
    instance = make_implies(context, make_between(context, parts[1], key, parts[2]), body);
    table_set_pair(&query->cache->instances, quantifier, key, instance);
  }
  return instance;
}

static bool state_instance(Query *query, GermTerm quantifier, GermTerm key) {
  GermContext *context = query->context;
  GermTerm instance = holds_at(query, quantifier, key);
  return instance != GERM_TRUE &&
         query_state(query, TERM_INTERN(context, OR, make_not(context, quantifier), instance));
}

void state_counterexamples(Query *query) {
  GermContext *context = query->context;
  for (size_t i = 0; i < query->quantifiers->len; i++) {
    GermTerm quantifier = term_at(query->quantifiers, i);
    if (!can_be(query, quantifier, OCCURS_FALSE))
      continue;
    GermType type = germ_symbol_type(context, operand_of(context, quantifier, 0));
    GermTerm key = fresh_symbol_for(context, &query->cache->witnesses, quantifier, type);
    GermTerm fails = make_not(context, holds_at(query, quantifier, key));
    query_state(query, TERM_INTERN(context, OR, quantifier, fails));
  }
}

void state_instances(Query *query) {
  /* All keys are chosen first, or each quantifier would start a generation for the next. */
  size_t count = query->quantifiers->len;
  g_autofree GArray **keys = g_new0(GArray *, count);
  for (size_t i = 0; i < count; i++)
    if (can_be(query, term_at(query->quantifiers, i), OCCURS_TRUE))
      keys[i] = keys_of_interest(query, term_at(query->quantifiers, i));
  for (size_t i = 0; i < count; i++) {
    for (size_t j = 0; keys[i] != NULL && j < keys[i]->len && query->lemmas->len < MAX_LEMMAS; j++)
      state_instance(query, term_at(query->quantifiers, i), term_at(keys[i], j));
    g_clear_pointer(&keys[i], g_array_unref);
  }
}

bool refine_quantifiers(Query *query, Model *model, int64_t widest) {
  GermContext *context = query->context;
  bool refined = false;
  for (size_t i = 0, count = query->quantifiers->len; i < count; i++) {
    GermTerm quantifier = term_at(query->quantifiers, i);
    if (!can_be(query, quantifier, OCCURS_TRUE) || model_value(model, quantifier) != GERM_TRUE)
      continue;
    const GermTerm *parts = node_of(context, quantifier)->operands;
    GermTerm start = model_value(model, parts[1]);
    int64_t width = model_distance(model, parts[1], parts[2]);
    if (width > widest || model_meaning(model, quantifier) != GERM_FALSE)
      continue;
    for (int64_t step = 0; step < width && germ_context_exhausted(context) == NULL; step++)
      refined |= state_instance(query, quantifier, int_plus(context, start, step));
  }
  return refined;
}
