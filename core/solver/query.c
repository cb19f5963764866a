#include "solver/query.h"

#include "solver/expand.h"
#include "solver/lemmas.h"
#include "term/simplify.h"

enum {
  MAX_CALL_GENERATIONS = 8, /* Of facts about the calls in facts. */
  INSTANCE_GENERATIONS = 2, /* Of instances for the keys in instances. */
};

void lemma_cache_clear(LemmaCache *self) {
  germ_rewriter_free(self->simplifier);
  table_clear(&self->facts);
  table_clear(&self->witnesses);
  table_clear(&self->instances);
  table_clear(&self->totals);
}

GermTerm fresh_symbol_for(GermContext *context, TermTable *table, GermTerm owner, GermType type) {
  if (table_get(table, owner) == GERM_NO_TERM)
    table_set(table, owner, germ_symbol(context, "some", type));
  return table_get(table, owner);
}

typedef struct Occurrence {
  GermTerm term;
  uint64_t ways;
} Occurrence;

static void schedule(const Query *self, GArray *pending, GermTerm term, uint64_t ways) {
  if (is_small(term) || (ways & ~table_get(&self->occurrences, term)) == 0)
    return;
  Occurrence occurrence = {term, ways};
  g_array_append_val(pending, occurrence);
}

/* A read through stores may reach the maps underneath, whose entries have types to keep. */
static void schedule_reads_below(const Query *self, GArray *pending, GermTerm read) {
  GermContext *context = self->context;
  g_autoptr(GArray) maps = term_list_new();
  TermTable passed = {0};
  term_list_add(maps, operand_of(context, read, 0));
  while (maps->len > 0) {
    GermTerm map = term_list_pop(maps);
    if (is_constant(context, map) || table_get(&passed, map))
      continue;
    table_set(&passed, map, true);
    if (is_base_map(context, map)) {
      GermTerm key = operand_of(context, read, 1);
      schedule(self, pending, TERM_INTERN(context, SELECT, map, key), OCCURS_BOTH);
    } else if (op_of(context, map) == GERM_OP_STORE) {
      term_list_add(maps, operand_of(context, map, 0));
    } else {
      g_array_append_vals(maps, node_of(context, map)->operands + 1, 2);
    }
  }
  table_clear(&passed);
}

static bool uses_whole_map(const GermContext *context, const Node *node) {
  for (size_t i = 0; node->op == GERM_OP_CALL && i < node->arity; i++)
    if (sort_of(context, node->operands[i]) == GERM_SORT_MAP)
      return true;
  return node->sort == GERM_SORT_MAP && !is_unknown(node->op);
}

static void classify(Query *self, GArray *pending, GermTerm term) {
  GermContext *context = self->context;
  const Node *node = node_of(context, term);
  GermTerm conjunction = opaque_conjunction(context, term);
  self->conditionals += node->op == GERM_OP_ITE && node->sort == GERM_SORT_INT;
  self->has_whole_maps |= uses_whole_map(context, node);
  if (is_unknown(node->op) && node->sort != GERM_SORT_MAP)
    term_list_add(self->unknowns, term);
  if (node->op == GERM_OP_FORALL)
    term_list_add(self->quantifiers, term);
  else if (node->op == GERM_OP_SUM)
    term_list_add(self->sums, term);
  else if (node->op == GERM_OP_CALL)
    term_list_add(self->calls, term);
  else if (node->op == GERM_OP_SELECT && is_base_map(context, node->operands[0]))
    term_list_add(self->reads, term);
  else if (node->op == GERM_OP_SELECT)
    schedule_reads_below(self, pending, term);
  else if (conjunction == term)
    term_list_add(self->conjunctions, term);
  else if (conjunction != GERM_NO_TERM)
    schedule(self, pending, conjunction, OCCURS_BOTH);
}

static uint64_t ways_of_operand(const Node *node, size_t index, uint64_t ways) {
  if (node->op == GERM_OP_NOT)
    return ways == OCCURS_BOTH ? ways : ways ^ OCCURS_BOTH;
  bool follows =
      node->op == GERM_OP_AND || node->op == GERM_OP_OR || (node->op == GERM_OP_ITE && index > 0);
  return follows ? ways : OCCURS_BOTH;
}

static void gather(Query *self, GermTerm root, uint64_t ways) {
  g_autoptr(GArray) pending = g_array_new(FALSE, FALSE, sizeof(Occurrence));
  schedule(self, pending, root, ways);
  while (pending->len > 0) {
    Occurrence next = g_array_index(pending, Occurrence, pending->len - 1);
    g_array_set_size(pending, pending->len - 1);
    uint64_t before = table_get(&self->occurrences, next.term);
    table_set(&self->occurrences, next.term, before | next.ways);
    if (before == 0)
      classify(self, pending, next.term);
    const Node *node = node_of(self->context, next.term);
    for (size_t i = is_unknown(node->op) ? 0 : node->arity; i-- > 0;)
      schedule(self, pending, node->operands[i], ways_of_operand(node, i, next.ways));
  }
}

void query_mention(Query *self, GermTerm term) {
  gather(self, term, OCCURS_BOTH);
}

/* A lemma `!q || body` or `q || !body` must not make `q` occur the other way round. */
static void gather_lemma(Query *self, GermTerm lemma) {
  GermContext *context = self->context;
  if (op_of(context, lemma) == GERM_OP_OR) {
    GermTerm first = operand_of(context, lemma, 0);
    GermTerm atom = op_of(context, first) == GERM_OP_NOT ? operand_of(context, first, 0) : first;
    if (op_of(context, atom) == GERM_OP_FORALL && table_get(&self->occurrences, atom) != 0)
      lemma = operand_of(context, lemma, 1);
  }
  gather(self, lemma, OCCURS_TRUE);
}

bool query_state(Query *self, GermTerm lemma) {
  if (lemma == GERM_TRUE || table_get(&self->stated, lemma))
    return false;
  table_set(&self->stated, lemma, true);
  term_list_add(self->lemmas, lemma);
  gather_lemma(self, lemma);
  return true;
}

static GermTerm facts_of(const Query *self, GermTerm call) {
  GermTerm facts = table_get(&self->cache->facts, call);
  if (facts != GERM_NO_TERM)
    return facts;
  const GermIntrinsic *intrinsic = germ_term_intrinsic(self->context, call);
  if (intrinsic->facts != NULL)
    facts = intrinsic->facts(intrinsic->user, self->context, call);
  facts = germ_rewrite(self->cache->simplifier, facts);
  if (germ_term_sort(self->context, facts) != GERM_SORT_BOOL)
    facts = GERM_TRUE;
  table_set(&self->cache->facts, call, facts);
  return facts;
}

/* The simplifier has opened the other reads of tabulations. */
static void state_tabulated_entries(Query *self) {
  GermContext *context = self->context;
  for (size_t end = self->reads->len; self->reads_described < end;) {
    GermTerm read = term_at(self->reads, self->reads_described++);
    const GermTerm *parts = node_of(context, read)->operands;
    if (op_of(context, parts[0]) == GERM_OP_TABULATE)
      query_state(self, make_eq(context, read, make_select(context, parts[0], parts[1])));
  }
}

static void describe_terms(Query *self) {
  size_t before = SIZE_MAX;
  for (int round = 0; round < MAX_CALL_GENERATIONS && before != self->lemmas->len; round++) {
    before = self->lemmas->len;
    for (size_t end = self->calls->len; self->calls_described < end;)
      query_state(self, facts_of(self, term_at(self->calls, self->calls_described++)));
    state_counterexamples(self);
    state_sum_definitions(self);
    state_tabulated_entries(self);
  }
}

void query_complete(Query *self) {
  describe_terms(self);
  for (int round = 0; round < INSTANCE_GENERATIONS && self->quantifiers->len > 0; round++) {
    state_instances(self);
    describe_terms(self);
  }
  state_running_totals(self);
}

void query_init(Query *self, GermContext *context, LemmaCache *cache, const GArray *assertions,
                const GArray *assumptions) {
  *self = (Query){context, cache, assertions, assumptions, .lemmas = term_list_new()};
  self->unknowns = term_list_new();
  self->reads = term_list_new();
  self->calls = term_list_new();
  self->quantifiers = term_list_new();
  self->sums = term_list_new();
  self->conjunctions = term_list_new();
  for (size_t i = 0; i < assertions->len; i++)
    gather(self, term_at(assertions, i), OCCURS_TRUE);
  for (size_t i = 0; i < assumptions->len; i++)
    gather(self, term_at(assumptions, i), OCCURS_TRUE);
  query_complete(self);
}

void query_clear(Query *self) {
  GArray *lists[] = {self->lemmas,      self->unknowns, self->reads,       self->calls,
                     self->quantifiers, self->sums,     self->conjunctions};
  for (size_t i = 0; i < G_N_ELEMENTS(lists); i++)
    g_array_unref(lists[i]);
  table_clear(&self->occurrences);
  table_clear(&self->stated);
}
