/* How ether comes to the contract and leaves it. */
#ifndef EVM_ETHER_H
#define EVM_ETHER_H

#include "emit.h"

/* Chooses what a sender pays; accept_value() then moves it. */
GermTerm choose_value(Lowering *self);
void accept_value(Lowering *self, GermTerm sender, GermTerm value);
/* Ether may arrive without a call, as from another contract's `suicide`: ahead of a transaction,
 * or while a callee runs. Returns how much. */
GermTerm force_ether(Lowering *self, bool by_callee);

GermTerm can_pay(Lowering *self, GermTerm amount);
/* Throws unless the balance covers the amount. */
void require_funds(Lowering *self, GermTerm amount);
/* `from` is the contract or one that it has created, and has the funds. `to` is not the contract.
 */
void pay(Lowering *self, GermTerm from, GermTerm to, GermTerm amount);
/* Changes the balance of any account by a signed amount. */
void credit(Lowering *self, GermTerm account, GermTerm amount);
/* The same for an account other than the contract. A program need not follow those. */
void credit_account(Lowering *self, GermTerm account, GermTerm amount);
/* Of any account. In a program that does not follow the others, theirs are unknown. */
GermTerm balance_of(Lowering *self, GermTerm account);

#endif
