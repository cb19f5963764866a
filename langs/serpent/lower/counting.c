#include "counting.h"

static bool adds(const Node *node) {
  bool stores = node_is(node, "sstore", 2) || node_is(node, "~sstore", 2);
  return (node_is_assignment(node) || stores) &&
         (NAME_IS(node->name, "+=", "-=") ||
          (node->args[1]->count == 2 && NAME_IS(node->args[1]->name, "+", "-")));
}

void steps_on_assignment(Lowering *self, const Node *assignment) {
  if (adds(assignment) && routine_has(self, FACT_HAS_EFFECTS))
    self->needs->steps = true;
}

static bool is_bounded_by(const Node *target, const Node *condition) {
  return condition->count == 2 && NAME_IS(condition->name, "<", ">") &&
         (node_equals(target, condition->args[0]) || node_equals(target, condition->args[1]));
}

static bool adds_freely(const Node *node, const Node *condition) {
  bool found = adds(node) && !is_bounded_by(node->args[0], condition);
  for (uint32_t i = 0; i < node->count && !found; i++)
    found = adds_freely(node->args[i], condition);
  return found;
}

void steps_count_iteration(Lowering *self, const Node *loop) {
  if (!adds_freely(loop, loop->args[0]))
    return;
  self->needs->steps = true;
  steps_count(self);
}
