#include "prover.h"

#include "branch.h"
#include "translation.h"

/* Neither splitting nor linearising need ever end, and both slow down as they go. */
enum { MAX_BRANCHES = 400, MAX_LINEARISATIONS = 40 };

static bool assert_all(Translation *translation, const GArray *conditions) {
  for (size_t i = 0; i < conditions->len; i++) {
    Literal literal = translate_condition(translation, term_at(conditions, i));
    if (literal == NO_LITERAL)
      return false;
    ADD_CLAUSE(&translation->constraints.search, literal);
  }
  return true;
}

static bool translate_query(Translation *translation, const Query *query, const GArray *probes) {
  Search *search = &translation->constraints.search;
  if (!assert_all(translation, query->assertions) || !assert_all(translation, query->lemmas))
    return false;
  for (size_t i = 0; i < query->assumptions->len; i++) {
    Literal literal = translate_condition(translation, term_at(query->assumptions, i));
    if (literal == NO_LITERAL)
      return false;
    LIST_ADD(search->scratch, search->assumptions, literal);
  }
  for (size_t i = 0; i < probes->len; i++)
    if (fold_run(&translation->fold, term_at(probes, i)) == 0)
      return false;
  return true;
}

static GermAnswer decide(Translation *translation) {
  Constraints *constraints = &translation->constraints;
  uint32_t branches = 0;
  uint32_t linearisations = 0;
  while (branches < MAX_BRANCHES && linearisations < MAX_LINEARISATIONS) {
    GermAnswer answer = search_run(&constraints->search);
    if (answer != GERM_SAT)
      return answer;
    if (branch_on_fraction(constraints, branches))
      branches++;
    else if (functions_refine(&translation->applications, constraints))
      continue;
    else if (products_refine(&translation->products))
      linearisations++;
    else
      return GERM_SAT;
  }
  return GERM_UNDECIDED;
}

static Model *read_model(const Translation *translation, const Query *query, const GArray *probes) {
  g_autofree GermTerm *values = g_new(GermTerm, probes->len);
  for (size_t i = 0; i < probes->len; i++)
    values[i] = translation_value(translation, term_at(probes, i));
  return model_new(query, probes, values);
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

int64_t prover_solve(const Query *query, int64_t steps, Outcome *outcome) {
  Scratch scratch = {germ_context_new(), query->context, steps, steps};
  Translation translation;
  translation_init(&translation, query->context, &scratch);
  g_autoptr(GArray) probes = model_probes(query);
  if (translate_query(&translation, query, probes))
    outcome->answer = decide(&translation);
  if (outcome->answer == GERM_UNSAT)
    outcome->needed = read_core(&translation.constraints.search);
  if (outcome->answer == GERM_SAT)
    outcome->model = read_model(&translation, query, probes);
  if (outcome->answer == GERM_SAT && outcome->model == NULL)
    outcome_clear(outcome);
  translation_clear(&translation);
  germ_context_free(scratch.numbers);
  return steps - scratch.steps_left;
}
