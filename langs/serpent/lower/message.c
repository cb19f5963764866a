#include "message.h"

#include "abi.h"
#include "findings.h"
#include "memory.h"
#include "reentrancy.h"
#include "routine.h"
#include "world.h"

enum { MAX_CALL_DEPTH = 400 }; /* Each call keeps back 1/64 of the gas, so it ends about here. */

/* Where the callee leaves its output. */
typedef struct Inbox {
  const GermVariable *size, *first_word, *words;
} Inbox;

void credit_account(Lowering *self, GermTerm account, GermTerm amount) {
  const GermVariable *accounts = self->globals->accounts;
  GermTerm funds = TERM(ADD, TERM(SELECT, accounts->symbol, account), amount);
  assign(self, accounts,
         TERM(STORE, accounts->symbol, account,
              word_clamp(self->words, self->globals->balance->type, funds)));
}

void require_funds(Lowering *self, GermTerm amount) {
  if (amount != NUMBER(0))
    assign(self, self->globals->payment, amount);
}

void pay_out(Lowering *self, GermTerm to, GermTerm amount) {
  const GermVariable *balance = self->globals->balance;
  if (amount == NUMBER(0))
    return;
  assign(self, balance, word_clamp(self->words, balance->type, TERM(SUB, balance->symbol, amount)));
  if (self->is_exact)
    credit_account(self, to, amount);
}

static GermTerm has_only_stipend(Lowering *self, const Message *message) {
  return message->gas != GERM_NO_TERM ? TERM(EQ, message->gas, NUMBER(0)) : GERM_FALSE;
}

/* `heads` has room for every parameter. The packet is without the selector. */
static Packet encode(Lowering *self, const Message *message, GermTerm *heads) {
  Shape *shapes = scratch_allocate(self, message->count * sizeof(Shape));
  GermTerm *values = scratch_allocate(self, message->count * sizeof(GermTerm));
  for (uint32_t i = 0; i < message->count; i++) {
    shapes[i] = message->signature->parameters[i].shape;
    values[i] = message->arguments[i].term;
  }
  return abi_encode(self, shapes, values, message->count, heads);
}

static void pass_wraps_of_items(Lowering *self, const Message *message, const Routine *callee,
                                const GermTerm *heads) {
  wraps_clear(self, holder_of_calldata(self, callee, NUMBER(0)));
  for (uint32_t i = 0; i < message->count; i++) {
    if (message->signature->parameters[i].shape != SHAPE_ARRAY)
      continue;
    GermTerm array = message->arguments[i].term;
    GermTerm first = TERM(ADD, TERM(DIV, heads[i], NUMBER(WORD_BYTES)), NUMBER(1));
    GermTerm length =
        bytes_word(self, bytes_of_memory(self), memory_item_address(self, array, NUMBER(-1)));
    wraps_copy(self, holder_of_calldata(self, callee, first), memory_holder(self, array), length);
  }
}

static Call own_call(Lowering *self, const Message *message) {
  const Signature *signature = message->signature;
  uint32_t index = self->contract->functions->len;
  Call call = {.sender = self->globals->address->symbol,
               .value = word_clamp(self->words, self->globals->balance->type, message->value),
               .calldata = {self->words->zeros, NUMBER(0)}};
  if (signature != NULL) {
    index = contract_find_selector(self->contract, signature_selector(signature));
    GermTerm *heads = scratch_allocate(self, signature->count * sizeof(GermTerm));
    Packet packet = encode(self, message, heads);
    pass_wraps_of_items(self, message, &self->routines[index], heads);
    Value *words = scratch_allocate(self, signature->count * sizeof(Value));
    for (uint32_t i = 0; i < signature->count; i++)
      words[i] =
          (Value){i < message->count ? heads[i] : NUMBER(0), .wraps = message->arguments[i].wraps};
    call.words = words;
    call.calldata = with_selector(self, packet, signature);
  }
  call.routine = &self->routines[index];
  return call;
}

static void enter_deeper(Lowering *self, const Message *message) {
  const Globals *globals = self->globals;
  throw_if(self, choose(self, CHOICE_SELF_CALL_FAILS, "out_of_gas", GERM_TYPE_BOOL));
  GermTerm on_stipend = has_only_stipend(self, message);
  GermTerm has_no_gas = TERM(AND, on_stipend, TERM(EQ, message->value, NUMBER(0)));
  throw_if(self, TERM(OR, has_no_gas, TERM(GE, globals->depth->symbol, NUMBER(MAX_CALL_DEPTH))));
  assign(self, globals->depth, TERM(ADD, globals->depth->symbol, NUMBER(1)));
  assign(self, globals->on_stipend, TERM(OR, globals->on_stipend->symbol, on_stipend));
}

static const Wrap *call_self(Lowering *self, const Message *message, const Inbox *inbox) {
  const Globals *globals = self->globals;
  if (message->raw != NULL)
    lose_track_if(self, TERM(NE, message->raw->size, NUMBER(0)),
                  "a raw call to the contract itself");
  Call call = own_call(self, message);
  survey_note(self->survey, FACT_SELF_CALLED, call.routine->name);
  reentrancy_on_self_call(self, call.routine);
  if (message->wants_packet)
    survey_note(self->survey, FACT_READS_OUTPUT, "");
  GermTerm depth = self->is_exact ? pin(self, globals->depth->symbol) : GERM_NO_TERM;
  GermTerm on_stipend = self->is_exact ? pin(self, globals->on_stipend->symbol) : GERM_NO_TERM;
  if (self->is_exact) {
    NOTE(NOTE_SELF_CALL, NUMBER(call.routine - self->routines), call.calldata.words,
         call.calldata.size);
    enter_deeper(self, message);
  }
  emit_call(self, &call, inbox->first_word);
  assign(self, inbox->size, globals->output_size->symbol);
  if (inbox->words != NULL)
    assign(self, inbox->words, globals->output->symbol);
  if (self->is_exact) {
    assign(self, globals->depth, depth);
    assign(self, globals->on_stipend, on_stipend);
  }
  return wraps_get(self, holder_of_result(self, call.routine));
}

static void receive_reply(Lowering *self, const Message *message, const Inbox *inbox) {
  if (!self->is_exact && message->room == NUMBER(0))
    return;
  GermTerm words = choose(self, CHOICE_REPLY, "reply", self->words->map_type);
  GermTerm size;
  if (self->is_exact) {
    size = choose(self, CHOICE_REPLY_SIZE, "reply_size", inbox->size->type);
  } else { /* A short reply does no more than a whole one that repeats what was there. */
    GermTerm answers = choose(self, CHOICE_NONE, "answers", GERM_TYPE_BOOL);
    prefer(self, TERM(NOT, answers));
    size = TERM(ITE, answers, word_clamp(self->words, inbox->size->type, message->room), NUMBER(0));
  }
  NOTE(NOTE_REPLY, words, size);
  assign(self, inbox->size, size);
  assign(self, inbox->first_word, TERM(SELECT, words, NUMBER(0)));
  if (inbox->words != NULL)
    assign(self, inbox->words, words);
}

static void note_call_out(Lowering *self, const Message *message) {
  Packet data = {self->words->zeros, NUMBER(0)};
  if (message->raw != NULL)
    data = *message->raw;
  else if (message->signature != NULL && self->is_exact)
    data = encode(self, message, scratch_allocate(self, message->count * sizeof(GermTerm)));
  NOTE(NOTE_CALL_OUT, message->to, message->gas != GERM_NO_TERM ? message->gas : NUMBER(GAS_LIMIT),
       message->signature != NULL ? NUMBER(signature_selector(message->signature)) : NUMBER(-1),
       data.words, data.size);
}

static void call_other(Lowering *self, const Message *message, const Inbox *inbox) {
  note_call_out(self, message);
  GermTerm refuses = choose(self, CHOICE_REFUSES, "refuses", GERM_TYPE_BOOL);
  prefer(self, TERM(NOT, refuses));
  prefer(self, TERM(GT, message->to, NUMBER(LAST_PRECOMPILE)));
  begin_if(self, refuses);
  note_plain(self, NOTE_REFUSAL);
  throw_if(self, GERM_TRUE);
  end_block(self);
  pay_out(self, message->to, message->value);
  GermTerm may_call_back = TERM(NOT, has_only_stipend(self, message));
  if (may_call_back != GERM_FALSE && !self->routine->is_deployment) {
    begin_when(self, may_call_back);
    let_call_back(self, message->to);
    end_when(self);
  }
  receive_reply(self, message, inbox);
}

/* With its gas limited, a call may fail anywhere. On the stipend it can change nothing, so the open
 * program leaves it at that. */
static const Wrap *deliver_to_self(Lowering *self, const Message *message, const Inbox *inbox) {
  if (self->routine->is_deployment)
    return NULL;
  if (!self->is_exact && message->gas != GERM_NO_TERM) {
    GermTerm runs_out = choose(self, CHOICE_NONE, "runs_out", GERM_TYPE_BOOL);
    prefer(self, TERM(NOT, runs_out));
    throw_if(self, runs_out);
    if (has_only_stipend(self, message) == GERM_TRUE) {
      state_assumption(self, "A plain `send` may fail. If it goes to the contract itself, the code "
                             "that it runs is not checked.");
      return NULL;
    }
  }
  survey_note(self->survey, FACT_CALLS, self->routine->name);
  return call_self(self, message, inbox);
}

Answer emit_message(Lowering *self, const Message *message) {
  GermType word = self->words->type;
  Inbox inbox = {temporary(self, "answer_size", self->globals->output_size->type),
                 temporary(self, "answer", word),
                 message->wants_packet ? temporary(self, "answers", self->words->map_type) : NULL};
  GermTerm is_own = TERM(EQ, message->to, self->globals->address->symbol);
  assign(self, inbox.size, NUMBER(0));
  if (self->is_exact)
    throw_if(self,
             TERM(AND, self->globals->on_stipend->symbol, TERM(NE, message->value, NUMBER(0))));
  NOTE(NOTE_MESSAGE, message->to, message->value);
  germ_emit_try(builder(self), self->span);
  require_funds(self, message->value);
  begin_if(self, is_own);
  if (is_own != GERM_TRUE)
    prefer(self, GERM_FALSE);
  const Wrap *wraps = deliver_to_self(self, message, &inbox);
  if (is_own != GERM_TRUE) {
    begin_else(self);
    call_other(self, message, &inbox);
  }
  end_block(self);
  end_block(self);
  GermTerm succeeded = pin(self, TERM(NOT, germ_program_thrown(self->program)->symbol));
  NOTE(NOTE_END, succeeded);
  GermTerm answered_itself = TERM(AND, is_own, TERM(GT, inbox.size->symbol, NUMBER(0)));
  return (Answer){succeeded,
                  is_own,
                  inbox.size->symbol,
                  {inbox.first_word->symbol, .wraps = wraps_when(self, answered_itself, wraps)},
                  inbox.words != NULL ? inbox.words->symbol : GERM_NO_TERM};
}
