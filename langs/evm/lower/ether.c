#include "ether.h"

#include "doubts.h"
#include "findings.h"

static GermTerm choose_amount(Lowering *self, Choice choice, const char *name) {
  return choose(self, choice, name, type_up_to(self, TWO_TO(FUNDS_BITS)));
}

GermTerm choose_value(Lowering *self) {
  GermTerm value = choose_amount(self, CHOICE_VALUE, "value");
  prefer(self, TERM(LE, value, TWO_TO(FUNDS_BITS / 2)));
  return value;
}

static void receive(Lowering *self, GermTerm amount) {
  const GermVariable *balance = self->globals->balance;
  GermTerm sum = TERM(ADD, balance->symbol, amount);
  assume(self, word_fits(self->words, sum));
  assign(self, balance, word_clamp(self->words, balance->type, sum));
}

void accept_value(Lowering *self, GermTerm sender, GermTerm value) {
  receive(self, value);
  credit_account(self, sender, TERM(NEG, value));
}

GermTerm force_ether(Lowering *self, bool by_callee) {
  bool matters = self->needs->balance;
  if (!self->is_exact && matters && self->premises.ether_needs_a_call)
    state_assumption(self, "Ether arrives only with a call.");
  if (!self->is_exact && (!matters || self->premises.ether_needs_a_call))
    return NUMBER(0);
  GermTerm amount =
      choose_amount(self, by_callee ? CHOICE_FORCED_BY_CALLEE : CHOICE_FORCED, "forced");
  prefer(self, TERM(LE, amount, TWO_TO(FUNDS_BITS / 2)));
  prefer(self, TERM(EQ, amount, NUMBER(0)));
  NOTE(NOTE_FORCED, amount, germ_bool(by_callee));
  receive(self, amount);
  return amount;
}

GermTerm can_pay(Lowering *self, GermTerm amount) {
  return TERM(AND, TERM(GE, amount, NUMBER(0)), TERM(LE, amount, self->globals->balance->symbol));
}

void require_funds(Lowering *self, GermTerm amount) {
  if (amount == NUMBER(0))
    return;
  self->needs->balance = true;
  assign(self, self->globals->payment, amount);
}

void pay(Lowering *self, GermTerm from, GermTerm to, GermTerm amount) {
  if (amount == NUMBER(0))
    return;
  effects_count(self, TERM(NE, amount, NUMBER(0)));
  credit(self, from, TERM(NEG, amount));
  credit_account(self, to, amount);
}

void credit(Lowering *self, GermTerm account, GermTerm amount) {
  const GermVariable *balance = self->globals->balance;
  GermTerm is_own = TERM(EQ, account, self->globals->address->symbol);
  GermTerm sum = word_clamp(self->words, balance->type, TERM(ADD, balance->symbol, amount));
  assign(self, balance, TERM(ITE, is_own, sum, balance->symbol));
  if (is_own != GERM_TRUE)
    credit_account(self, account, TERM(ITE, is_own, NUMBER(0), amount));
}

void credit_account(Lowering *self, GermTerm account, GermTerm amount) {
  const GermVariable *accounts = self->globals->accounts;
  if (accounts == NULL)
    return;
  GermTerm funds = TERM(ADD, TERM(SELECT, accounts->symbol, account), amount);
  assign(self, accounts,
         TERM(STORE, accounts->symbol, account,
              word_clamp(self->words, self->globals->balance->type, funds)));
}

GermTerm balance_of(Lowering *self, GermTerm account) {
  const Globals *globals = self->globals;
  GermTerm is_own = TERM(EQ, account, globals->address->symbol);
  GermTerm own = read_state(self, globals->balance);
  if (is_own == GERM_TRUE)
    return own;
  if (globals->accounts == NULL)
    return TERM(ITE, is_own, own,
                unknown(self, "another account's balance", globals->balance->type, NUMBER(0)));
  return TERM(ITE, is_own, own, TERM(SELECT, read_state(self, globals->accounts), account));
}
