/* What a contract has once inheritance is worked out. */
#ifndef SOLIDITY_MEMBERS_H
#define SOLIDITY_MEMBERS_H

#include "types.h"

/* The contract itself and then its bases, most derived first; NULL past the last. */
const Node *base_of(const Project *project, const Node *contract, size_t index);
size_t base_count(const Node *contract);
/* The contract that declares a function, a modifier or a state variable, or NULL. */
const Node *owner_of(const Project *project, const Node *declaration);
bool is_library(const Node *contract);
bool is_deployable(const Node *contract);
/* Of all bases, in the order of their slots, without constants. The caller owns the list. */
GPtrArray *state_variables_of(const Project *project, const Node *contract);
bool is_constant(const Node *variable);

/* Its own "constructor"; or its own or inherited "fallback" or "receive". NULL if it has none. */
const Node *special_function(const Project *project, const Node *contract, const char *kind);
/* The function or modifier that a name means in code that runs as part of `contract`. */
const Node *resolve(const Project *project, const Node *contract, const Node *name);
/* The node among the bases whose "arguments" go to the constructor of `base`, and in `*giver` the
 * contract that has it. NULL if there is none. */
const Node *base_arguments(const Project *project, const Node *contract, const Node *base,
                           const Node **giver);

/* A function or a getter that a message can select. */
typedef struct Entry {
  const Node *declaration;
  uint32_t selector;
  const Type *parameters, *results;
} Entry;

Entry entry_of(const Project *project, const Node *declaration);
const GArray *entries_of(const Project *project, const Node *contract);
const Entry *find_entry(const Project *project, const Node *contract, uint32_t selector);
/* Whether a struct's getter returns a member of this type. */
bool is_returned_by_getter(const Type *member);
/* Of a function, a getter, an event or an error, such as "f(uint256)"; and its hash. */
const char *signature_of(const Project *project, const Node *declaration);
void signature_hash(const Project *project, const Node *declaration, uint8_t hash[32]);
uint32_t selector_of(const Project *project, const Node *declaration);

#endif
