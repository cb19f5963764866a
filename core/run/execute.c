/* The interpreter's loop, and what each instruction does to the live path. */
#include "evaluate.h"

static GermTerm evaluate_condition(GermRun *self, const Expression *condition) {
  GermTerm value = evaluate(self, condition);
  if (value == GERM_TRUE || value == GERM_FALSE || value == GERM_NO_TERM)
    return value;
  return facts_apply(&self->facts, value);
}

static void assign(GermRun *self, const Instruction *at, GermTerm value) {
  const GermVariable *variable = at->statement->variable;
  if (variable->flags & GERM_VARIABLE_SPECIAL)
    state_write(&self->state, variable, value);
  else
    store_variable(&self->state, at, value);
  TELL(self, WRITE, .variable = variable, .value = value);
}

static GermTerm choose(GermRun *self, const Instruction *at) {
  const GermVariable *variable = at->statement->variable;
  GermTerm value = self->state.concrete ? run_choose(self, variable, at->statement)
                                        : run_unknown(self, variable);
  TELL(self, CHOOSE, .variable = variable, .value = value);
  return self->outcome == OUTCOME_PENDING ? value : GERM_NO_TERM;
}

static uint64_t iteration_at(const GermRun *self, const Instruction *at) {
  bool at_loop = at->cut != NULL && at->cut->kind == GERM_CUT_LOOP;
  return at_loop ? self->loops[at->loop->number].begun : 0;
}

/* Ends the runs in which `condition` is false. */
static void require(GermRun *self, GermTerm condition, GermOutcome otherwise) {
  if (!self->state.concrete)
    path_narrow(self, condition);
  else if (condition == GERM_FALSE)
    run_stop(self, otherwise);
}

static void check(GermRun *self, const Instruction *at, GermTerm value) {
  if ((self->wanted & GERM_EVENT_CHECK) && at->check->enabled) {
    bool asked = at->extras != NULL && value != GERM_TRUE;
    GermTerm telling = asked ? evaluate(self, at->extras) : GERM_TRUE;
    TELL(self, CHECK, .check = at->check, .value = value, .telling = telling, .cut = at->cut,
         .iteration = iteration_at(self, at));
  }
  if (value == GERM_TRUE || (at->check->flags & GERM_CHECK_CONTINUES))
    return;
  if (self->state.concrete && self->outcome == OUTCOME_PENDING)
    self->failed_check = at->check;
  require(self, value, GERM_OUTCOME_FAILED);
}

static void branch(GermRun *self, const Instruction *at, GermTerm condition) {
  TELL(self, BRANCH, .value = condition, .cut = at->cut, .iteration = iteration_at(self, at));
  if (condition == GERM_FALSE)
    path_jump(self, at->target);
  else if (condition != GERM_TRUE)
    path_split(self, condition, at->target);
}

static uint64_t bound_of(const GermRun *self, const Instruction *test) {
  if (!(test->cut->flags & GERM_LOOP_TRANSACTIONS))
    return self->iteration_bound;
  uint32_t outer = self->activation.transaction_loops + test->loop->transaction_loops - 1;
  if (outer == 0)
    return self->transaction_bound;
  return self->callback_bound - MIN(self->callback_bound, outer - 1);
}

static bool cut_off(GermRun *self, const Instruction *test, GermTerm condition) {
  LoopCount *count = &self->loops[test->loop->number];
  bool free_of_charge = condition == GERM_TRUE && (test->cut->flags & GERM_LOOP_HIDDEN);
  if (free_of_charge || count->charged++ < bound_of(self, test))
    return false;
  TELL(self, BOUND, .cut = test->cut, .iteration = count->begun);
  path_narrow(self, GERM_FALSE);
  return true;
}

static void test_loop(GermRun *self, const Instruction *at, GermTerm condition) {
  branch(self, at, condition);
  if (self->next != at + 1 || self->guard == GERM_FALSE)
    return;
  if (self->mode == GERM_RUN_BOUNDED && cut_off(self, at, condition))
    return;
  self->loops[at->loop->number].begun++;
  run_spend_fuel(self);
}

static void arrive(GermRun *self, const Instruction *at) {
  uint64_t iteration = iteration_at(self, at);
  TELL(self, ARRIVE, .cut = at->cut, .iteration = iteration);
  if (self->mode == GERM_RUN_CUT)
    cut_continue(self, at->cut, iteration);
}

/* The instructions that test a condition, given its value. */
static void perform_test(GermRun *self, const Instruction *at, GermTerm condition) {
  if (at->opcode == DO_TEST) {
    test_loop(self, at, condition);
  } else if (at->opcode == DO_BRANCH) {
    branch(self, at, condition);
  } else if (at->opcode == DO_CHECK) {
    check(self, at, condition);
  } else if (at->opcode == DO_ASSUME) {
    TELL(self, ASSUME, .value = condition);
    require(self, condition, GERM_OUTCOME_BLOCKED);
  } else {
    TELL(self, PREFER, .value = condition);
  }
}

static void perform(GermRun *self, const Instruction *at) {
  GermTerm value = GERM_NO_TERM;
  switch (at->opcode) {
  case DO_ASSIGN:
  case DO_CHOOSE:
    value = at->opcode == DO_ASSIGN ? evaluate(self, &at->expression) : choose(self, at);
    if (value != GERM_NO_TERM)
      assign(self, at, value);
    break;
  case DO_TEST:
  case DO_BRANCH:
  case DO_CHECK:
  case DO_ASSUME:
  case DO_PREFER:
    value = evaluate_condition(self, &at->expression);
    if (value != GERM_NO_TERM)
      perform_test(self, at, value);
    break;
  case DO_NOTE:
    TELL(self, NOTE, .value = GERM_NO_TERM);
    break;
  case DO_JUMP:
    path_jump(self, at->target);
    break;
  case DO_ENTER:
    self->loops[at->loop->number] = (LoopCount){0};
    break;
  case DO_ARRIVE:
    arrive(self, at);
    break;
  case DO_CALL:
    scope_call(self, at);
    break;
  case DO_LEAVE:
    scope_leave(self);
    break;
  case DO_THROW:
    TELL(self, THROW, .value = GERM_NO_TERM);
    if (self->outcome == OUTCOME_PENDING)
      scope_throw(self, GERM_TRUE);
    break;
  case DO_TRY:
    scope_try(self, at->target);
    break;
  case DO_END_TRY:
    scope_end_try(self);
    break;
  case DO_REFUSE:
    run_refuse(self, at->refusal);
    break;
  }
}

void run_instructions(GermRun *self) {
  bool unwatched = sprint_allowed(self);
  while (self->outcome == OUTCOME_PENDING) {
    if (unwatched && self->guard == GERM_TRUE)
      sprint(self);
    const Instruction *at = self->next;
    if (at == self->next_join) {
      paths_join(self);
      continue;
    }
    self->current = at;
    self->next = at + 1;
    if ((self->wanted & GERM_EVENT_STEP) && at->begins_statement) {
      run_tell(self, (GermEvent){.kind = GERM_EVENT_STEP});
      if (self->outcome != OUTCOME_PENDING)
        return;
    }
    perform(self, at);
  }
}
