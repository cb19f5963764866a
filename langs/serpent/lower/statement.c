#include "statement.h"

#include "builtins.h"
#include "counting.h"
#include "expression.h"
#include "flow.h"
#include "locals.h"
#include "loops.h"
#include "memory.h"
#include "operators.h"
#include "property.h"
#include "quirks.h"
#include "sends.h"
#include "storage.h"

void lower_assignment(Lowering *self, const Node *target, Value value) {
  if (!target->only_reads)
    value = pin_value(self, value);
  if (is_local_name(self, target)) {
    local_write(self, target, value);
  } else if (is_storage(self, target)) {
    Place place = lower_place(self, target);
    storage_write(self, &place, NUMBER(0), value);
  } else if (node_is(target, "sload", 1)) {
    Place place = lower_slot(self, target, target->args[0]);
    storage_write(self, &place, NUMBER(0), value);
  } else if (node_is(target, HEAD_INDEX, 2)) {
    const Value *operands = lower_all(self, target->args, 2, RIGHT_TO_LEFT);
    memory_store_item(self, operands[0].term, operands[1].term, value);
  } else {
    lower_node(self, target); /* It may have a better message. */
    FAIL(target, "`%s` cannot be assigned to", TEXT(target));
  }
}

static Value lower_set(Lowering *self, const Node *node) {
  const Node *target = node->args[0];
  check_count(self, node);
  if (node_keyword(node, "chars") != NULL)
    return lower_carried(self, node->args[1]);
  if (node_keyword(node, "items") != NULL) {
    Value count = lower_value(self, node->args[1]);
    return (Value){memory_item_address(self, NUMBER(0), count.term), .wraps = count.wraps,
                   .is_folded = count.is_folded};
  }
  if (node == self->front->lone && quirks_lower_lone_assignment(self, node))
    return NO_VALUE;
  steps_on_assignment(self, node);
  if (is_local_name(self, target))
    local_assign(self, target, node);
  else
    lower_assignment(self, target, lower_assigned(self, node));
  return NO_VALUE;
}

static void lower_if(Lowering *self, const Node *node, bool is_negated) {
  GermTerm condition = lower_condition(self, node->args[0]);
  begin_if(self, is_negated ? TERM(NOT, condition) : condition);
  Arm arms[2];
  for (uint32_t i = 1; i < node->count; i++) {
    const Node *body = node->args[i];
    if (i == 2)
      begin_else(self);
    arms[i - 1] = begin_arm(self, GERM_TRUE);
    lower_statement(self, i == 2 && node_is(body, "else", 1) ? body->args[0] : body);
    end_arm(self, &arms[i - 1]);
  }
  end_block(self);
  flow_join(self, &arms[0], node->count == 3 ? &arms[1] : NULL);
}

/* `a and b` or `a or b`, where nothing wants the value of b. */
static void lower_guarded(Lowering *self, const Node *node) {
  Value left;
  Arm arm = begin_arm(self, lower_left_side(self, node, &left));
  lower_statement(self, node->args[1]);
  end_arm(self, &arm);
  flow_join(self, &arm, NULL);
  sends_drop(self, left.sends);
}

static Value lower_last(Lowering *self, const Node *node, bool wants_value) {
  if (wants_value)
    return lower_node(self, node);
  lower_statement(self, node);
  return NO_VALUE;
}

/* A property is only a comment to the compiler, so the value is that of the last other line. */
static Value lower_block(Lowering *self, const Node *block, bool wants_value) {
  uint32_t end = block->count;
  while (end > 0 && node_is_property(block->args[end - 1]))
    end--;
  Value value = NO_VALUE;
  for (uint32_t i = 0, first_property = 0; i < block->count; i++) {
    const Node *node = block->args[i];
    uint32_t next = i;
    while (next < end && node_is_property(block->args[next]))
      next++;
    bool is_above_loop = next < end && is_loop(block->args[next]);
    if (is_loop(node))
      lower_loop(self, node, block->args + first_property, i - first_property);
    else if (i + 1 == end)
      value = lower_last(self, node, wants_value);
    else if (!is_above_loop || !node_has_head(node, HEAD_INVARIANT))
      lower_statement(self, node);
    if (!node_is_property(node))
      first_property = i + 1;
  }
  value.is_folded &= node_only_statement(block) != block;
  return value;
}

static Value lower_with(Lowering *self, const Node *node, bool wants_value) {
  const Node *binding = node->count == 2 ? node->args[0] : node;
  if ((node->count != 3 && (node->count != 2 || !node_is(binding, "=", 2))) ||
      !is_local_name(self, binding->args[0])) {
    FAIL(node, "expected `with NAME = VALUE:` and a block");
    return NO_VALUE;
  }
  Scope *scope = local_begin_scope(self, binding->args[0], binding->args[1]);
  Value value = lower_last(self, node->args[node->count - 1], wants_value);
  local_end_scope(self, scope);
  value.is_folded &= scope->is_replaced;
  return value;
}

static void lower_property(Lowering *self, const Node *node) {
  if (node_has_head(node, HEAD_ASSERT))
    lower_assertion(self, node);
  else if (node_has_head(node, HEAD_INVARIANT))
    FAIL(node, "`#@ invariant` must stand above a `while`, or at the top level");
  else
    FAIL(node, "`#@ %s` must stand above the `def` of a function or of `init`", node->name + 1);
}

bool lower_control(Lowering *self, const Node *node, Value *out) {
  *out = NO_VALUE;
  if (node_has_head(node, HEAD_BLOCK))
    *out = lower_block(self, node, true);
  else if (node_has_head(node, "with"))
    *out = lower_with(self, node, true);
  else if (node_is_assignment(node))
    *out = lower_set(self, node);
  else if (node->count == 2 && NAME_IS(node->name, "if", "elif", "unless"))
    lower_if(self, node, node_has_head(node, "unless"));
  else if (is_loop(node))
    lower_loop(self, node, NULL, 0);
  else if (node_is_property(node))
    lower_property(self, node);
  else
    return false;
  return true;
}

void lower_statement(Lowering *self, const Node *node) {
  if (self->front->forest->failed)
    return;
  GermSpan outer = enter_node(self, node);
  if (is_local_name(self, node))
    local_mention(self, node);
  else if (node_has_head(node, HEAD_BLOCK))
    lower_block(self, node, false);
  else if (node_has_head(node, "with"))
    lower_with(self, node, false);
  else if (node_is(node, "if", 3) || node_is(node, "elif", 3))
    lower_if(self, node, false);
  else if (node->count == 2 && NAME_IS(node->name, "and", "&&", "or", "||"))
    lower_guarded(self, node);
  else
    sends_drop(self, lower_node(self, node).sends);
  self->span = outer;
}
