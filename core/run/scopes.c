/* Calls and tries. The end of a scope is performed even if no path lives to reach it. */
#include "evaluate.h"
#include "guard.h"
#include "term/simplify.h"

#include <string.h>

enum {
  MAX_SCOPES = 500000,
  MAX_STACK_BLOCKS = 1 << 22,
  FEW_ARGUMENTS = 8,
};

static void push_scope(GermRun *self, Scope scope) {
  scope.first_parked = self->parked->len;
  g_array_append_val(self->scopes, scope);
  self->next_join = NULL;
}

static Scope pop_scope(GermRun *self) {
  Scope scope = *run_scope(self);
  g_array_set_size(self->scopes, self->scopes->len - 1);
  if (self->scopes->len > 0)
    paths_find_next_join(self);
  return scope;
}

void scopes_clear(GermRun *self) {
  for (size_t i = 0; i < self->scopes->len; i++)
    germ_memory_free(g_array_index(self->scopes, Scope, i).memory);
  g_array_set_size(self->scopes, 0);
  g_array_set_size(self->thrown, 0);
  g_array_set_size(self->carried, 0);
  memset(self->depth, 0, self->state.program->builders->len * sizeof *self->depth);
}

static const Routine *routine_of(const GermRun *self, const GermProcedure *procedure) {
  return &self->code->routines[procedure->index];
}

static void activate(GermRun *self, Activation activation, const GermProcedure *procedure,
                     uint32_t frame) {
  uint32_t loop_count = activation.first_loop + routine_of(self, procedure)->loop_count;
  if (loop_count > self->loop_counts->len)
    g_array_set_size(self->loop_counts, loop_count);
  self->loops = &g_array_index(self->loop_counts, LoopCount, activation.first_loop);
  self->activation = activation;
  self->state.procedure = procedure;
  self->state.frame = frame;
}

/* `arguments` is NULL at the root. */
static void fill_frame(GermRun *self, const GermTerm *arguments) {
  const GermProcedure *procedure = self->state.procedure;
  for (uint32_t i = 0; i < procedure->local_count; i++) {
    bool passed = arguments != NULL && i < procedure->parameter_count;
    state_write(&self->state, procedure->locals[i],
                passed ? arguments[i] : procedure->locals[i]->initial);
  }
  /* Keeping the entry makes the next write copy its part of the memory. */
  bool asked = self->code->uses_old || self->listeners->len > 0 || !self->state.concrete;
  self->state.entry = asked || arguments == NULL ? germ_memory_fork(self->state.memory) : NULL;
  self->depth[procedure->index]++;
  self->next = routine_of(self, procedure)->first;
}

void scope_begin_root(GermRun *self, const GermProcedure *procedure) {
  activate(self, (Activation){.place = procedure->index + 1}, procedure,
           self->state.program->global_count);
  fill_frame(self, NULL);
  self->current = self->next;
  scope_try(self, routine_of(self, procedure)->leave);
}

static void enter_callee(GermRun *self, const Instruction *call, const GermTerm *arguments) {
  const GermProcedure *callee = call->statement->callee;
  GermState caller = self->state;
  Activation activation = self->activation;
  push_scope(self, (Scope){.end = routine_of(self, callee)->leave,
                           .caller = activation,
                           .procedure = caller.procedure,
                           .frame = caller.frame,
                           .memory = caller.entry});
  activation.call = call;
  activation.first_loop += routine_of(self, caller.procedure)->loop_count;
  activation.transaction_loops += call->loop != NULL ? call->loop->transaction_loops : 0;
  activation.place = caller.concrete ? 0 : run_place(self);
  activate(self, activation, callee, caller.frame + caller.procedure->local_count);
  fill_frame(self, arguments);
  TELL(self, CALL, .value = GERM_NO_TERM);
}

void scope_call(GermRun *self, const Instruction *call) {
  const GermProcedure *callee = call->statement->callee;
  if (self->mode == GERM_RUN_BOUNDED && self->depth[callee->index] > self->iteration_bound) {
    TELL(self, BOUND, .cut = callee->entry);
    path_narrow(self, GERM_FALSE);
    return;
  }
  run_spend_fuel(self);
  if (self->scopes->len > MAX_SCOPES || self->state.frame > MAX_STACK_BLOCKS)
    run_stop(self, GERM_OUTCOME_OUT_OF_FUEL);
  GermTerm few[FEW_ARGUMENTS] = {0};
  uint32_t count = callee->parameter_count;
  GermTerm *arguments = count <= FEW_ARGUMENTS ? few : g_new0(GermTerm, count);
  for (uint32_t i = 0; i < count; i++)
    arguments[i] = evaluate(self, &call->extras[i]);
  if (self->outcome == OUTCOME_PENDING)
    enter_callee(self, call, arguments);
  if (arguments != few)
    g_free(arguments);
}

void scope_try(GermRun *self, const Instruction *end) {
  push_scope(self, (Scope){.end = end,
                           .memory = germ_memory_fork(self->state.memory),
                           .first_thrown = self->thrown->len,
                           .guard = self->guard,
                           .losses = self->losses});
}

void scope_throw(GermRun *self, GermTerm condition) {
  self->last_span = self->current->span;
  GermTerm throwing = guard_extend(self->context, self->guard, condition);
  if (throwing != GERM_FALSE) {
    term_list_add(self->thrown, throwing);
    lasting_carry(self);
  }
  self->guard = guard_extend(self->context, self->guard, make_not(self->context, condition));
  if (self->guard == GERM_FALSE)
    path_end(self);
}

/* Ends a try's scope and merges in the paths that threw. */
static void catch_thrown(GermRun *self) {
  Scope scope = pop_scope(self);
  GermState restored = self->state;
  restored.memory = scope.memory;
  GermTerm threw = GERM_FALSE;
  while (self->thrown->len > scope.first_thrown) {
    GermTerm earlier = term_list_pop(self->thrown);
    GermTerm later = GERM_FALSE; /* Tells the throws so far from this one. */
    threw = threw == GERM_FALSE ? earlier : guard_join(self->context, threw, earlier, &later);
    lasting_deliver(self, &restored, later);
  }
  if (threw == GERM_FALSE) {
    germ_memory_free(scope.memory);
    return;
  }
  state_write(&restored, germ_program_thrown(restored.program), GERM_TRUE);
  path_absorb(self, restored.memory, threw);
  if (self->losses == scope.losses) /* All runs that went in came out. */
    self->guard = scope.guard;
}

void scope_end_try(GermRun *self) {
  const GermVariable *thrown = germ_program_thrown(self->state.program);
  state_write(&self->state, thrown, GERM_FALSE);
  catch_thrown(self);
  if (self->guard == GERM_FALSE)
    path_end(self);
  else
    TELL(self, WRITE, .variable = thrown, .value = germ_state_value(&self->state, thrown));
}

static void finish_root(GermRun *self) {
  catch_thrown(self);
  bool threw =
      germ_state_value(&self->state, germ_program_thrown(self->state.program)) == GERM_TRUE;
  if (self->guard != GERM_FALSE && self->state.procedure->index == 0)
    TELL(self, END, .value = GERM_NO_TERM);
  run_stop(self, threw && self->state.concrete ? GERM_OUTCOME_THROW : GERM_OUTCOME_OK);
}

static void return_to_caller(GermRun *self) {
  self->depth[self->state.procedure->index]--;
  Scope scope = pop_scope(self);
  germ_memory_free(self->state.entry);
  self->state.entry = scope.memory;
  self->current = self->activation.call;
  self->next = self->current + 1;
  activate(self, scope.caller, scope.procedure, scope.frame);
}

void scope_leave(GermRun *self) {
  const GermProcedure *callee = self->state.procedure;
  if (self->activation.call == NULL) {
    finish_root(self);
    return;
  }
  if (self->guard == GERM_FALSE) {
    return_to_caller(self);
    path_end(self);
    return;
  }
  const GermVariable *receiver = self->activation.call->statement->variable;
  GermTerm result = callee->result ? germ_state_value(&self->state, callee->result) : GERM_NO_TERM;
  TELL(self, RETURN, .value = result);
  for (uint32_t i = 0; i < callee->local_count; i++)
    germ_memory_release(self->state.memory, (GermLabel){self->state.frame + i});
  return_to_caller(self);
  if (receiver != NULL) {
    state_write(&self->state, receiver, result);
    TELL(self, WRITE, .variable = receiver, .value = result);
  }
}
