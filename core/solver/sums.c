/* Lemmas for sums. A summed map m gets a map T of running totals, with T[k + 1] == T[k] + m[k], so
 * that a sum is T[until] - T[from]. Where the entries have one sign, T is monotone. */
#include "solver/lemmas.h"
#include "term/bounds.h"
#include "term/integer.h"
#include "term/simplify.h"

enum { MAX_ORDERED_KEYS = 16, MAX_SLOPE_BITS = 32 };

static GermTerm total_before(const Query *query, GermTerm map, GermTerm key) {
  GermContext *context = query->context;
  GermType type = germ_type_map(context, GERM_TYPE_INT, 0);
  return make_select(context, fresh_symbol_for(context, &query->cache->totals, map, type), key);
}

static GermTerm total_between(const Query *query, GermTerm map, GermTerm from, GermTerm until) {
  GermTerm start = total_before(query, map, from);
  return make_sub(query->context, total_before(query, map, until), start);
}

/* That the sum has a negative entry. It is read at a fresh key, where quantifiers can deny it. */
static GermTerm has_negative_entry(const Query *query, GermTerm sum) {
  GermContext *context = query->context;
  const GermTerm *parts = node_of(context, sum)->operands;
  if (interval_is_natural(context, bounds_of(context, parts[0])))
    return GERM_FALSE;
  if (query->quantifiers->len == 0)
    return GERM_TRUE; /* Nothing would deny it, and this only drops lemmas. */
  GermTerm key = fresh_symbol_for(context, &query->cache->witnesses, sum, GERM_TYPE_INT);
  GermTerm negative = make_lt(context, make_select(context, parts[0], key), SMALL(0));
  return make_and(context, make_between(context, parts[1], key, parts[2]), negative);
}

void state_sum_definitions(Query *query) {
  GermContext *context = query->context;
  for (size_t i = 0; i < query->sums->len; i++) {
    GermTerm sum = term_at(query->sums, i);
    const GermTerm *parts = node_of(context, sum)->operands;
    GermTerm total = total_between(query, parts[0], parts[1], parts[2]);
    GermTerm value = make_ite(context, make_le(context, parts[1], parts[2]), total, SMALL(0));
    query_state(query, make_eq(context, sum, value));
    query_mention(query, has_negative_entry(query, sum));
  }
}

static bool is_slope(const GermContext *context, GermTerm bound) {
  return bound != GERM_NO_TERM && germ_int_bits(context, bound) <= MAX_SLOPE_BITS;
}

/* What is known of the entries from `from` until `until`, where these are in order. */
static void state_growth(Query *query, GermTerm sum, GermTerm from, GermTerm until) {
  GermContext *context = query->context;
  const GermTerm *parts = node_of(context, sum)->operands;
  Interval entries = bounds_of(context, parts[0]);
  GermTerm total = total_between(query, parts[0], from, until);
  GermTerm count = make_sub(context, until, from);
  GermTerm known = GERM_TRUE;
  if (is_slope(context, entries.low))
    known = make_le(context, make_mul(context, entries.low, count), total);
  if (is_slope(context, entries.high))
    known =
        make_and(context, known, make_le(context, total, make_mul(context, entries.high, count)));
  GermTerm applies = make_not(context, has_negative_entry(query, sum));
  applies = make_and(context, applies, make_le(context, parts[1], from));
  applies = make_and(context, applies, make_le(context, until, parts[2]));
  known =
      make_and(context, known, make_implies(context, applies, make_le(context, SMALL(0), total)));
  query_state(query, make_implies(context, make_le(context, from, until), known));
}

/* The gaps between the entries read and the sum's ends, in each order that they may have. */
static void state_gaps(Query *query, GermTerm sum, const GArray *keys) {
  GermContext *context = query->context;
  const GermTerm *parts = node_of(context, sum)->operands;
  size_t count = MIN(keys->len, MAX_ORDERED_KEYS);
  for (size_t i = 0; i <= count; i++) {
    GermTerm from = i < count ? make_add(context, term_at(keys, i), SMALL(1)) : parts[1];
    for (size_t j = 0; j <= count; j++)
      state_growth(query, sum, from, j < count ? term_at(keys, j) : parts[2]);
  }
  for (size_t i = 0; i < MIN(query->sums->len, MAX_ORDERED_KEYS); i++) {
    const GermTerm *other = node_of(context, term_at(query->sums, i))->operands;
    if (other[0] == parts[0]) {
      state_growth(query, sum, parts[1], other[1]);
      state_growth(query, sum, other[2], parts[2]);
    }
  }
}

void state_running_totals(Query *query) {
  GermContext *context = query->context;
  for (size_t i = 0; i < query->sums->len; i++) {
    GermTerm sum = term_at(query->sums, i);
    GermTerm map = operand_of(context, sum, 0);
    g_autoptr(GArray) keys = term_list_new();
    for (size_t j = 0, count = query->reads->len; j < count; j++) {
      GermTerm read = term_at(query->reads, j);
      if (operand_of(context, read, 0) != map)
        continue;
      GermTerm key = operand_of(context, read, 1);
      GermTerm step = total_between(query, map, key, make_add(context, key, SMALL(1)));
      query_state(query, make_eq(context, step, read));
      term_list_add(keys, key);
    }
    state_gaps(query, sum, keys);
  }
}

bool refine_sums(Query *query, Model *model, int64_t widest) {
  GermContext *context = query->context;
  size_t reads_before = query->reads->len;
  for (size_t i = 0, count = query->sums->len; i < count; i++) {
    GermTerm sum = term_at(query->sums, i);
    const GermTerm *parts = node_of(context, sum)->operands;
    int64_t width = model_distance(model, parts[1], parts[2]);
    if (width > widest || model_meaning(model, sum) == model_value(model, sum))
      continue;
    for (int64_t step = 0; step < width; step++) {
      GermTerm key = make_add(context, parts[1], SMALL(step));
      /* Unopened, since running totals step by the reads of the summed map itself. */
      query_mention(query, TERM_INTERN(context, SELECT, parts[0], key));
    }
  }
  return query->reads->len > reads_before;
}
