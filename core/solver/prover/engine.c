#include "engine.h"

#include "branch.h"
#include "lifting.h"
#include "translation.h"

/* For one query: neither splitting nor linearising need ever end, and both slow down as they go. */
enum { MAX_BRANCHES = 400, MAX_LINEARISATIONS = 150 };

typedef struct Progress {
  const Query *query;
  size_t conditions_added;
  uint32_t branches, linearisations;
} Progress;

struct Engine {
  Scratch scratch;
  Translation translation;
  bool lifts;
  Lifting lifting;
  Progress progress;
};

Engine *engine_new(GermContext *context, size_t splits) {
  Engine *self = g_new0(Engine, 1);
  self->scratch = (Scratch){.numbers = germ_context_new(), .limits = context};
  self->lifts = splits > 0;
  translation_init(&self->translation, context, &self->scratch);
  lifting_init(&self->lifting, context, &self->scratch, splits);
  return self;
}

void engine_free(Engine *self) {
  if (self == NULL)
    return;
  lifting_clear(&self->lifting);
  translation_clear(&self->translation);
  germ_context_free(self->scratch.numbers);
  g_free(self);
}

void engine_pose(Engine *self, const Query *query) {
  self->progress = (Progress){.query = query};
  search_drop_assumptions(&self->translation.constraints.search);
  relevance_drop_roots(&self->translation.constraints.relevance);
}

static bool add_condition(Engine *self, GermTerm condition, bool is_assumption) {
  Search *search = &self->translation.constraints.search;
  if (self->lifts && (condition = lift(&self->lifting, condition)) == GERM_NO_TERM)
    return false;
  Literal literal = translate_condition(&self->translation, condition);
  if (literal == NO_LITERAL)
    return false;
  if (is_assumption)
    LIST_ADD(&self->scratch, search->assumptions, literal);
  else
    ADD_CLAUSE(search, literal);
  relevance_add_root(&self->translation.constraints.relevance, literal);
  self->progress.conditions_added++;
  return true;
}

static bool translate_query(Engine *self) {
  const Query *query = self->progress.query;
  const GArray *parts[] = {query->assertions, query->lemmas, query->assumptions};
  for (size_t part = 0, start = 0; part < G_N_ELEMENTS(parts); start += parts[part++]->len)
    for (size_t i = self->progress.conditions_added - start; i < parts[part]->len; i++)
      if (!add_condition(self, term_at(parts[part], i), parts[part] == query->assumptions))
        return false;
  return true;
}

static bool is_hopeless(const Engine *self) {
  return self->progress.branches >= MAX_BRANCHES || self->scratch.is_full ||
         self->progress.linearisations >= MAX_LINEARISATIONS ||
         (self->lifts && self->lifting.splits_left == 0);
}

static GermAnswer decide(Engine *self) {
  Translation *translation = &self->translation;
  Constraints *constraints = &translation->constraints;
  while (!is_hopeless(self)) {
    GermAnswer answer = search_run(&constraints->search);
    if (answer != GERM_SAT)
      return answer;
    if (branch_on_fraction(constraints, self->progress.branches))
      self->progress.branches++;
    else if (functions_refine(&translation->applications, constraints))
      continue;
    else if (products_refine(&translation->products))
      self->progress.linearisations++;
    else
      return GERM_SAT;
  }
  return GERM_UNDECIDED;
}

static Model *read_model(const Engine *self) {
  g_autoptr(GArray) probes = model_probes(self->progress.query);
  g_autofree GermTerm *values = g_new(GermTerm, probes->len);
  for (size_t i = 0; i < probes->len; i++)
    values[i] = translation_value(&self->translation, term_at(probes, i));
  return model_new(self->progress.query, probes, values);
}

static bool *read_core(const Search *search) {
  bool *needed = g_new0(bool, search->assumptions.count + 1);
  TermTable blamed = {0};
  for (uint32_t i = 0; i < search->conflict.count; i++)
    table_set(&blamed, negation(search->conflict.items[i]), true);
  for (uint32_t i = 0; i < search->assumptions.count; i++) {
    needed[i] = table_get(&blamed, search->assumptions.items[i]);
    table_set(&blamed, search->assumptions.items[i], false); /* Of two alike, one will do. */
  }
  table_clear(&blamed);
  return needed;
}

bool engine_run(Engine *self, int64_t steps, Outcome *outcome) {
  self->scratch.steps_left = self->scratch.next_look = steps;
  if (translate_query(self))
    outcome->answer = decide(self);
  if (outcome->answer == GERM_UNSAT)
    outcome->needed = read_core(&self->translation.constraints.search);
  if (outcome->answer == GERM_SAT && (outcome->model = read_model(self)) == NULL) {
    outcome_clear(outcome);
    return false;
  }
  return !is_hopeless(self);
}
