#include "witness.h"

/* A witness that a solver got wrong may never end. */
enum { REPLAY_FUEL = 1 << 26 };

GermWitness *germ_witness_new(const GermProgram *program) {
  GermWitness *self = g_new(GermWitness, 1);
  self->program = program;
  self->input_count = program->inputs->len;
  self->values = g_array_new(FALSE, TRUE, sizeof(GermTerm));
  g_array_set_size(self->values, self->input_count);
  return self;
}

GermWitness *germ_witness_copy(const GermWitness *self) {
  GermWitness *copy = germ_witness_new(self->program);
  g_array_set_size(copy->values, 0);
  g_array_append_vals(copy->values, self->values->data, self->values->len);
  return copy;
}

void germ_witness_free(GermWitness *self) {
  if (self != NULL)
    g_array_unref(self->values);
  g_free(self);
}

void germ_witness_set_input(GermWitness *self, const GermVariable *input, GermTerm value) {
  if (input->flags & GERM_VARIABLE_INPUT)
    g_array_index(self->values, GermTerm, variable_of(input)->input_number) = value;
}

void germ_witness_add_choice(GermWitness *self, GermTerm value) {
  term_list_add(self->values, value);
}

GermTerm germ_witness_input(const GermWitness *self, const GermVariable *input) {
  bool is_input = input->flags & GERM_VARIABLE_INPUT;
  GermTerm value = is_input ? term_at(self->values, variable_of(input)->input_number) : 0;
  return value != GERM_NO_TERM ? value : germ_type_zero(self->program->context, input->type);
}

GermTerm germ_witness_choice(const GermWitness *self, size_t index) {
  size_t count = self->values->len - self->input_count;
  return index < count ? term_at(self->values, self->input_count + index) : GERM_NO_TERM;
}

typedef struct Reader {
  const GermWitness *witness;
  size_t next_choice;
} Reader;

static GermTerm read_value(void *user, const GermVariable *variable, const GermStatement *choice) {
  Reader *reader = user;
  return choice == NULL ? germ_witness_input(reader->witness, variable)
                        : germ_witness_choice(reader->witness, reader->next_choice++);
}

GermOutcome germ_witness_execute(const GermWitness *self, GermRun *run) {
  Reader reader = {self, 0};
  germ_run_set_chooser(run, read_value, &reader);
  GermOutcome outcome = germ_run_execute(run);
  germ_run_set_chooser(run, NULL, NULL);
  return outcome;
}

static bool watch(void *user, const GermEvent *event) {
  Replayer *self = user;
  self->so_far.choices += event->kind == GERM_EVENT_CHOOSE;
  self->so_far.broken_preferences += event->kind == GERM_EVENT_PREFER && event->value == GERM_FALSE;
  if (event->check != self->check || event->value != GERM_FALSE)
    return true;
  self->so_far.failure = event->telling == GERM_TRUE ? GERM_TELLING_FAILURE : GERM_PLAIN_FAILURE;
  self->so_far.fuel = germ_run_fuel_used(self->run);
  if (self->so_far.failure > self->best.failure)
    self->best = self->so_far;
  return self->best.failure != GERM_TELLING_FAILURE;
}

void replayer_init(Replayer *self, const GermProgram *program, const GermCheck *check) {
  *self = (Replayer){.run = germ_run_new(program, GERM_RUN_CONCRETE), .check = check};
  germ_run_set_fuel(self->run, REPLAY_FUEL);
  germ_run_listen(self->run, GERM_EVENT_CHOOSE | GERM_EVENT_PREFER | GERM_EVENT_CHECK, watch, self);
}

Trial replayer_try(Replayer *self, const GermWitness *witness) {
  self->so_far = self->best = (Trial){GERM_NO_FAILURE, 0, 0, 0};
  germ_witness_execute(witness, self->run);
  return self->best;
}

GermFailure germ_witness_replay(const GermWitness *self, const GermCheck *check) {
  Replayer replayer;
  replayer_init(&replayer, self->program, check);
  GermFailure failure = replayer_try(&replayer, self).failure;
  germ_run_free(replayer.run);
  return failure;
}
