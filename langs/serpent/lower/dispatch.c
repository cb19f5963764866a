#include "dispatch.h"

#include "findings.h"
#include "message.h"
#include "routine.h"

enum { MAX_LENGTH_BITS = 26, PLEASANT_ITEMS = 4, PLEASANT_BYTES = 256 };

GermTerm choose_value(Lowering *self) {
  GermTerm value = choose(self, CHOICE_VALUE, "value", type_up_to(self, TWO_TO(FUNDS_BITS)));
  prefer(self, TERM(LE, value, TWO_TO(FUNDS_BITS / 2)));
  return value;
}

void accept_value(Lowering *self, GermTerm sender, GermTerm value) {
  const GermVariable *balance = self->globals->balance;
  GermTerm sum = TERM(ADD, balance->symbol, value);
  assume(self, word_fits(self->words, sum));
  assign(self, balance, word_clamp(self->words, balance->type, sum));
  if (self->is_exact)
    credit_account(self, sender, TERM(NEG, value));
}

/* Its items are whatever the packet holds there. Returns the number of words that they take. */
static GermTerm choose_sequence(Lowering *self, const Parameter *parameter, GermTerm *packet,
                                GermTerm at) {
  bool is_array = parameter->shape == SHAPE_ARRAY;
  GermTerm length = choose(self, CHOICE_NONE, FORMAT("len(%s)", parameter->name),
                           type_up_to(self, TWO_TO(MAX_LENGTH_BITS + (is_array ? 1 : 6))));
  prefer(self, TERM(LE, length, NUMBER(is_array ? PLEASANT_ITEMS : PLEASANT_BYTES)));
  if (!is_array) /* A scenario pads with zeros, which the packet need not do. */
    prefer(self, TERM(EQ, TERM(MOD, length, NUMBER(WORD_BYTES)), NUMBER(0)));
  *packet = TERM(STORE, *packet, at, length);
  return is_array ? length : word_count(self->words, length);
}

static void choose_arguments(Lowering *self, const Signature *signature, Value *words,
                             Packet *calldata) {
  GermTerm packet = self->words->zeros;
  if (signature_is_dynamic(signature))
    packet = choose(self, CHOICE_NONE, "items", self->words->map_type);
  GermTerm end = NUMBER(signature->count);
  for (uint32_t i = 0; i < signature->count; i++) {
    const Parameter *parameter = &signature->parameters[i];
    if (parameter->shape == SHAPE_WORD) {
      words[i] = value_of(choose(self, CHOICE_NONE, parameter->name, self->words->type));
    } else {
      words[i] = value_of(TERM(MUL, end, NUMBER(WORD_BYTES)));
      GermTerm taken = choose_sequence(self, parameter, &packet, end);
      end = TERM(ADD, end, taken, NUMBER(1));
    }
  }
  for (uint32_t i = 0; i < signature->count; i++)
    packet = TERM(STORE, packet, NUMBER(i), words[i].term);
  *calldata = with_selector(self, (Packet){packet, TERM(MUL, end, NUMBER(WORD_BYTES))}, signature);
}

static Packet choose_calldata(Lowering *self) {
  GermTerm words = choose(self, CHOICE_CALLDATA, "calldata", self->words->map_type);
  return (Packet){
      words, choose(self, CHOICE_CALLDATA_SIZE, "calldata_size", self->globals->output_size->type)};
}

/* Calldata that selects no function matters only to code that reads it raw. */
static Packet choose_other_calldata(Lowering *self) {
  if (!survey_has(self->survey, FACT_READS_CALLDATA, ""))
    return (Packet){self->words->zeros, NUMBER(0)};
  Packet calldata = choose_calldata(self);
  GermTerm selector = TERM(SELECT, calldata.words, NUMBER(SELECTOR_KEY));
  assume(self, word_between(self->words, NUMBER(0), selector, TWO_TO(32)));
  for (guint i = 0; i < self->contract->functions->len; i++)
    assume(self,
           TERM(NE, selector, NUMBER(signature_selector(&self->routines[i].function->signature))));
  prefer(self, TERM(LE, calldata.size, NUMBER(PLEASANT_BYTES)));
  prefer(self, TERM(EQ, TERM(MOD, calldata.size, NUMBER(WORD_BYTES)), NUMBER(SELECTOR_BYTES)));
  return calldata;
}

static void dispatch_to(Lowering *self, uint32_t index, Call call) {
  call.routine = &self->routines[index];
  const Function *function = call.routine->function;
  self->span = germ_builder_procedure(call.routine->builder)->span;
  Value *words = scratch_allocate(self, routine_word_count(call.routine) * sizeof(Value));
  call.words = words;
  if (self->is_exact) {
    for (uint32_t i = 0; i < routine_word_count(call.routine); i++)
      words[i] = value_of(TERM(SELECT, call.calldata.words, NUMBER(i)));
  } else if (function != NULL) {
    choose_arguments(self, &function->signature, words, &call.calldata);
  } else {
    call.calldata = choose_other_calldata(self);
  }
  NOTE(NOTE_TRANSACTION, call.sender, call.value, NUMBER(index), call.calldata.words,
       call.calldata.size);
  accept_value(self, call.sender, call.value);
  begin_when(self, self->is_exact ? self->globals->has_code->symbol : GERM_TRUE);
  emit_call(self, &call, NULL);
  end_when(self);
}

/* Halving keeps the nesting shallow. */
static void dispatch_among(Lowering *self, GermTerm chosen, uint32_t from, uint32_t until,
                           const Call *call) {
  if (until - from == 1) {
    dispatch_to(self, from, *call);
    return;
  }
  uint32_t middle = from + (until - from) / 2;
  begin_if(self, TERM(LT, chosen, NUMBER(middle)));
  dispatch_among(self, chosen, from, middle, call);
  begin_else(self);
  dispatch_among(self, chosen, middle, until, call);
  end_block(self);
}

void dispatch_lower(Lowering *self, Routine *transact) {
  uint32_t functions = self->contract->functions->len;
  self->routine = transact;
  self->span = self->contract->span;
  Call call = {.sender =
                   germ_declare_local(transact->builder, "sender", self->globals->address->type,
                                      GERM_VARIABLE_PARAMETER | GERM_VARIABLE_HIDDEN, self->span)
                       ->symbol};
  findings_on_sender(self, call.sender);
  call.value = choose_value(self);
  GermTerm chosen = choose(self, CHOICE_FUNCTION, "function", type_up_to(self, NUMBER(functions)));
  if (self->is_exact) {
    call.calldata = choose_calldata(self);
    assign(self, self->globals->output_size, NUMBER(0));
  }
  germ_emit_try(builder(self), self->span);
  dispatch_among(self, chosen, 0, functions + 1, &call);
  end_block(self);
  NOTE(NOTE_END, TERM(NOT, germ_program_thrown(self->program)->symbol));
}
