/* What code can learn of accounts and of the chain, and how an account ends. */
#ifndef SOLIDITY_ACCOUNTS_H
#define SOLIDITY_ACCOUNTS_H

#include "lowering.h"

/* By address: the ordinal of the instance that lives there, 0 for none, or UNDER_CONSTRUCTION. */
enum { UNDER_CONSTRUCTION = -1 };
const GermVariable *created_accounts(Lowering *self);
/* Whether the account is a contract of this instance that has its code. */
GermTerm runs_instance(Lowering *self, GermTerm account, const Instance *instance);
/* Whether it is the deployed contract or one that it has created. */
GermTerm is_known_account(Lowering *self, GermTerm account);
/* Those created in the transaction at hand, if any can destroy itself; else NULL. */
const GermVariable *newborn_accounts(Lowering *self);

GermTerm has_code(Lowering *self, GermTerm account);
GermTerm code_size(Lowering *self, GermTerm account);
GermTerm any_code_size(Lowering *self);
GermTerm code_hash(Lowering *self, GermTerm account);
Bytes unknown_code(Lowering *self, GermTerm size);

GermTerm gas_left(Lowering *self);
GermTerm block_hash(Lowering *self, GermTerm number);
GermTerm blob_hash(Lowering *self);

/* Throws unless the call's account has the funds. */
void require_balance(Lowering *self, GermTerm amount);
/* In the open program: others have moved ether as they like. */
void let_balances_move(Lowering *self);
void self_destruct(Lowering *self, GermTerm heir);

#endif
