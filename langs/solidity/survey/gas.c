#include "gas.h"

#include "../read/members.h"
#include "traits.h"

/* Well above what the compiler's code takes without the optimiser. */
enum {
  DISPATCH = 200,
  SELECTOR = 25,
  CODED_VALUE = 400,
  NODE = 20,
  OPERATOR = 250,
  LOG = 800,
  TOPIC = 375,
  ACCOUNT = 2700,
  SLOT = 25000
};

typedef struct Bill {
  const Project *project;
  int64_t cost;
} Bill;

static int64_t cost_of(const Project *project, const Node *node) {
  const Node *declaration = declaration_of(project, node);
  const Type *callee = type_of(project, callee_of(node));
  if (IS_AMONG(text_of(node, "nodeType"), "ForStatement", "WhileStatement", "DoWhileStatement",
               "InlineAssembly", "ModifierInvocation") ||
      is_reference_type(type_of(project, node)) || text_is(node, "operator", "**") ||
      json_object_get(node, "function") != NULL || is_constant(declaration) ||
      IS_AMONG(text_of(node, "memberName"), "code", "codehash"))
    return UNBOUNDED_GAS;
  if (callee->kind == TYPE_FUNCTION) {
    int64_t arguments = (int64_t)count_of(node, "arguments");
    return has_flavour(callee, "event") ? LOG + (TOPIC + OPERATOR) * arguments
           : IS_AMONG(callee->flavour, "require", "assert", "revert", "error")
               ? CODED_VALUE * arguments
               : UNBOUNDED_GAS;
  }
  if (flag_of(declaration, "stateVariable") || flag_of(node, "stateVariable"))
    return SLOT;
  if (text_is(node, "memberName", "balance"))
    return is_this(project, child_of(node, "expression")) ? OPERATOR : ACCOUNT;
  return *text_of(node, "operator") != '\0' ? OPERATOR : NODE;
}

static bool add_cost(void *user, const Node *node) {
  Bill *self = user;
  self->cost += cost_of(self->project, node);
  return self->cost < UNBOUNDED_GAS;
}

int64_t most_gas(const Project *project, const Node *contract, const Node *declaration) {
  Entry entry = entry_of(project, declaration);
  Bill bill = {project,
               DISPATCH + SELECTOR * (int64_t)entries_of(project, contract)->len +
                   CODED_VALUE * (int64_t)(entry.parameters->count + entry.results->count)};
  node_walk(declaration, add_cost, &bill);
  return MIN(bill.cost, UNBOUNDED_GAS);
}
