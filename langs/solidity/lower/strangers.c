/* A message to an account whose code is unknown, and the callbacks that come meanwhile. */
#include "messages.h"

#include "accounts.h"
#include "evm/lower/ether.h"
#include "evm/lower/strangers.h"
#include "evm/lower/world.h"
#include "transactions.h"

enum { LAST_MODELLED_PRECOMPILE = 5 };

static void call_back_freely(Lowering *self, const Message *message) {
  GermTerm lacks_gas = call_has_less_gas(self, message->gas, message->value, AMPLE_GAS);
  let_balances_move(self);
  begin_callbacks(self);
  prefer(self, TERM(NOT, lacks_gas));
  if (self->is_exact)
    exclude_if(self, lacks_gas, "whether the gas lasts for a callback is not modelled");
  let_balances_move(self);
  end_callbacks(self, transaction_routine(self, MAY_WRITE)->builder, message->to);
  if (!self->is_exact)
    force_ether(self, true);
}

/* Such callbacks change nothing, so in the open program one stands for all, nested ones too. */
static void call_back_to_read(Lowering *self, GermTerm callee) {
  if (self->is_exact) {
    begin_callbacks(self);
    end_callbacks(self, transaction_routine(self, ONLY_READS)->builder, callee);
  } else if (self->routine->licence != LOOKS_ON) {
    begin_one_callback(self);
    transact(self, transaction_routine(self, LOOKS_ON)->builder, choose_caller(self, callee));
    end_block(self);
  }
}

static void let_call_back(Lowering *self, const Message *message) {
  bool only_reads = self->routine->licence != MAY_WRITE || message->kind == CALL_STATIC;
  GermTerm is_restricted = only_reads ? GERM_TRUE : is_frugal(self, message);
  if (self->is_exact) {
    GermTerm forced = force_ether(self, true);
    exclude_if(self, TERM(AND, is_restricted, TERM(NE, forced, NUMBER(0))),
               "code that may not write cannot force ether");
  }
  if (is_restricted != GERM_FALSE) {
    begin_when(self, is_restricted);
    call_back_to_read(self, message->to);
    end_when(self);
  }
  if (is_restricted != GERM_TRUE) {
    begin_when(self, TERM(NOT, is_restricted));
    call_back_freely(self, message);
    end_when(self);
  }
}

void deliver_to_stranger(Lowering *self, const Delivery *delivery) {
  const Message *message = delivery->message;
  Packet data = delivery->calldata;
  GermTerm selector = TERM(ITE, TERM(EQ, data.size, NUMBER(0)), NUMBER(-1),
                           TERM(SELECT, data.words, NUMBER(SELECTOR_KEY)));
  data.size = TERM(SUB, data.size,
                   TERM(ITE, TERM(EQ, data.size, NUMBER(0)), NUMBER(0), NUMBER(SELECTOR_BYTES)));
  if (self->is_exact)
    doubt_if(self,
             word_between(self->words, NUMBER(LAST_MODELLED_PRECOMPILE + 1), message->to,
                          NUMBER(self->dialect->last_precompile + 1)),
             "the precompiles for curves, BLAKE2 and blobs are not modelled");
  GermTerm may_call_back =
      stranger_accepts(self, &(CallOut){delivery->sender, message->to, message->value, message->gas,
                                        self->is_exact ? selector : NUMBER(-1), data});
  if (!self->is_exact && message->kind == CALL_DELEGATE)
    lose_track_if(self, may_call_back,
                  "what unknown code does under `delegatecall` is not modelled");
  begin_when(self, may_call_back);
  let_call_back(self, message);
  end_when(self);
}
