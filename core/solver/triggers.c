#include "solver/triggers.h"

#include "term/fold.h"
#include "term/linear.h"
#include "term/simplify.h"

enum { MAX_PATTERN_DEPTH = 6, MAX_KEYS = 200 };

/* What a term holds. The first bit only keeps the fold's results from being 0. */
enum { HOLDS_NOTHING = 1, HOLDS_SYMBOL = 2, HOLDS_INNER_SYMBOL = 4 };

typedef struct Search {
  GermContext *context;
  GermTerm symbol;
  TermTable inner_symbols, found;
  Fold contents;
  GArray *patterns; /* The body's reads, calls and equations. */
  GArray *keys;
} Search;

static uint64_t contents_of(void *user, GermTerm term, const uint64_t *operands) {
  const Search *self = user;
  uint64_t contents = HOLDS_NOTHING | (term == self->symbol ? HOLDS_SYMBOL : 0) |
                      table_get(&self->inner_symbols, term);
  for (size_t i = 0; i < arity_of(self->context, term); i++)
    contents |= operands[i];
  return contents;
}

static bool holds_symbol(Search *self, GermTerm term) {
  return (fold_run(&self->contents, term) & HOLDS_SYMBOL) != 0;
}

static void note_subterm(void *user, GermTerm term) {
  Search *self = user;
  GermOp op = op_of(self->context, term);
  if (op == GERM_OP_FORALL)
    table_set(&self->inner_symbols, operand_of(self->context, term, 0), HOLDS_INNER_SYMBOL);
  if (op == GERM_OP_SELECT || op == GERM_OP_CALL || op == GERM_OP_EQ)
    term_list_add(self->patterns, term);
}

static void add_key(Search *self, GermTerm key) {
  if (self->keys->len >= MAX_KEYS || table_get(&self->found, key))
    return;
  table_set(&self->found, key, true);
  if (self->inner_symbols.count == 0 || !(fold_run(&self->contents, key) & HOLDS_INNER_SYMBOL))
    term_list_add(self->keys, key);
}

/* Peels off all of a sum but the summand that holds the symbol. */
static bool peel_sum(Search *self, GermTerm *pattern, GermTerm *target) {
  GermContext *context = self->context;
  Linear sum;
  linear_init(&sum, context, *pattern);
  for (size_t i = 0; i < sum.count; i++) {
    Monomial monomial = sum.monomials[i];
    if (monomial.atom == *pattern || !holds_symbol(self, monomial.atom))
      continue;
    linear_remove(&sum, i);
    GermTerm rest = linear_term(&sum);
    GermTerm multiple = make_sub(context, *target, rest);
    *target = monomial.factor == SMALL(-1)
                  ? make_sub(context, SMALL(0), multiple)
                  : make_division(context, GERM_OP_DIV, multiple, monomial.factor);
    *pattern = monomial.atom;
    return !holds_symbol(self, rest);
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
  Search self = {context, parts[0], .patterns = term_list_new(), .keys = term_list_new()};
  self.contents = (Fold){.context = context, .leave = contents_of, .user = &self};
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
  table_clear(&self.inner_symbols);
  table_clear(&self.found);
  table_clear(&self.contents.results);
  return self.keys;
}
