#include "message.h"

#include "checks.h"
#include "effects.h"
#include "evm/lower/ether.h"

enum { AMPLE_GAS = 50000 }; /* Two new slots, and the call that writes them. */

void doubt_gas(Lowering *self, const Message *message) {
  doubt_if(self, call_has_less_gas(self, message->gas, message->value, AMPLE_GAS),
           "whether so little gas lasts is not modelled");
}

Answer emit_message(Lowering *self, const Message *message) {
  Inbox inbox = {temporary(self, "answer_size", self->globals->output_size->type),
                 temporary(self, "answer", self->words->type),
                 message->wants_packet ? temporary(self, "answers", self->words->map_type) : NULL};
  GermTerm is_own = TERM(EQ, message->to, self->globals->address->symbol);
  bool may_reply = is_own != GERM_TRUE && (self->is_exact || message->room != NUMBER(0));
  GermTerm is_paid = may_reply ? pin(self, can_pay(self, message->value)) : GERM_FALSE;
  routine_note(self, FACT_SENDS_MESSAGES);
  assign(self, inbox.size, NUMBER(0));
  effects_attempt(self, TERM(NE, message->value, NUMBER(0)));
  NOTE(NOTE_MESSAGE, message->to, message->value);
  germ_emit_try(builder(self), self->span);
  require_funds(self, message->value);
  begin_if(self, is_own);
  if (is_own != GERM_TRUE)
    prefer(self, GERM_FALSE);
  const Mishap *wraps = call_self(self, message, &inbox);
  if (is_own != GERM_TRUE) {
    begin_else(self);
    call_other(self, message);
  }
  end_block(self);
  end_block(self);
  GermTerm succeeded = pin(self, has_succeeded(self));
  if (may_reply) {
    begin_when(self, TERM(AND, TERM(NOT, is_own), is_paid));
    receive_reply(self, message, &inbox);
    end_when(self);
  }
  NOTE(NOTE_END, succeeded);
  GermTerm answered_itself = TERM(AND, is_own, TERM(GT, inbox.size->symbol, NUMBER(0)));
  return (Answer){succeeded,
                  is_own,
                  inbox.size->symbol,
                  {inbox.first_word->symbol, .wraps = mishaps_when(self, answered_itself, wraps)},
                  inbox.words != NULL ? inbox.words->symbol : GERM_NO_TERM};
}
