#include "loops.h"

#include "buffers.h"
#include "counting.h"
#include "effects.h"
#include "expression.h"
#include "flow.h"
#include "lengths.h"
#include "locals.h"
#include "overflow.h"
#include "property.h"
#include "reentrancy.h"
#include "statement.h"

void begin_repetition(Lowering *self, const Node *code) {
  local_enter_loop(self, code);
  reentrancy_on_loop(self, code);
  self->routine->open_loops++;
}

void end_repetition(Lowering *self, const Node *code) {
  reentrancy_on_loop(self, code);
  if (--self->routine->open_loops == 0)
    buffers_end_loop(self);
}

bool is_loop(const Node *node) {
  return node_is(node, "while", 2) || node_is(node, "until", 2);
}

void lower_loop(Lowering *self, const Node *node, const Node *const *properties, uint32_t count) {
  GermSpan outer = enter_node(self, node);
  begin_repetition(self, node);
  const Watch *watch = lengths_watch(self, node);
  const GermCut *cut =
      germ_emit_loop(builder(self), node->span, effects_rule_out(self) ? GERM_LOOP_HIDDEN : 0);
  for (uint32_t i = 0; i < count; i++)
    if (node_has_head(properties[i], HEAD_INVARIANT))
      lower_loop_invariant(self, properties[i], cut);
  lengths_recall(self, watch, node);
  GermTerm condition = lower_condition(self, node->args[0]);
  germ_emit_while(builder(self), node_has_head(node, "until") ? TERM(NOT, condition) : condition);
  Arm body = begin_arm(self, GERM_TRUE);
  if (node_has_head(node, "while"))
    wraps_learn(self, node->args[0]);
  if (self->is_exact)
    throw_if(self, choose(self, CHOICE_ITERATION_FAILS, "out_of_gas", GERM_TYPE_BOOL));
  steps_count_iteration(self, node);
  lower_statement(self, node->args[1]);
  lengths_compare(self, watch);
  end_arm(self, &body);
  flow_join(self, &body, NULL);
  end_block(self);
  end_repetition(self, node);
  self->span = outer;
}
