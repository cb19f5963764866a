#include "vocabulary.h"

enum {
  MAX_LEAVES = 96,
  MAX_QUANTITIES = 24,
  MAX_ATOMS = 128,
  MAX_CONDITIONS = 256,
  MAX_CONSTANTS = 256,
};

/* How a variable, or its starting value, stands where the cut is resumed. */
typedef enum Role {
  ROLE_NONE,
  ROLE_CONSTANT,  /* Conditions may name it, but there is nothing to find out about it. */
  ROLE_PARAMETER, /* Unknown, but not changed at this cut. */
  ROLE_CHANGED,
  ROLE_START,
  ROLE_NAMELESS,
  ROLE_COUNT,
} Role;

typedef struct Casting {
  Vocabulary *vocabulary;
  Relevance *relevance;
  GPtrArray *resumptions;
  GermTerms changes;
  GermTerms values; /* That visible variables have where the cut is resumed. */
  GermTerms cast[ROLE_COUNT];
} Casting;

static bool is_changed(Casting *self, const GermVariable *variable) {
  return self->vocabulary->cut->kind == GERM_CUT_ENTRY ||
         germ_terms_has(&self->changes, variable->symbol);
}

static Role role_of_variable(Casting *self, const GermResumption *resumption,
                             const GermVariable *variable) {
  const GermTrace *trace = self->vocabulary->trace;
  GermTerm value = germ_state_value(resumption->state, variable);
  bool visible = germ_cut_sees(trace->program, resumption->cut, variable);
  bool lasting = variable->owner == NULL && (variable->flags & GERM_VARIABLE_HIDDEN);
  bool changed = is_changed(self, variable);
  if (value == GERM_NO_TERM || !(visible || lasting || changed || resumption->cut->flags != 0))
    return ROLE_NONE;
  if (germ_term_is_constant(trace->context, value))
    return visible ? ROLE_CONSTANT : ROLE_NONE;
  if (!depends_on(trace->context, value, &self->relevance->symbols))
    return ROLE_NONE;
  if (!visible)
    return ROLE_NAMELESS;
  germ_terms_add_new(&self->values, value);
  return changed ? ROLE_CHANGED : ROLE_PARAMETER;
}

static bool start_matters(Casting *self, const GermResumption *resumption, GermTerm old) {
  GermContext *context = self->vocabulary->context;
  GermTerm value = germ_state_evaluate(resumption->state, old);
  return value != GERM_NO_TERM && !germ_terms_has(&self->values, value) &&
         depends_on(context, value, &self->relevance->data);
}

static void cast_variable(Casting *self, const GermVariable *variable) {
  Role role = ROLE_NONE;
  for (guint i = 0; i < self->resumptions->len; i++) {
    Role here = role_of_variable(self, self->resumptions->pdata[i], variable);
    role = MAX(role, here);
  }
  germ_terms_add(&self->cast[role], variable->symbol);
  if (role > ROLE_CONSTANT && is_changed(self, variable))
    germ_terms_add(&self->vocabulary->changed, variable->symbol);
}

static void cast_start(Casting *self, const GermVariable *variable) {
  const GermCut *cut = self->vocabulary->cut;
  bool has_start = variable->owner == NULL || (variable->owner == cut->procedure &&
                                               (variable->flags & GERM_VARIABLE_PARAMETER));
  if (!has_start || cut->kind == GERM_CUT_ENTRY || (cut->flags & GERM_LOOP_TRANSACTIONS))
    return;
  GermTerm old = GERM_APPLY(self->vocabulary->context, OLD, variable->symbol);
  for (guint i = 0; i < self->resumptions->len; i++) {
    if (start_matters(self, self->resumptions->pdata[i], old))
      germ_terms_add_new(&self->cast[ROLE_START], old);
  }
}

/* Equalities express later quantities by earlier ones, so the order is that of the roles. */
static void take_cast(Vocabulary *self, Casting *casting) {
  for (Role role = ROLE_CONSTANT; role < ROLE_COUNT; role++) {
    const GermTerms *cast = &casting->cast[role];
    for (size_t i = 0; i < MIN(cast->count, MAX_LEAVES / 3); i++) {
      germ_terms_add(&self->leaves, cast->at[i]);
      if (role >= ROLE_START)
        germ_terms_add(&self->remote, cast->at[i]);
      if (role != ROLE_CONSTANT)
        vocabulary_add_quantity(self, cast->at[i]);
      if (role != ROLE_CONSTANT && germ_term_sort(self->context, cast->at[i]) == GERM_SORT_BOOL)
        germ_terms_add(&self->atoms, cast->at[i]);
    }
  }
}

void vocabulary_init(Vocabulary *self, const GermTrace *trace, Relevance *relevance,
                     const GermCut *cut) {
  *self = (Vocabulary){
      .trace = trace, .context = trace->context, .cut = cut, .nonlinear = relevance->nonlinear};
  Casting casting = {.vocabulary = self, .relevance = relevance, .resumptions = g_ptr_array_new()};
  for (size_t i = 0; trace->resumptions[i] != NULL; i++) {
    const GermResumption *resumption = trace->resumptions[i];
    if (resumption->cut == cut)
      g_ptr_array_add(casting.resumptions, (gpointer)resumption);
  }
  for (const GermVariable *const *at = germ_cut_changes(trace->program, cut); at && *at; at++)
    germ_terms_add(&casting.changes, (*at)->symbol);
  uint32_t count = casting.resumptions->len > 0 ? germ_program_variable_count(trace->program) : 0;
  for (uint32_t i = 0; i < count; i++)
    cast_variable(&casting, germ_program_variable(trace->program, i));
  for (uint32_t i = 0; i < count; i++)
    cast_start(&casting, germ_program_variable(trace->program, i));
  take_cast(self, &casting);

  for (Role role = 0; role < ROLE_COUNT; role++)
    germ_terms_clear(&casting.cast[role]);
  germ_terms_clear(&casting.changes);
  germ_terms_clear(&casting.values);
  g_ptr_array_unref(casting.resumptions);
}

void vocabulary_clear(Vocabulary *self) {
  GermTerms *all[] = {&self->leaves,   &self->changed,    &self->remote, &self->quantities,
                      &self->atoms,    &self->conditions, &self->forms,  &self->constants,
                      &self->accesses, &self->staples};
  for (size_t i = 0; i < G_N_ELEMENTS(all); i++)
    germ_terms_clear(all[i]);
}

static bool is_over_leaves(Vocabulary *self, GermTerm term, GermTerm key) {
  GermOp op = germ_term_op(self->context, term);
  if (op == GERM_OP_SYMBOL || op == GERM_OP_OLD)
    return term == key || germ_terms_has(&self->leaves, term);
  if (op == GERM_OP_FORALL || op == GERM_OP_TABULATE)
    key = germ_term_operand(self->context, term, 0);
  for (size_t i = germ_term_arity(self->context, term); i-- > 0;) {
    if (!is_over_leaves(self, germ_term_operand(self->context, term, i), key))
      return false;
  }
  return true;
}

bool vocabulary_admits(Vocabulary *self, GermTerm term) {
  return term != GERM_NO_TERM &&
         term_size(self->context, term, MAX_PHRASE_SIZE) < MAX_PHRASE_SIZE &&
         is_over_leaves(self, term, GERM_NO_TERM);
}

void vocabulary_add_quantity(Vocabulary *self, GermTerm term) {
  if (self->quantities.count < MAX_QUANTITIES && vocabulary_admits(self, term) &&
      germ_term_sort(self->context, term) == GERM_SORT_INT && !term_is_number(self->context, term))
    germ_terms_add_new(&self->quantities, term);
}

void vocabulary_add_constant(Vocabulary *self, GermTerm number) {
  for (int offset = -1; offset <= 1 && self->constants.count < MAX_CONSTANTS; offset++) {
    GermTerm near = term_plus(self->context, number, offset);
    germ_terms_add_new(&self->constants, near);
    germ_terms_add_new(&self->constants, GERM_APPLY(self->context, NEG, near));
  }
}

static void add_atom(Vocabulary *self, GermTerm atom) {
  if (germ_term_op(self->context, atom) == GERM_OP_NOT)
    atom = germ_term_operand(self->context, atom, 0);
  if (self->atoms.count < MAX_ATOMS && !germ_term_is_constant(self->context, atom))
    germ_terms_add_new(&self->atoms, atom);
}

static void add_condition(Vocabulary *self, GermTerm condition) {
  if (self->conditions.count < MAX_CONDITIONS && !germ_term_is_constant(self->context, condition))
    germ_terms_add_new(&self->conditions, condition);
}

/* A loop that runs while `i < n` keeps `i <= n`, and `x != 0` is often one of `x > 0` and `x < 0`.
 */
static void add_comparison(Vocabulary *self, GermTerm comparison) {
  GermContext *context = self->context;
  GermTerm sum = germ_term_operand(context, comparison, 0);
  GermTerm limit = germ_term_operand(context, comparison, 1);
  add_atom(self, comparison);
  if (self->forms.count < MAX_ATOMS)
    germ_terms_add_new(&self->forms, sum);
  if (germ_term_op(context, comparison) == GERM_OP_LE) {
    add_condition(self, GERM_APPLY(context, LE, sum, term_plus(context, limit, 1)));
    add_condition(self, GERM_APPLY(context, GE, sum, limit));
  } else if (!op_is_division(germ_term_op(context, sum))) {
    add_atom(self, GERM_APPLY(context, LE, sum, limit));
    add_atom(self, GERM_APPLY(context, LT, sum, limit));
  }
}

static void add_part(void *user, GermTerm term) {
  Vocabulary *self = user;
  GermContext *context = self->context;
  GermOp op = germ_term_op(context, term);
  if (op == GERM_OP_INT)
    vocabulary_add_constant(self, term);
  if (germ_term_arity(context, term) == 0 || !vocabulary_admits(self, term))
    return;

  if (germ_term_is_comparison(context, term))
    add_comparison(self, term);
  if (op == GERM_OP_SELECT || op == GERM_OP_SUM)
    vocabulary_add_quantity(self, term);
  if (op == GERM_OP_SELECT)
    germ_terms_add_new(&self->accesses, term);
}

void vocabulary_add(Vocabulary *self, GermTerm condition) {
  if (condition == GERM_NO_TERM)
    return;
  germ_walk(self->context, &condition, 1, add_part, self);
  if (germ_term_sort(self->context, condition) != GERM_SORT_BOOL)
    return;
  GermTerms conjuncts = {0};
  germ_terms_add_conjuncts(&conjuncts, self->context, condition);
  for (size_t i = 0; i < conjuncts.count; i++) {
    if (vocabulary_admits(self, conjuncts.at[i]))
      add_condition(self, conjuncts.at[i]);
  }
  germ_terms_clear(&conjuncts);
}

static GermTerm unwrap(void *context, GermTerm term, const GermTerm *operands) {
  return germ_term_op(context, term) == GERM_OP_WRAP ? operands[0]
                                                     : germ_reapply(context, term, operands);
}

void vocabulary_add_unwrapped(Vocabulary *self, GermTerm condition) {
  vocabulary_add(self, germ_fold(self->context, condition, unwrap, self->context));
}
