#include "inquiry.h"

enum {
  MAX_SPLITS = 48,
  EARLY_SAMPLES = 24,
  MAX_PAIRED_SPLITS = 14,
  COST_BYSTANDER = 2, /* For each changed variable on which the trouble does not depend. */
  COST_UNRELATED = 8, /* If it depends on none. */
  COST_REMOTE = 5,

  NODES_PER_COST = 6,
};

static size_t cost_of_leaves(Inquiry *self, GermTerm fact, GermTerm body) {
  Vocabulary *vocabulary = &self->place->vocabulary;
  size_t cost = term_mentions(self->context, body, &self->suspect->culprits) ? 0 : COST_UNRELATED;
  for (size_t i = 0; i < vocabulary->leaves.count; i++) {
    Terms leaf = {.at = &vocabulary->leaves.at[i], .count = 1};
    if (!term_mentions(self->context, fact, &leaf))
      continue;
    if (terms_has(&vocabulary->remote, leaf.at[0]) &&
        germ_term_sort(self->context, leaf.at[0]) != GERM_SORT_MAP)
      cost += COST_REMOTE;
    else if (!terms_has(&self->suspect->culprits, leaf.at[0]))
      cost += terms_has(&vocabulary->changed, leaf.at[0]) ? COST_BYSTANDER : 1;
  }
  return cost;
}

/* The fewer samples a case has, the more holds in it by accident. */
static size_t cost_of_case(const Inquiry *self) {
  size_t cost = 0;
  for (size_t count = self->within->count + 1; count < samples_count(&self->place->samples);
       count *= 2)
    cost++;
  return cost;
}

/* The whole cost of "the case's guard implies `body`"; SIZE_MAX if that is of no use. */
static size_t price(Inquiry *self, GermTerm body, size_t cost) {
  GermContext *context = self->context;
  Vocabulary *vocabulary = &self->place->vocabulary;
  GermTerm fact = GERM_APPLY(context, IMPLIES, self->within->guard, body);
  if (fact == GERM_NO_TERM || terms_has(&self->place->excluded, fact))
    return SIZE_MAX;
  /* The trace knows all there is to know of the leaves that do not change. */
  if (body != GERM_FALSE && !term_mentions(context, fact, &vocabulary->changed))
    return SIZE_MAX;
  size_t size = term_size(context, fact, SIZE_MAX) / NODES_PER_COST;
  size_t leaves = cost_of_leaves(self, fact, body == GERM_FALSE ? fact : body);
  /* A large equality is no less likely to be true, and products need all that there are. */
  if (cost < COST_MINED) {
    size /= 2;
    leaves /= vocabulary->nonlinear ? 4 : 1;
  }
  return cost + size + leaves + cost_of_case(self);
}

void inquiry_offer(Inquiry *self, GermTerm body, size_t cost, uint64_t family) {
  if (cost < self->best->cost)
    cost = price(self, body, cost);
  if (cost < self->best->cost)
    *self->best = (Guess){
        self->place, GERM_APPLY(self->context, IMPLIES, self->within->guard, body), family, cost};
}

static void offer_if_separating(Inquiry *self, GermTerm condition, size_t cost) {
  if (cost < self->best->cost && samples_suspect(&self->place->samples, condition) == GERM_FALSE &&
      price(self, condition, cost) < self->best->cost &&
      place_case_satisfies(self->place, self->within, condition))
    inquiry_offer(self, condition, cost, 0);
}

/* The atom or its negation, whichever is true of the suspect. */
static GermTerm suspect_literal(Inquiry *self, GermTerm atom) {
  bool holds = samples_suspect(&self->place->samples, atom) == GERM_TRUE;
  return holds ? atom : GERM_APPLY(self->context, NOT, atom);
}

/* "If the loop ends, the check holds" is always true of a safe program, but explains little. */
static size_t cost_of_mined(const Inquiry *self, GermTerm condition) {
  if (condition == self->suspect->wish)
    return COST_EQUALITY;
  return germ_term_op(self->context, condition) == GERM_OP_OR ? COST_CLAUSE : COST_MINED;
}

static void offer_mined(Inquiry *self) {
  const Vocabulary *vocabulary = &self->place->vocabulary;
  for (size_t i = 0; i < vocabulary->conditions.count; i++) {
    GermTerm condition = vocabulary->conditions.at[i];
    offer_if_separating(self, condition, cost_of_mined(self, condition));
  }
  for (size_t i = 0; i < vocabulary->atoms.count; i++) {
    GermTerm literal = suspect_literal(self, vocabulary->atoms.at[i]);
    offer_if_separating(self, GERM_APPLY(self->context, NOT, literal), COST_MINED + 1);
  }
}

static void offer_staples(Inquiry *self) {
  const Terms *staples = &self->place->vocabulary.staples;
  for (size_t i = 0; i < staples->count; i++) {
    GermTerm staple = staples->at[i];
    if ((self->suspect->blurred || samples_suspect(&self->place->samples, staple) == GERM_FALSE) &&
        place_case_satisfies(self->place, self->within, staple))
      inquiry_offer(self, staple, COST_EQUALITY, 0);
  }
}

static bool has_fixed_range(const Inquiry *self, GermTerm forall) {
  return term_is_number(self->context, germ_term_operand(self->context, forall, 1)) &&
         term_is_number(self->context, germ_term_operand(self->context, forall, 2));
}

static size_t cost_of_entries(const Inquiry *self, GermTerm forall) {
  GermTerm body = germ_term_operand(self->context, forall, 3);
  return germ_term_op(self->context, body) == GERM_OP_EQ ? COST_ENTRIES : COST_ENTRIES + 2;
}

/* These are dear to evaluate, and most fail at an early sample. */
static void offer_entries(Inquiry *self) {
  const Terms *conditions = &self->place->entry_conditions;
  Case early = {.rows = self->within->rows, .count = MIN(self->within->count, EARLY_SAMPLES)};
  for (size_t i = 0; i < conditions->count && germ_context_exhausted(self->context) == NULL; i++) {
    GermTerm forall = conditions->at[i];
    size_t cost = cost_of_entries(self, forall);
    if (cost < self->best->cost && (!self->reach->frugal || has_fixed_range(self, forall)) &&
        place_case_satisfies(self->place, &early, forall))
      offer_if_separating(self, forall, cost);
  }
}

/* Makes the case current. One with no samples is guessed never to arise, and needs no more. */
static bool enter_case(Inquiry *self, GermTerm guard) {
  self->within = place_case(self->place, guard);
  if (self->within->count == 0)
    inquiry_offer(self, GERM_FALSE, COST_MINED, 0);
  return self->within->count > 0 && germ_context_exhausted(self->context) == NULL;
}

static void offer_in_case(Inquiry *self, GermTerm guard) {
  if (!enter_case(self, guard))
    return;
  offer_equalities(self);
  offer_mined(self);
  offer_bounds(self);
  if (!self->reach->frugal)
    offer_congruences(self, octagon_forms(self->place));
}

static bool blames_map(const Inquiry *self) {
  const Terms *culprits = &self->suspect->culprits;
  for (size_t i = 0; i < culprits->count; i++) {
    if (germ_term_sort(self->context, culprits->at[i]) == GERM_SORT_MAP)
      return true;
  }
  return false;
}

/* A flag or a count says how a scan has gone so far, which an index or an entry does not. */
static bool is_mode(const Inquiry *self, GermTerm atom) {
  const Terms *accesses = &self->place->vocabulary.accesses;
  Terms parts = {0};
  terms_collect(&parts, self->context, GERM_OP_SYMBOL, accesses->at, accesses->count);
  bool unrelated = !term_mentions(self->context, atom, &parts);
  terms_clear(&parts);
  return unrelated;
}

static void offer_plain(Inquiry *self) {
  self->within = place_case(self->place, GERM_TRUE);
  offer_staples(self);
  offer_in_case(self, GERM_TRUE);
  if (self->suspect->wish_is_new &&
      vocabulary_admits(&self->place->vocabulary, self->suspect->wish))
    offer_if_separating(self, self->suspect->wish, COST_MINED);
  if (self->within->count > 0 && (self->best->fact == GERM_NO_TERM || blames_map(self)))
    offer_entries(self);
}

static void offer_wide(Inquiry *self) {
  if (!self->reach->wide || !enter_case(self, GERM_TRUE))
    return;
  offer_hull_bounds(self);
  offer_wide_bounds(self);
  offer_congruences(self, wide_forms(self->place));
}

static void offer_implications(Inquiry *self) {
  const Terms *atoms = &self->place->vocabulary.atoms;
  for (size_t i = 0; self->reach->case_atoms >= 1 && i < MIN(atoms->count, MAX_SPLITS); i++) {
    offer_in_case(self, suspect_literal(self, atoms->at[i]));
    if (self->within->count == 0 || i >= MAX_PAIRED_SPLITS)
      continue;
    if (self->reach->wide)
      offer_hull_bounds(self);
    if (blames_map(self) && is_mode(self, atoms->at[i]))
      offer_entries(self);
  }
}

static void offer_disjunctions(Inquiry *self) {
  if (self->reach->clause_atoms >= 2 && enter_case(self, GERM_TRUE))
    offer_clause(self);
}

static void offer_deep_implications(Inquiry *self) {
  const Terms *atoms = &self->place->vocabulary.atoms;
  for (size_t i = 0; self->reach->case_atoms >= 2 && i < MIN(atoms->count, MAX_PAIRED_SPLITS);
       i++) {
    GermTerm first = suspect_literal(self, atoms->at[i]);
    if (enter_case(self, first))
      offer_wide_bounds(self);
    for (size_t j = 0; j < i; j++)
      offer_in_case(self,
                    GERM_APPLY(self->context, AND, suspect_literal(self, atoms->at[j]), first));
  }
}

Guess guess_against(Suspect *suspects, size_t count, const Reach *reach) {
  static void (*const tiers[])(Inquiry *) = {offer_plain, offer_implications, offer_wide,
                                             offer_disjunctions, offer_deep_implications};
  Guess best = {.cost = SIZE_MAX};
  for (size_t tier = 0; tier < G_N_ELEMENTS(tiers) && best.fact == GERM_NO_TERM; tier++) {
    for (size_t i = 0; i < count; i++) {
      Place *place = suspects[i].place;

      tiers[tier](&(Inquiry){place->vocabulary.context, reach, &suspects[i], place, NULL, &best});
    }
  }
  return best;
}
