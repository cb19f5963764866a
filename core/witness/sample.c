#include "repair.h"
#include "run/state.h"
#include "term/simplify.h"
#include "witness.h"

#include <germ/sample.h>

enum { PROLOGUE_FUEL = 64, PERCENT = 100 };

/* A choice made ahead of the first loop. */
typedef struct EarlyChoice {
  GermTerm guard, symbol;
} EarlyChoice;

struct GermSampler {
  const GermProgram *program;
  Dice dice;
  GArray *early_choices, *early_assumptions;
  bool *steers_loop; /* By statement: a choice that a loop's condition reads. */
  uint64_t mood;     /* Fixes, for one execution, which way each choice leans. */
  uint64_t executions;
  const GermRun *run;
  const GermWitness *given;
  GermWitness *drawn;
};

static bool constrains(const GermStatement *statement) {
  return statement != NULL && (statement->kind == GERM_ASSUME || statement->kind == GERM_PREFER);
}

typedef struct Prologue {
  GermSampler *sampler;
  GArray *wishes;
} Prologue;

static bool record_prologue(void *user, const GermEvent *event) {
  const Prologue *prologue = user;
  GermSampler *self = prologue->sampler;
  if (event->kind == GERM_EVENT_CHOOSE)
    g_array_append_val(self->early_choices, ((EarlyChoice){event->guard, event->value}));
  else if (event->kind != GERM_EVENT_ARRIVE && event->value != GERM_TRUE)
    term_list_add(event->kind == GERM_EVENT_ASSUME ? self->early_assumptions : prologue->wishes,
                  make_implies(self->program->context, event->guard, event->value));
  return event->kind != GERM_EVENT_ARRIVE;
}

static void study_prologue(GermSampler *self) {
  g_autoptr(GArray) wishes = term_list_new();
  Prologue prologue = {self, wishes};
  GermRun *run = germ_run_new(self->program, GERM_RUN_BOUNDED);
  germ_run_set_fuel(run, PROLOGUE_FUEL);
  germ_run_listen(run,
                  GERM_EVENT_CHOOSE | GERM_EVENT_ASSUME | GERM_EVENT_PREFER | GERM_EVENT_ARRIVE,
                  record_prologue, &prologue);
  germ_run_execute(run);
  germ_run_free(run);
  /* Last, since the repair goes in order and they may be impossible. */
  g_array_append_vals(self->early_assumptions, wishes->data, wishes->len);
}

GermSampler *germ_sampler_new(const GermProgram *program, uint64_t seed) {
  GermSampler *self = g_new0(GermSampler, 1);
  self->program = program;
  dice_init(&self->dice, program, seed);
  self->early_choices = g_array_new(FALSE, FALSE, sizeof(EarlyChoice));
  self->early_assumptions = term_list_new();
  self->steers_loop = g_new0(bool, program->statements->len);
  self->drawn = germ_witness_new(program);
  bool assumes = false;
  for (uint32_t i = 0; i < program->statements->len; i++) {
    const GermStatement *statement = germ_program_statement(program, i);
    assumes |= constrains(statement);
    for (const GermStatement *step = statement->prelude; step != NULL; step = step->next)
      self->steers_loop[step->index] = step->kind == GERM_CHOOSE;
  }
  if (assumes)
    study_prologue(self);
  return self;
}

void germ_sampler_free(GermSampler *self) {
  if (self == NULL)
    return;
  dice_clear(&self->dice);
  g_array_unref(self->early_choices);
  g_array_unref(self->early_assumptions);
  germ_witness_free(self->drawn);
  g_free(self->steers_loop);
  g_free(self);
}

/* Inputs and early choices that pass the early assumptions, with luck. */
static GermWitness *draw_start(GermSampler *self) {
  const GPtrArray *inputs = self->program->inputs;
  GermContext *context = self->program->context;
  const EarlyChoice *choices = (const EarlyChoice *)self->early_choices->data;
  size_t choice_count = self->early_assumptions->len > 0 ? self->early_choices->len : 0;
  TermTable values = {0};
  for (size_t i = 0; i < inputs->len; i++) {
    const GermVariable *input = g_ptr_array_index(inputs, i);
    table_set(&values, input->initial, dice_draw(&self->dice, input->type));
  }
  for (size_t i = 0; i < choice_count; i++)
    table_set(&values, choices[i].symbol,
              dice_draw(&self->dice, germ_symbol_type(context, choices[i].symbol)));
  repair(&self->dice, &values, (const GermTerm *)self->early_assumptions->data,
         self->early_assumptions->len);

  GermWitness *start = germ_witness_new(self->program);
  for (size_t i = 0; i < inputs->len; i++) {
    const GermVariable *input = g_ptr_array_index(inputs, i);
    germ_witness_set_input(start, input, table_get(&values, input->initial));
  }
  GermRewriter *evaluator = evaluator_under(context, &values);
  for (size_t i = 0; i < choice_count; i++)
    if (germ_rewrite(evaluator, choices[i].guard) == GERM_TRUE)
      germ_witness_add_choice(start, table_get(&values, choices[i].symbol));
  germ_rewriter_free(evaluator);
  table_clear(&values);
  return start;
}

/* Fair coins would never take one branch fifty times running, so each choice leans some way, and in
 * every third execution they all lean the same way. */
static bool draw_truth(GermSampler *self, const GermStatement *choice) {
  static const uint64_t leanings[] = {100, 0, 90, 10, 50, 50, 50, 50};
  if (self->steers_loop[choice->index])
    return dice_below(&self->dice, MAX(self->dice.scale + 1, 2)) != 0;
  bool unanimous = self->executions % 3 == 2;
  uint64_t whim =
      unanimous ? self->executions / 3 : hash_step(hash_step(self->mood, choice->index), 1);
  uint64_t leaning = whim % G_N_ELEMENTS(leanings);
  return dice_below(&self->dice, PERCENT) < leanings[leaning];
}

/* A value near this one, for which the assumptions and preferences right after the choice hold. */
static GermTerm suit_sequel(GermSampler *self, const GermStatement *choice, GermTerm value) {
  GermTerm symbol = choice->variable->symbol;
  GermState *state = germ_state_copy(germ_run_state(self->run));
  state_write(state, choice->variable, symbol);
  g_autoptr(GArray) conditions = term_list_new();
  for (const GermStatement *next = choice->next; constrains(next); next = next->next) {
    GermTerm condition = germ_state_evaluate(state, next->term);
    if (condition != GERM_NO_TERM && !is_constant(self->program->context, condition))
      term_list_add(conditions, condition);
  }
  germ_state_free(state);

  TermTable values = {0};
  table_set(&values, symbol, value);
  repair(&self->dice, &values, (const GermTerm *)conditions->data, conditions->len);
  value = table_get(&values, symbol);
  table_clear(&values);
  return value;
}

static GermTerm draw_choice(GermSampler *self, const GermStatement *choice) {
  GermType type = choice->variable->type;
  GermTerm value =
      type == GERM_TYPE_BOOL ? bool_term(draw_truth(self, choice)) : dice_draw(&self->dice, type);
  return constrains(choice->next) ? suit_sequel(self, choice, value) : value;
}

static GermTerm supply(void *user, const GermVariable *variable, const GermStatement *choice) {
  GermSampler *self = user;
  if (choice == NULL) {
    germ_witness_set_input(self->drawn, variable, germ_witness_input(self->given, variable));
    return germ_witness_input(self->given, variable);
  }
  GermTerm value =
      germ_witness_choice(self->given, self->drawn->values->len - self->drawn->input_count);
  if (value == GERM_NO_TERM)
    value = draw_choice(self, choice);
  germ_witness_add_choice(self->drawn, value);
  return value;
}

GermOutcome germ_sampler_execute(GermSampler *self, GermRun *run, uint64_t scale,
                                 const GermWitness *inputs) {
  self->dice.scale = scale;
  self->executions++;
  self->mood = dice_below(&self->dice, UINT64_MAX);
  /* A copy, since `inputs` may be the last execution's own witness. */
  GermWitness *start = inputs != NULL ? germ_witness_copy(inputs) : draw_start(self);
  self->given = start;
  self->run = run;
  g_array_set_size(self->drawn->values, self->drawn->input_count);
  germ_run_set_chooser(run, supply, self);
  GermOutcome outcome = germ_run_execute(run);
  germ_run_set_chooser(run, NULL, NULL);
  germ_witness_free(start);
  return outcome;
}

const GermWitness *germ_sampler_witness(const GermSampler *self) {
  return self->drawn;
}
