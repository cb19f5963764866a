#include "strangers.h"

#include "ether.h"
#include "world.h"

GermTerm may_have_code(Lowering *self, GermTerm account) {
  const Globals *globals = self->globals;
  if (globals->signers == NULL)
    return GERM_TRUE;
  state_assumption(self, "A transaction's origin has no code.");
  return TERM(AND, TERM(NE, account, globals->settings[SETTING_ORIGIN]->symbol),
              TERM(EQ, TERM(SELECT, globals->signers->symbol, account), NUMBER(0)));
}

GermTerm stranger_accepts(Lowering *self, const CallOut *call) {
  state_assumption(self,
                   "Another account may fail, and may return anything even then. It may call back, "
                   "but on a `send`'s stipend only to read.");
  GermTerm has_code = may_have_code(self, call->to);
  GermTerm is_ordinary = TERM(GT, call->to, NUMBER(self->dialect->last_precompile));
  Packet data = self->is_exact ? call->data : (Packet){self->words->zeros, NUMBER(0)};
  NOTE(NOTE_CALL_OUT, call->to, call->gas != GERM_NO_TERM ? call->gas : NUMBER(GAS_LIMIT),
       call->selector, data.words, data.size);
  GermTerm refuses = choose(self, CHOICE_REFUSES, "refuses", GERM_TYPE_BOOL);
  prefer(self, TERM(NOT, refuses));
  prefer(self, is_ordinary);
  begin_if(self, TERM(AND, has_code, refuses));
  note_plain(self, NOTE_REFUSAL);
  throw_if(self, GERM_TRUE);
  end_block(self);
  pay(self, call->from, call->to, call->value);
  return self->is_exact ? GERM_TRUE : TERM(AND, has_code, is_ordinary);
}

GermTerm choose_caller(Lowering *self, GermTerm callee) {
  GermTerm sender = choose_sender(self, 0, callee);
  if (self->globals->signers != NULL)
    assume(self, TERM(NE, sender, self->globals->settings[SETTING_ORIGIN]->symbol));
  return sender;
}

void begin_callbacks(Lowering *self) {
  begin_transactions(self, GERM_LOOP_HIDDEN);
}

void end_callbacks(Lowering *self, const GermBuilder *dispatcher, GermTerm callee) {
  force_ether(self, false);
  transact(self, dispatcher, choose_caller(self, callee));
  end_block(self);
}

void begin_one_callback(Lowering *self) {
  GermTerm comes = choose(self, CHOICE_NONE, "calls_back", GERM_TYPE_BOOL);
  prefer(self, TERM(NOT, comes));
  begin_if(self, comes);
}

GermTerm call_has_less_gas(Lowering *self, GermTerm gas, GermTerm value, int64_t than) {
  if (gas == GERM_NO_TERM)
    return GERM_FALSE;
  GermTerm stipend = TERM(ITE, TERM(NE, value, NUMBER(0)), NUMBER(STIPEND), NUMBER(0));
  return TERM(LT, TERM(ADD, word_unsigned(self->words, gas), stipend), NUMBER(than));
}
