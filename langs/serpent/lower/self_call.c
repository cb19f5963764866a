/* A message from the contract to itself. */
#include "message.h"

#include "callbacks.h"
#include "checks.h"
#include "counting.h"
#include "effects.h"
#include "memory.h"
#include "reentrancy.h"
#include "routine.h"

enum { MAX_CALL_DEPTH = 400 }; /* Each call keeps back 1/64 of the gas, so it ends about here. */

static void pass_wraps_in_memory(Lowering *self, const Packing *packing, const Routine *callee) {
  wraps_clear(self, holder_of_calldata(self, callee, NUMBER(0)));
  for (const Packed *argument = packing->arguments; argument < packing->arguments + packing->count;
       argument++) {
    Holder head = holder_of_calldata(self, callee, NUMBER(argument - packing->arguments));
    if (argument->shape == SHAPE_WORD &&
        survey_has(self->survey, FACT_READS_CALLDATA, callee->name))
      wraps_put(self, head, argument->value.wraps);
    if (argument->shape == SHAPE_WORD)
      continue;
    GermTerm start = memory_item_address(self, argument->value.term, NUMBER(-1));
    wraps_copy(self, holder_of_calldata(self, callee, key_of(self, argument->head)),
               memory_holder(self, start), key_of(self, argument->bytes));
  }
}

static Call own_call(Lowering *self, const Message *message) {
  const Packing *packing = message->packing;
  Call call = {&self->front->routines[self->contract->functions->len],
               self->globals->address->symbol,
               word_clamp(self->words, self->globals->balance->type, message->value),
               .calldata = {self->words->zeros, NUMBER(0)}};
  if (packing == NULL || !packing->wants_packet)
    return call;
  call.routine =
      &self->front
           ->routines[contract_find_selector(self->contract, signature_selector(packing->callee))];
  call.calldata = with_selector(self, packing->packet, packing->callee);
  pass_wraps_in_memory(self, packing, call.routine);
  /* Where too few are passed, the callee takes what follows them for the others. */
  Value *words = scratch_allocate(self, routine_word_count(call.routine) * sizeof(Value));
  for (uint32_t i = 0; i < routine_word_count(call.routine); i++) {
    GermTerm is_sent = TERM(LT, NUMBER(i * WORD_BYTES), packing->packet.size);
    words[i] = i < packing->count
                   ? (Value){packing->arguments[i].head, .wraps = packing->arguments[i].value.wraps}
                   : value_of(TERM(ITE, is_sent, TERM(SELECT, packing->packet.words, NUMBER(i)),
                                   NUMBER(0)));
  }
  call.words = words;
  return call;
}

static void run_exactly(Lowering *self, const Message *message, const Call *call,
                        const Inbox *inbox) {
  const Globals *globals = self->globals;
  GermTerm depth = pin(self, globals->depth->symbol);
  GermTerm was_frugal = pin(self, is_frugal(self));
  NOTE(NOTE_KNOWN_CALL, NUMBER(call->routine->index), call->calldata.words, call->calldata.size);
  throw_if(self, choose(self, CHOICE_SELF_CALL_FAILS, "out_of_gas", GERM_TYPE_BOOL));
  throw_if(self, TERM(GE, depth, NUMBER(MAX_CALL_DEPTH)));
  doubt_gas(self, message);
  assign(self, globals->depth, TERM(ADD, depth, NUMBER(1)));
  assign(self, globals->on_stipend, call_is_frugal(self, message->gas, message->value));
  emit_call(self, call, inbox->first_word);
  assign(self, globals->depth, depth);
  assign(self, globals->on_stipend, was_frugal);
}

static void run_if(Lowering *self, GermTerm condition, Call call, const Routine *routine,
                   const Inbox *inbox) {
  if (condition == GERM_FALSE || routine == NULL) /* The latter in a draft. */
    return;
  call.routine = routine;
  begin_when(self, condition);
  emit_call(self, &call, inbox->first_word);
  end_when(self);
}

/* With its gas limited, a call may fail anywhere. */
static void run_openly(Lowering *self, const Message *message, const Call *call,
                       const Inbox *inbox) {
  GermTerm frugally = call_is_frugal(self, message->gas, message->value);
  if (message->gas != GERM_NO_TERM || routine_has(self, FACT_GAS_IS_LIMITED) ||
      self->routine->is_frugal) {
    if (frugally != GERM_TRUE)
      survey_note(self->survey, FACT_GAS_IS_LIMITED, call->routine->name);
    GermTerm runs_out = choose(self, CHOICE_NONE, "runs_out", GERM_TYPE_BOOL);
    prefer(self, TERM(NOT, runs_out));
    doubt_if(self, runs_out, "whether the gas lasts is not modelled");
    throw_if(self, runs_out);
  }
  if (frugally != GERM_FALSE)
    survey_note(self->survey, FACT_RUNS_FRUGALLY, call->routine->name);
  if (frugally != GERM_FALSE && survey_has(self->survey, FACT_SENDS_MESSAGES, call->routine->name))
    let_call_back_within(self, message, frugally);
  run_if(self, frugally, *call, call->routine->frugal, inbox);
  run_if(self, TERM(NOT, frugally), *call, call->routine, inbox);
}

const Mishap *call_self(Lowering *self, const Message *message, const Inbox *inbox) {
  const Globals *globals = self->globals;
  if (self->routine->is_deployment) /* There is no code yet. */
    return NULL;
  if (message->raw != NULL)
    lose_track_if(self, TERM(NE, message->raw->size, NUMBER(0)),
                  "a raw call to the contract itself is not modelled");
  Call call = own_call(self, message);
  survey_note(self->survey, FACT_SELF_CALLED, call.routine->name);
  if (call_has_less_gas(self, message->gas, message->value, STIPEND + 1) != GERM_TRUE)
    routine_note(self, FACT_CALLS);
  if (message->wants_packet)
    survey_note(self->survey, FACT_READS_OUTPUT, "");
  reentrancy_on_self_call(self, call.routine);
  effects_on_self_call(self, call.routine);
  if (call.routine->function != NULL) {
    state_assumption(self,
                     "Self-calls nest less deep than gas and the EVM's limit of 1,024 allow.");
    steps_count(self);
  }
  throw_if(self, call_has_less_gas(self, message->gas, message->value, 1));
  (self->is_exact ? run_exactly : run_openly)(self, message, &call, inbox);
  assign(self, inbox->size, globals->output_size->symbol);
  if (inbox->words != NULL)
    assign(self, inbox->words, globals->output->symbol);
  return wraps_get(self, holder_of_result(self, call.routine));
}
