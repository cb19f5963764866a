#include "trace.h"

static void resumption_free(void *data) {
  Resumption *self = data;
  germ_state_free(self->state);
  g_free(self);
}

static void obligation_free(void *data) {
  Obligation *self = data;
  germ_state_free(self->state);
  g_clear_pointer(&self->premises, g_ptr_array_unref);
  g_free(self);
}

static bool record(void *user, const GermEvent *event) {
  Trace *self = user;
  if (event->kind == GERM_EVENT_CHOOSE) {
    terms_add(&self->choices, event->value);
    terms_add(&self->choice_guards, event->guard);
  } else if (event->kind == GERM_EVENT_RESUME) {
    Resumption resumption = {event->cut, germ_state_copy(event->state), event->guard, event->value,
                             self->obligations->len};
    self->has_transactions |= (event->cut->flags & GERM_LOOP_TRANSACTIONS) != 0;
    g_ptr_array_add(self->resumptions, g_memdup2(&resumption, sizeof resumption));
  } else {
    bool arrives = event->kind == GERM_EVENT_ARRIVE;
    Obligation obligation = {.guard = event->guard,
                             .check = arrives ? NULL : event->check,
                             .value = event->value,
                             .cut = event->cut,
                             .state = arrives ? germ_state_copy(event->state) : NULL,
                             .on_entry = event->iteration == 0};
    Obligation *kept = g_memdup2(&obligation, sizeof obligation);
    g_ptr_array_add(self->obligations, kept);
    g_ptr_array_add(arrives ? self->arrivals->pdata[event->cut->index]
                            : self->tests->pdata[event->check->index],
                    kept);
  }
  return true;
}

static GPtrArray *empty_lists(uint32_t count) {
  GPtrArray *lists = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
  while (lists->len < count)
    g_ptr_array_add(lists, g_ptr_array_new());
  return lists;
}

Trace *trace_new(const GermProgram *program) {
  Trace *self = g_new0(Trace, 1);
  self->program = program;
  self->context = germ_program_context(program);
  self->resumptions = g_ptr_array_new_with_free_func(resumption_free);
  self->obligations = g_ptr_array_new_with_free_func(obligation_free);
  self->arrivals = empty_lists(germ_program_cut_count(program));
  self->tests = empty_lists(germ_program_check_count(program));
  GermRun *run = germ_run_new(program, GERM_RUN_CUT);
  germ_run_listen(run, GERM_EVENT_CHOOSE | GERM_EVENT_RESUME | GERM_EVENT_ARRIVE | GERM_EVENT_CHECK,
                  record, self);
  if (germ_run_execute(run) != GERM_OUTCOME_OK)
    g_clear_pointer(&self, trace_free);
  germ_run_free(run);
  return self;
}

void trace_free(Trace *self) {
  if (self == NULL)
    return;
  g_ptr_array_unref(self->resumptions);
  g_ptr_array_unref(self->obligations);
  g_ptr_array_unref(self->arrivals);
  g_ptr_array_unref(self->tests);
  terms_clear(&self->choices);
  terms_clear(&self->choice_guards);
  g_free(self);
}

const GPtrArray *trace_arrivals(const Trace *self, const GermCut *cut) {
  return self->arrivals->pdata[cut->index];
}

const GPtrArray *trace_tests(const Trace *self, const GermCheck *check) {
  return self->tests->pdata[check->index];
}

const GPtrArray *trace_premises(const Trace *self, Obligation *obligation) {
  if (obligation->premises != NULL)
    return obligation->premises;
  Terms symbols = {0};
  terms_collect(&symbols, self->context, GERM_OP_SYMBOL, &obligation->guard, 1);
  obligation->premises = g_ptr_array_new();
  for (guint i = 0; i < self->resumptions->len; i++) {
    Resumption *resumption = self->resumptions->pdata[i];
    if (terms_has(&symbols, resumption->holds))
      g_ptr_array_add(obligation->premises, resumption);
  }
  terms_clear(&symbols);
  return obligation->premises;
}

GermTerm obligation_goal(const Obligation *self, GermTerm assertion) {
  return self->check != NULL ? self->value : germ_state_evaluate(self->state, assertion);
}

GermTerm trace_counterexample(const Trace *self, Obligation *obligation, const GermTerm *assertions,
                              GermTerm goal) {
  GermContext *context = self->context;
  GermTerm all = GERM_APPLY(context, AND, obligation->guard, GERM_APPLY(context, NOT, goal));
  if (all == GERM_FALSE)
    return all;
  const GPtrArray *premises = trace_premises(self, obligation);
  for (guint i = 0; i < premises->len; i++) {
    const Resumption *premise = premises->pdata[i];
    GermTerm assumed = germ_state_evaluate(premise->state, assertions[premise->cut->index]);
    all = GERM_APPLY(context, AND, all, GERM_APPLY(context, IMPLIES, premise->holds, assumed));
  }
  return all;
}
