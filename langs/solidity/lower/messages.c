#include "messages.h"

#include "../survey/gas.h"
#include "accounts.h"
#include "bytes.h"
#include "entries.h"
#include "evm/lower/ether.h"
#include "evm/lower/strangers.h"
#include "evm/numbers.h"
#include "frame.h"
#include "reverts.h"
#include "state.h"

enum { MAX_CALL_DEPTH = 200, SHORT_REPLY = 1024 };

static void count_depth(Lowering *self, int step) {
  const GermVariable *depth = self->globals->depth;
  if (!self->is_exact)
    return;
  assign(self, depth, TERM(MAX, TERM(ADD, depth->symbol, NUMBER(step)), NUMBER(0)));
  if (step > 0)
    exhaust_if(self, TERM(GT, depth->symbol, NUMBER(MAX_CALL_DEPTH)), "calls nest hundreds deep");
}

const GermTerm *begin_message(Lowering *self, GermTerm to, GermTerm value) {
  state_assumption(self, "Calls and functions nest less deep than gas and the EVM's limits allow.");
  if (self->routine->licence != MAY_WRITE)
    revert_if(self, TERM(NE, value, NUMBER(0)));
  const GermTerm *frame = frame_save(self);
  set_output(self, no_bytes(self));
  NOTE(NOTE_MESSAGE, to, value);
  germ_emit_try(builder(self), self->span);
  count_depth(self, 1);
  require_balance(self, value);
  return frame;
}

GermTerm end_message(Lowering *self, const GermTerm *frame) {
  count_depth(self, -1);
  frame_restore(self, frame);
  end_block(self);
  return pin(self, has_succeeded(self));
}

static void choose_output(Lowering *self, GermTerm expected, bool is_reply) {
  const Globals *globals = self->globals;
  GermTerm words =
      choose(self, is_reply ? CHOICE_REPLY : CHOICE_NONE, "reply", self->words->map_type);
  GermTerm size = choose(self, is_reply ? CHOICE_REPLY_SIZE : CHOICE_NONE, "reply_size",
                         globals->output_size->type);
  prefer(self, TERM(LE, size, NUMBER(SHORT_REPLY)));
  prefer(self, TERM(EQ, size, expected));
  if (is_reply)
    NOTE(NOTE_REPLY, words, size);
  assign(self, globals->output, words);
  assign(self, globals->output_size, size);
}

static Delivery prepare(Lowering *self, const Message *message) {
  Bytes data = bytes_moved(self, message->data, -SELECTOR_BYTES);
  GermTerm size = pin(self, word_clamp(self->words, self->globals->output_size->type, data.size));
  GermTerm words = pin(self, data.words);
  GermTerm selector = TERM(SELECT, data.words, NUMBER(SELECTOR_KEY));
  return (Delivery){message,
                    {words, size},
                    germ_term_is_constant(self->context, selector) ? selector : GERM_NO_TERM,
                    pin(self, this_address(self))};
}

GermTerm is_frugal(Lowering *self, const Message *message) {
  return message->is_payment ? GERM_TRUE
                             : call_has_less_gas(self, message->gas, message->value, STIPEND + 1);
}

static int64_t gas_needed(Lowering *self, const Delivery *delivery, const Node *contract) {
  if (delivery->selector == GERM_NO_TERM)
    return UNBOUNDED_GAS;
  const Entry *entry =
      find_entry(PROJECT, contract, (uint32_t)size_of(self->context, delivery->selector));
  int64_t receiving = most_gas(PROJECT, contract, special_function(PROJECT, contract, "receive"));
  int64_t falling_back =
      most_gas(PROJECT, contract, special_function(PROJECT, contract, "fallback"));
  bool is_empty = delivery->calldata.size == NUMBER(0);
  if (is_empty && special_function(PROJECT, contract, "receive") != NULL)
    return receiving;
  int64_t selected =
      entry != NULL && !is_empty ? most_gas(PROJECT, contract, entry->declaration) : 0;
  if (entry != NULL && TERM(GE, delivery->calldata.size, NUMBER(SELECTOR_BYTES)) == GERM_TRUE)
    return selected;
  return MAX(selected, MAX(receiving, falling_back));
}

static void let_gas_run_out(Lowering *self, const Delivery *delivery, const Instance *instance) {
  const Message *message = delivery->message;
  if (message->gas == GERM_NO_TERM)
    return;
  int64_t needed = gas_needed(self, delivery, instance->contract);
  GermTerm may_lack = message->is_payment ? germ_bool(needed > STIPEND)
                      : needed == UNBOUNDED_GAS && !self->is_exact
                          ? GERM_TRUE
                          : call_has_less_gas(self, message->gas, message->value,
                                              MIN(needed, self->is_exact ? AMPLE_GAS : needed));
  if (may_lack == GERM_FALSE)
    return;
  begin_when(self, may_lack);
  throw_if(self, guess(self, "whether the gas lasts", GERM_TYPE_BOOL, GERM_FALSE, GERM_TRUE));
  end_when(self);
}

static void run_known_code(Lowering *self, const Delivery *delivery, const Instance *instance) {
  const Message *message = delivery->message;
  Licence licence =
      MAX(self->routine->licence, message->kind == CALL_STATIC ? ONLY_READS : MAY_WRITE);
  Call call = {delivery->sender, message->value, message->to, message->to, delivery->calldata};
  if (message->kind == CALL_DELEGATE)
    call = (Call){FRAME(SENDER)->symbol, FRAME(VALUE)->symbol, delivery->sender, message->to,
                  delivery->calldata};
  if (self->is_exact)
    NOTE(NOTE_KNOWN_CALL, NUMBER(contract_number(PROJECT, instance->contract)), call.calldata.words,
         call.calldata.size);
  let_gas_run_out(self, delivery, instance);
  frame_enter(self, &call);
  GermTerm frugally = licence == MAY_WRITE ? is_frugal(self, message) : GERM_FALSE;
  for (int turn = 0; turn < 2; turn++) {
    GermTerm applies = turn == 0 ? frugally : TERM(NOT, frugally);
    if (applies == GERM_FALSE)
      continue;
    begin_when(self, applies);
    dispatch(self, instance, turn == 0 ? ON_STIPEND : licence, delivery->selector,
             delivery->calldata.size);
    end_when(self);
  }
}

/* At most one instance runs, even if it creates others. */
static void deliver_to_known(Lowering *self, const Delivery *delivery) {
  const Message *message = delivery->message;
  const GPtrArray *instances = self->survey->instances;
  if (message->value != NUMBER(0) && message->to != delivery->sender) {
    credit(self, delivery->sender, TERM(NEG, message->value));
    credit(self, message->to, message->value);
  }
  guint open = 0;
  for (guint i = 0; i < instances->len; i++) {
    GermTerm runs = runs_instance(self, message->to, instances->pdata[i]);
    if (runs == GERM_FALSE)
      continue;
    begin_if(self, runs);
    run_known_code(self, delivery, instances->pdata[i]);
    begin_else(self);
    open++;
  }
  while (open-- > 0)
    end_block(self);
}

static void forget_revert_data(Lowering *self, GermTerm has_failed) {
  if (tracks_revert_data(self) || !self->survey->calls_at_low_level || has_failed == GERM_FALSE)
    return;
  begin_when(self, has_failed);
  choose_output(self, NUMBER(0), false);
  end_when(self);
}

GermTerm send_message(Lowering *self, const Message *message) {
  Delivery delivery = prepare(self, message);
  GermTerm is_known = pin(self, is_known_account(self, message->to));
  GermTerm is_paid =
      message->value == NUMBER(0)
          ? GERM_TRUE
          : pin(self, TERM(LE, message->value, balance_of(self, this_address(self))));
  const GermTerm *frame = begin_message(self, message->to, message->value);
  begin_if(self, is_known);
  if (is_known != GERM_TRUE)
    prefer(self, TERM(NE, message->to, self->globals->address->symbol));
  deliver_to_known(self, &delivery);
  if (is_known != GERM_TRUE) {
    begin_else(self);
    deliver_to_stranger(self, &delivery);
  }
  end_block(self);
  GermTerm succeeded = end_message(self, frame);
  forget_revert_data(self, TERM(AND, is_known, TERM(NOT, succeeded)));
  if (is_known != GERM_TRUE) {
    begin_when(self, TERM(AND, TERM(NOT, is_known), is_paid));
    choose_output(self, message->expected, true);
    end_when(self);
  }
  NOTE(NOTE_END, succeeded);
  return succeeded;
}

GermTerm call_library(Lowering *self, const Node *function, Bytes data) {
  Delivery delivery = prepare(self, &(Message){.data = data});
  Call call = {FRAME(SENDER)->symbol, FRAME(VALUE)->symbol, this_address(self), code_address(self),
               delivery.calldata};
  const GermTerm *frame = begin_message(self, call.account, NUMBER(0));
  if (self->is_exact)
    NOTE(NOTE_KNOWN_CALL, NUMBER(contract_number(PROJECT, owner_of(PROJECT, function))),
         call.calldata.words, call.calldata.size);
  frame_enter(self, &call);
  call_routine(
      self, entry_routine(self, INSTANCE, self->routine->licence, function, ENTRY_DELEGATED), NULL);
  GermTerm succeeded = end_message(self, frame);
  forget_revert_data(self, TERM(NOT, succeeded));
  NOTE(NOTE_END, succeeded);
  return succeeded;
}
