#include "solver/triggers.h"

#include "term/linear.h"
#include "term/simplify.h"

enum { MAX_PATTERN_DEPTH = 6, MAX_KEYS = 200 };

typedef struct Search {
  GermContext *context;
  GermTerm symbol;
  GArray *binders;  /* That symbol, and those of the quantifiers in the body. */
  GArray *patterns; /* The body's reads, calls and equations. */
  GArray *keys;
  TermTable found;
} Search;

static bool holds_symbol(const Search *self, GermTerm term) {
  return term_mentions(self->context, term, self->symbol);
}

static bool holds_binder(const Search *self, GermTerm term) {
  for (size_t i = 0; i < self->binders->len; i++)
    if (term_mentions(self->context, term, term_at(self->binders, i)))
      return true;
  return false;
}

static void note_subterm(void *user, GermTerm term) {
  Search *self = user;
  GermOp op = op_of(self->context, term);
  if (is_binder(op))
    term_list_add(self->binders, operand_of(self->context, term, 0));
  if (op == GERM_OP_SELECT || op == GERM_OP_CALL || op == GERM_OP_EQ)
    term_list_add(self->patterns, term);
}

static void add_key(Search *self, GermTerm key) {
  if (self->keys->len >= MAX_KEYS || table_get(&self->found, key))
    return;
  table_set(&self->found, key, true);
  term_list_add(self->keys, key);
}

/* Peels off all of a sum but the summand that holds the symbol. */
static bool peel_sum(Search *self, GermTerm *pattern, GermTerm *target) {
  GermContext *context = self->context;
  Linear sum;
  linear_init(&sum, context, *pattern);
  for (size_t i = 0; i < sum.count; i++) {
    GermSummand summand = sum.summands[i];
    if (summand.atom == *pattern || !holds_symbol(self, summand.atom))
      continue;
    linear_remove(&sum, i);
    GermTerm rest = linear_term(&sum);
    GermTerm multiple = make_sub(context, *target, rest);
    *target = summand.factor == SMALL(-1)
                  ? make_sub(context, SMALL(0), multiple)
                  : make_division(context, GERM_OP_DIV, multiple, summand.factor);
    *pattern = summand.atom;
    return !holds_binder(self, rest);
  }
  return false;
}

/* Adds the key for which the integer `pattern` would be `target`. */
static void match(Search *self, GermTerm pattern, GermTerm target, int depth) {
  GermContext *context = self->context;
  if (depth > MAX_PATTERN_DEPTH || sort_of(context, pattern) != GERM_SORT_INT ||
      !holds_symbol(self, pattern))
    return;
  GermOp op = op_of(context, pattern);
  if (pattern == self->symbol)
    add_key(self, target);
  else if (op == GERM_OP_WRAP || op == GERM_OP_MOD)
    match(self, operand_of(context, pattern, 0),
          op_of(context, target) == op ? operand_of(context, target, 0) : target, depth + 1);
  else if (peel_sum(self, &pattern, &target))
    match(self, pattern, target, depth + 1);
}

static void match_applications(Search *self, GermTerm pattern, const GArray *applications) {
  const Node *wanted = node_of(self->context, pattern);
  for (size_t i = 0; i < applications->len; i++) {
    const Node *node = node_of(self->context, term_at(applications, i));
    bool same = wanted->op == GERM_OP_CALL ? node->detail == wanted->detail
                                           : node->operands[0] == wanted->operands[0];
    for (size_t j = 0; same && j < node->arity; j++)
      match(self, wanted->operands[j], node->operands[j], 0);
  }
}

GArray *keys_of_interest(const Query *query, GermTerm quantifier) {
  GermContext *context = query->context;
  const GermTerm *parts = node_of(context, quantifier)->operands;
  Search self = {context, parts[0], term_list_new(), term_list_new(), term_list_new(), {0}};
  term_list_add(self.binders, parts[0]);
  germ_walk(context, &parts[3], 1, note_subterm, &self);
  for (size_t i = 0; i < self.patterns->len; i++) {
    GermTerm pattern = term_at(self.patterns, i);
    GermOp op = op_of(context, pattern);
    if (op == GERM_OP_EQ)
      match(&self, operand_of(context, pattern, 0), operand_of(context, pattern, 1), 0);
    else if (holds_symbol(&self, pattern))
      match_applications(&self, pattern, op == GERM_OP_CALL ? query->calls : query->reads);
  }
  if (self.keys->len == 0) {
    add_key(&self, parts[1]);
    add_key(&self, make_add(context, parts[2], SMALL(-1)));
    for (size_t i = 0; i < query->quantifiers->len; i++) {
      GermTerm witness = table_get(&query->cache->witnesses, term_at(query->quantifiers, i));
      if (witness != GERM_NO_TERM)
        add_key(&self, witness);
    }
  }
  g_array_unref(self.patterns);
  g_array_unref(self.binders);
  table_clear(&self.found);
  return self.keys;
}
