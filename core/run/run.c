/* A run's settings, its start and its listeners. */
#include "run.h"

#include "access.h"

enum { DEFAULT_NUMBER_LIMIT = 1 << 24 };

GermRun *germ_run_new(const GermProgram *program, GermRunMode mode) {
  if (program == NULL || !program->finished || mode > GERM_RUN_CUT)
    return NULL;
  GermRun *self = g_new0(GermRun, 1);
  self->state = (GermState){.program = program, .concrete = mode == GERM_RUN_CONCRETE};
  self->context = self->facts.context = program->context;
  self->code = code_of(program);
  self->mode = mode;
  self->fuel = UINT64_MAX;
  self->number_limit = DEFAULT_NUMBER_LIMIT;
  self->listeners = g_array_new(FALSE, FALSE, sizeof(Listener));
  self->scopes = g_array_new(FALSE, FALSE, sizeof(Scope));
  self->loop_counts = g_array_sized_new(FALSE, FALSE, sizeof(LoopCount), 1);
  self->parked = paths_new();
  self->thrown = term_list_new();
  self->carried = term_list_new();
  self->depth = g_new0(uint32_t, program->builders->len);
  return self;
}

static void clear_execution(GermRun *self) {
  paths_clear(self);
  scopes_clear(self);
  facts_forget(&self->facts);
  g_clear_pointer(&self->state.memory, germ_memory_free);
  g_clear_pointer(&self->state.entry, germ_memory_free);
}

void germ_run_free(GermRun *self) {
  if (self == NULL)
    return;
  clear_execution(self);
  GArray *lists[] = {self->listeners, self->scopes, self->loop_counts,
                     self->parked,    self->thrown, self->carried};
  for (size_t i = 0; i < G_N_ELEMENTS(lists); i++)
    g_array_unref(lists[i]);
  table_clear(&self->places);
  table_clear(&self->symbols);
  g_free(self->depth);
  g_free(self);
}

void germ_run_listen(GermRun *self, GermEventKind kinds, GermListener listener, void *user) {
  Listener added = {kinds, listener, user};
  g_array_append_val(self->listeners, added);
}

void germ_run_set_chooser(GermRun *self, GermChooser chooser, void *user) {
  self->chooser = chooser;
  self->chooser_user = user;
}

void germ_run_set_fuel(GermRun *self, uint64_t fuel) {
  self->fuel = fuel;
}

void germ_run_set_number_limit(GermRun *self, uint32_t bits) {
  self->number_limit = bits;
}

void germ_run_set_bounds(GermRun *self, uint64_t iterations, uint64_t transactions,
                         uint64_t callbacks) {
  self->iteration_bound = iterations;
  self->transaction_bound = transactions;
  self->callback_bound = callbacks;
}

void run_stop(GermRun *self, GermOutcome outcome) {
  if (self->outcome != OUTCOME_PENDING)
    return;
  self->outcome = outcome;
  self->wanted = 0;
  if (self->current != NULL && outcome != GERM_OUTCOME_THROW)
    self->last_span = self->current->span;
}

void run_refuse(GermRun *self, const char *refusal) {
  self->refusal = refusal;
  run_stop(self, GERM_OUTCOME_REFUSED);
  g_autofree char *message = placed_refusal(self->context, self->last_span, refusal);
  germ_context_fail(self->context, GERM_ERR_INPUT, "%s", message);
}

void run_poll(GermRun *self) {
  self->ticks = 0;
  if (germ_context_exhausted(self->context) != NULL)
    run_stop(self, GERM_OUTCOME_EXHAUSTED);
}

void run_tell(GermRun *self, GermEvent event) {
  const Instruction *call = self->activation.call;
  event.span = self->current->span;
  event.statement = self->current->statement;
  if (event.statement == NULL && call != NULL)
    event.statement = call->statement;
  if (event.guard == GERM_NO_TERM)
    event.guard = self->guard;
  event.state = &self->state;
  for (size_t i = 0; self->wanted != 0 && i < self->listeners->len; i++) {
    Listener listener = g_array_index(self->listeners, Listener, i);
    if ((listener.kinds & event.kind) && !listener.call(listener.user, &event))
      run_stop(self, GERM_OUTCOME_STOPPED);
  }
}

static bool is_value_of(const GermRun *self, const GermVariable *variable, GermTerm value) {
  return germ_term_is_constant(self->context, value) &&
         germ_type_admits(self->context, variable->type, value);
}

GermTerm run_choose(GermRun *self, const GermVariable *variable, const GermStatement *choice) {
  GermTerm value =
      self->chooser != NULL ? self->chooser(self->chooser_user, variable, choice) : GERM_NO_TERM;
  if (value != GERM_NO_TERM && is_value_of(self, variable, value))
    return value;
  if (value != GERM_NO_TERM)
    run_stop(self, GERM_OUTCOME_BLOCKED);
  return self->state.concrete ? germ_type_zero(self->context, variable->type) : variable->initial;
}

static void start(GermRun *self, const GermProcedure *procedure) {
  const GermProgram *program = self->state.program;
  clear_execution(self);
  self->outcome = OUTCOME_PENDING;
  self->guard = GERM_TRUE;
  self->current = NULL;
  self->wanted = 0;
  for (size_t i = 0; i < self->listeners->len; i++)
    self->wanted |= g_array_index(self->listeners, Listener, i).kinds;
  self->state.memory = state_blank_memory(program);
  for (uint32_t i = 0; i < program->variables->len; i++) {
    const GermVariable *variable = g_ptr_array_index(program->variables, i);
    bool input = variable->flags & GERM_VARIABLE_INPUT;
    if (variable->owner == NULL)
      state_write(&self->state, variable,
                  input ? run_choose(self, variable, NULL) : variable->initial);
  }
  scope_begin_root(self, procedure);
}

GermOutcome germ_run_execute(GermRun *self) {
  const GermProgram *program = self->state.program;
  self->fuel_used = 0;
  self->failed_check = NULL;
  self->refusal = NULL;
  self->last_span = GERM_NO_SPAN;
  start(self, germ_program_procedure(program, 0));
  run_poll(self);
  run_instructions(self);
  for (uint32_t i = 1; self->mode == GERM_RUN_CUT && i < program->builders->len; i++) {
    const GermProcedure *procedure = germ_program_procedure(program, i);
    if (procedure->recursive && self->outcome == GERM_OUTCOME_OK) {
      start(self, procedure);
      cut_generalise_entry(self);
      run_instructions(self);
    }
  }
  return self->outcome;
}

const GermState *germ_run_state(const GermRun *self) {
  return self->state.memory != NULL ? &self->state : NULL;
}

const GermCheck *germ_run_failed_check(const GermRun *self) {
  return self->failed_check;
}

const char *germ_run_refusal(const GermRun *self) {
  return self->refusal;
}

GermSpan germ_run_last_span(const GermRun *self) {
  return self->last_span;
}

uint64_t germ_run_fuel_used(const GermRun *self) {
  return self->fuel_used;
}

bool germ_run_overwrite(GermRun *self, const GermVariable *variable, GermTerm constant) {
  if (!self->state.concrete || self->state.memory == NULL ||
      germ_state_value(&self->state, variable) == GERM_NO_TERM ||
      !is_value_of(self, variable, constant))
    return false;
  state_write(&self->state, variable, constant);
  return true;
}
