/* A message to another account, whose code is unknown. */
#include "message.h"

#include "callbacks.h"
#include "checks.h"

enum { CHEAPEST_REPLY = 20 }; /* In gas. */

void call_other(Lowering *self, const Message *message) {
  const Packing *packing = message->packing;
  CallOut call = {self->globals->address->symbol,
                  message->to,
                  message->value,
                  message->gas,
                  packing != NULL ? NUMBER(signature_selector(packing->callee)) : NUMBER(-1),
                  {self->words->zeros, NUMBER(0)}};
  if (message->raw != NULL || packing != NULL)
    call.data = packing != NULL ? packing->packet : *message->raw;
  begin_when(self, stranger_accepts(self, &call));
  let_call_back(self, message);
  end_when(self);
}

/* A short reply does no more than a whole one that repeats what was there. */
static GermTerm choose_reply_size(Lowering *self, const Message *message, const Inbox *inbox) {
  if (self->is_exact)
    return choose(self, CHOICE_REPLY_SIZE, "reply_size", inbox->size->type);
  GermTerm answers = choose(self, CHOICE_NONE, "answers", GERM_TYPE_BOOL);
  prefer(self, TERM(NOT, answers));
  return TERM(ITE, TERM(AND, answers, may_have_code(self, message->to)),
              word_clamp(self->words, inbox->size->type, message->room), NUMBER(0));
}

void receive_reply(Lowering *self, const Message *message, const Inbox *inbox) {
  GermTerm words = choose(self, CHOICE_REPLY, "reply", self->words->map_type);
  GermTerm size = choose_reply_size(self, message, inbox);
  NOTE(NOTE_REPLY, words, size);
  if (self->is_exact)
    doubt_if(self,
             TERM(AND, TERM(GT, size, NUMBER(0)),
                  call_has_less_gas(self, message->gas, message->value, CHEAPEST_REPLY)),
             "no code can answer on so little gas");
  assign(self, inbox->size, size);
  assign(self, inbox->first_word, TERM(SELECT, words, NUMBER(0)));
  if (inbox->words != NULL)
    assign(self, inbox->words, words);
}
