#include "callbacks.h"

#include "checks.h"
#include "effects.h"
#include "evm/lower/ether.h"
#include "evm/lower/world.h"
#include "reentrancy.h"

static void call_back_repeatedly(Lowering *self, const Message *message) {
  begin_callbacks(self);
  if (self->is_exact)
    doubt_gas(self, message);
  end_callbacks(self, self->front->transact, message->to);
}

/* Until there is code, a callback can only pay. Forced ether does as much, where it is allowed. */
static void pay_the_deployment(Lowering *self, const Message *message) {
  if (!self->premises.ether_needs_a_call || !self->needs->balance)
    return;
  begin_one_callback(self);
  GermTerm sender = choose_caller(self, message->to);
  GermTerm value = choose_value(self);
  findings_on_sender(self, sender);
  NOTE(NOTE_TRANSACTION, sender, value, NUMBER(self->contract->functions->len), self->words->zeros,
       NUMBER(0));
  accept_value(self, sender, value);
  NOTE(NOTE_END, GERM_TRUE);
  end_block(self);
}

static void call_back_freely(Lowering *self, const Message *message) {
  if (self->routine->is_deployment) {
    (self->is_exact ? call_back_repeatedly : pay_the_deployment)(self, message);
  } else {
    survey_note(self->survey, FACT_CALLS_OUT, "");
    routine_note(self, FACT_CALLS);
    Exposure exposure = reentrancy_before_callbacks(self);
    call_back_repeatedly(self, message);
    exposure_after_callbacks(self, exposure);
  }
  force_ether(self, true);
}

static void play_frugal_callbacks(Lowering *self, const Message *message) {
  Exposure exposure = reentrancy_before_frugal_callbacks(self);
  GermTerm was_frugal = pin(self, is_frugal(self));
  assign(self, self->globals->on_stipend, GERM_TRUE);
  call_back_repeatedly(self, message);
  assign(self, self->globals->on_stipend, was_frugal);
  exposure_after_callbacks(self, exposure);
  doubt_if(self, TERM(NE, force_ether(self, true), NUMBER(0)),
           "no code can force ether on so little gas");
}

/* Such callbacks change nothing, so one stands for any number, those within others included. */
static void call_back_frugally(Lowering *self, const Message *message) {
  if (self->routine->is_frugal || self->routine->is_deployment)
    return;
  survey_note(self->survey, FACT_SENDS, "");
  if (self->front->transact_frugally == NULL)
    return;
  Exposure exposure = reentrancy_before_frugal_callbacks(self);
  begin_one_callback(self);
  doubt_gas(self, message);
  transact(self, self->front->transact_frugally, choose_caller(self, message->to));
  end_block(self);
  exposure_after_callbacks(self, exposure);
}

void let_call_back(Lowering *self, const Message *message) {
  GermTerm frugally = call_is_frugal(self, message->gas, message->value);
  if (frugally != GERM_FALSE) {
    begin_when(self, frugally);
    (self->is_exact ? play_frugal_callbacks : call_back_frugally)(self, message);
    end_when(self);
  }
  if (frugally != GERM_TRUE) {
    begin_when(self, TERM(NOT, frugally));
    call_back_freely(self, message);
    end_when(self);
  }
}

void let_call_back_within(Lowering *self, const Message *message, GermTerm condition) {
  begin_when(self, condition);
  call_back_frugally(self, message);
  end_when(self);
}
