#include "solver/model.h"

#include "solver/expand.h"
#include "term/bounds.h"
#include "term/fold.h"
#include "term/integer.h"
#include "term/simplify.h"

struct Model {
  GermContext *context;
  TermTable guesses;   /* By probe. */
  TermTable maps;      /* By map that is read: a constant. */
  TermTable calls;     /* By call on constants: the value of a like call in the query. */
  GermTerms tabulated; /* The reads of tabulations. */
  Fold evaluation;
};

static void add_probe(const Query *query, GArray *probes, GermTerm term) {
  if (!is_constant(query->context, term) && sort_of(query->context, term) != GERM_SORT_MAP)
    term_list_add(probes, term);
}

GArray *model_probes(const Query *query) {
  GArray *probes = g_array_copy(query->unknowns);
  g_array_append_vals(probes, query->conjunctions->data, query->conjunctions->len);
  for (size_t i = 0; i < query->calls->len; i++)
    add_probe(query, probes, term_at(query->calls, i));
  for (size_t i = 0; i < query->reads->len; i++) {
    add_probe(query, probes, term_at(query->reads, i));
    add_probe(query, probes, operand_of(query->context, term_at(query->reads, i), 1));
  }
  return probes;
}

GermTerm model_guess(const Model *self, GermTerm probe) {
  return is_constant(self->context, probe) ? probe : table_get(&self->guesses, probe);
}

/* For a symbol or a call. */
static GermTerm zero_like(GermContext *context, GermTerm term) {
  if (op_of(context, term) == GERM_OP_CALL)
    return germ_type_zero(context, germ_term_intrinsic(context, term)->result);
  GermTerm symbol = op_of(context, term) == GERM_OP_OLD ? operand_of(context, term, 0) : term;
  return germ_type_zero(context, germ_symbol_type(context, symbol));
}

static GermTerm symbol_value(void *user, GermTerm term) {
  GermOp op = op_of(((Model *)user)->context, term);
  return op == GERM_OP_SYMBOL || op == GERM_OP_OLD ? model_value(user, term) : GERM_NO_TERM;
}

GermTerm model_meaning(Model *self, GermTerm term) {
  GermContext *context = self->context;
  const GermTerm *parts = node_of(context, term)->operands;
  if (op_of(context, term) == GERM_OP_SUM)
    return GERM_APPLY(context, SUM, model_value(self, parts[0]), model_value(self, parts[1]),
                      model_value(self, parts[2]));
  GermRewriter *rewriter = germ_rewriter_new(context, GERM_REWRITE_EVALUATE, symbol_value, self);
  GermTerm truth = germ_rewrite(rewriter, term);
  germ_rewriter_free(rewriter);
  return truth;
}

/* What it really is, if that can be computed, but for the entries that the solver chose. */
static GermTerm tabulation_value(Model *self, GermTerm tabulation) {
  GermContext *context = self->context;
  GermTerm map = model_meaning(self, tabulation);
  for (size_t i = 0; i < self->tabulated.count; i++) {
    const GermTerm *read = node_of(context, self->tabulated.at[i])->operands;
    GermTerm entry = model_guess(self, self->tabulated.at[i]);
    if (read[0] == tabulation)
      map = make_store(context, map != GERM_NO_TERM ? map : TERM_INTERN(context, FILL, entry),
                       model_guess(self, read[1]), entry);
  }
  return map != GERM_NO_TERM ? map : tabulation;
}

static uint64_t given_value(void *user, GermTerm term) {
  Model *self = user;
  GermOp op = op_of(self->context, term);
  if (is_constant(self->context, term))
    return term;
  if (!is_unknown(op) && op != GERM_OP_CALL)
    return GERM_NO_TERM;
  if (op == GERM_OP_TABULATE)
    return tabulation_value(self, term);
  bool is_map = sort_of(self->context, term) == GERM_SORT_MAP;
  GermTerm value = table_get(is_map ? &self->maps : &self->guesses, term);
  if (value != GERM_NO_TERM || op == GERM_OP_CALL || op == GERM_OP_SUM)
    return value;
  if (op != GERM_OP_FORALL)
    return zero_like(self->context, term);
  value = model_meaning(self, term);
  return value != GERM_NO_TERM ? value : term;
}

static uint64_t computed_value(void *user, GermTerm term, const uint64_t *operands) {
  Model *self = user;
  GermContext *context = self->context;
  const Node *node = node_of(context, term);
  GermTerm value = GERM_NO_TERM;
  if (node->op == GERM_OP_CALL)
    value = table_get(&self->calls,
                      term_intern(context, GERM_OP_CALL, node->detail, operands, node->arity));
  if (value == GERM_NO_TERM)
    value = make_evaluation(context, node->op, node->detail, operands, node->arity);
  return value;
}

GermTerm model_value(Model *self, GermTerm term) {
  GermTerm value = fold_run(&self->evaluation, term);
  return germ_term_is_constant(self->context, value) ? value : GERM_NO_TERM;
}

int64_t model_distance(Model *self, GermTerm from, GermTerm until) {
  int64_t distance = INT64_MAX;
  germ_int_get(self->context, model_value(self, make_sub(self->context, until, from)), &distance);
  return distance;
}

static void enter_read(Model *self, GermTerm read) {
  GermContext *context = self->context;
  GermTerm symbol = operand_of(context, read, 0);
  GermTerm map = table_get(&self->maps, symbol);
  GermTerm key = model_guess(self, operand_of(context, read, 1));
  GermTerm entry = model_guess(self, read);
  if (key == GERM_NO_TERM || entry == GERM_NO_TERM)
    return;
  if (op_of(context, symbol) == GERM_OP_TABULATE) {
    germ_terms_add(&self->tabulated, read);
    return;
  }
  if (map == GERM_NO_TERM)
    map = zero_like(context, symbol);
  if (make_select(context, map, key) != entry)
    map = make_store(context, map, key, entry);
  table_set(&self->maps, symbol, map);
}

static void enter_call(Model *self, GermTerm call) {
  if (model_guess(self, call) == GERM_NO_TERM)
    return;
  const Node *node = node_of(self->context, call);
  g_autofree GermTerm *arguments = g_new(GermTerm, node->arity);
  for (size_t i = 0; i < node->arity; i++)
    if ((arguments[i] = model_value(self, node->operands[i])) == GERM_NO_TERM)
      return;
  table_set(&self->calls,
            term_intern(self->context, GERM_OP_CALL, node->detail, arguments, node->arity),
            model_value(self, call));
}

static bool is_chosen(GermContext *context, GermTerm probe) {
  GermOp op = op_of(context, probe);
  return is_unknown(op) || op == GERM_OP_CALL || opaque_conjunction(context, probe) == probe ||
         (op == GERM_OP_SELECT && is_base_map(context, operand_of(context, probe, 0)));
}

/* Solvers are told the bounds of what they choose. A key that they compute, such as `a | b`, leaves
 * its own while their guess at a part is wrong, which more lemmas mend. */
static bool is_possible(GermContext *context, GermTerm probe, GermTerm value) {
  if (!germ_term_is_constant(context, value) || sort_of(context, value) != sort_of(context, probe))
    return false;
  return !is_chosen(context, probe) ||
         interval_within(context, bounds_of(context, value), bounds_of(context, probe));
}

Model *model_new(const Query *query, const GArray *probes, const GermTerm *values) {
  for (size_t i = 0; i < probes->len; i++)
    if (values[i] != GERM_NO_TERM && !is_possible(query->context, term_at(probes, i), values[i]))
      return NULL;
  Model *self = g_new0(Model, 1);
  self->context = query->context;
  self->evaluation = (Fold){self->context, given_value, computed_value, self, .results = {0}};
  for (size_t i = 0; i < probes->len; i++)
    table_set(&self->guesses, term_at(probes, i), values[i]);
  for (size_t i = 0; i < query->reads->len; i++)
    enter_read(self, term_at(query->reads, i));
  for (size_t i = 0; i < query->calls->len; i++)
    enter_call(self, term_at(query->calls, i));
  return self;
}

void model_free(Model *self) {
  if (self == NULL)
    return;
  table_clear(&self->guesses);
  table_clear(&self->maps);
  table_clear(&self->calls);
  germ_terms_clear(&self->tabulated);
  table_clear(&self->evaluation.results);
  g_free(self);
}

static bool all_hold(Model *self, const GArray *conditions) {
  for (size_t i = 0; i < conditions->len; i++)
    if (model_value(self, term_at(conditions, i)) != GERM_TRUE)
      return false;
  return true;
}

bool model_satisfies(Model *self, const Query *query) {
  return all_hold(self, query->assumptions) && all_hold(self, query->assertions);
}
