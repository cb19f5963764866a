#include "expression.h"

#include "builtins.h"
#include "calls.h"
#include "environment.h"
#include "flow.h"
#include "frame.h"
#include "locals.h"
#include "memory.h"
#include "operators.h"
#include "overflow.h"
#include "property.h"
#include "sends.h"
#include "statement.h"
#include "storage.h"

bool is_local_name(Lowering *self, const Node *node) {
  return node->is_token && !NAME_IS(node->name, "self", "stop") &&
         literal_value(self->front->forest, node) == GERM_NO_TERM;
}

bool expect_arguments(Lowering *self, const Node *node, uint32_t least, uint32_t most) {
  if (node->count >= least && node->count <= most)
    return true;
  const char *expected = least == most ? FORMAT("%u", least) : FORMAT("%u to %u", least, most);
  FAIL(node, "`%s` takes %s argument%s, not %u", node->name, expected, most == 1 ? "" : "s",
       node->count);
  return false;
}

Value *lower_all_carried(Lowering *self, const Node *const *nodes, uint32_t count, Order order) {
  Value *values = scratch_allocate(self, count * sizeof(Value));
  uint32_t effects_left = 0;
  for (uint32_t i = 0; i < count; i++)
    effects_left += !nodes[i]->only_reads;
  for (uint32_t step = 0; step < count; step++) {
    uint32_t i = order == LEFT_TO_RIGHT ? step : count - 1 - step;
    effects_left -= !nodes[i]->only_reads;
    values[i] = lower_carried(self, nodes[i]);
    if (effects_left > 0)
      values[i] = pin_value(self, values[i]);
  }
  return values;
}

Value *lower_all(Lowering *self, const Node *const *nodes, uint32_t count, Order order) {
  Value *values = lower_all_carried(self, nodes, count, order);
  for (uint32_t i = 0; i < count; i++)
    sends_look_at(self, g_steal_pointer(&values[i].sends));
  return values;
}

GermTerm *lower_pinned(Lowering *self, const Node *const *nodes, uint32_t count, Order order) {
  GermTerm *terms = scratch_allocate(self, count * sizeof(GermTerm));
  for (uint32_t step = 0; step < count; step++) {
    uint32_t i = order == LEFT_TO_RIGHT ? step : count - 1 - step;
    terms[i] = pin(self, lower_term(self, nodes[i]));
  }
  return terms;
}

static Value lower_token(Lowering *self, const Node *node) {
  GermTerm literal = literal_value(self->front->forest, node);
  if (literal != GERM_NO_TERM)
    return (Value){word_wrap(self->words, literal), .is_folded = true};
  if (node_is_token(node, "self"))
    return value_of(self->globals->address->symbol);
  if (self->mode != MODE_CODE)
    return property_name(self, node);
  return node_is_token(node, "stop") ? lower_stop(self, node) : local_read(self, node);
}

static Value lower_item(Lowering *self, const Node *node) {
  if (node->count != 2) {
    FAIL(node, "expected one index between the brackets");
    return value_of(NUMBER(0));
  }
  const Value *operands = lower_all(self, node->args, 2, RIGHT_TO_LEFT);
  return memory_load_item(self, operands[0].term, operands[1].term);
}

Value lower_arm(Lowering *self, GermTerm condition, const Node *node) {
  Arm arm = begin_arm(self, condition);
  Value value = lower_node(self, node);
  end_arm(self, &arm);
  flow_join(self, &arm, NULL);
  return value;
}

static const Mishap *of_either(Lowering *self, GermTerm condition, const Mishap *yes,
                               const Mishap *no) {
  return mishaps_joined(self, mishaps_when(self, condition, yes),
                        mishaps_when(self, TERM(NOT, condition), no));
}

/* What went into `tested`, which gave the condition, goes into the value. */
static Value either(Lowering *self, GermTerm condition, Value tested, Value yes, Value no) {
  const Mishap *sends =
      mishaps_joined(self, tested.sends, of_either(self, condition, yes.sends, no.sends));
  if (yes.term == GERM_NO_TERM || no.term == GERM_NO_TERM) {
    sends_drop(self, sends);
    return NO_VALUE;
  }
  return (Value){TERM(ITE, condition, yes.term, no.term),
                 TERM(ITE, condition, truth_of(self, yes), truth_of(self, no)),
                 mishaps_joined(self, wraps_tested(self, tested),
                                of_either(self, condition, yes.wraps, no.wraps)),
                 .sends = sends};
}

GermTerm lower_condition(Lowering *self, const Node *node) {
  Value condition = lower_value(self, node);
  wraps_decide(self, condition);
  return truth_of(self, condition);
}

/* An arm that is skipped leaves its term stale, but then the condition passes it over. */
static Value lower_conditional(Lowering *self, const Node *node) {
  const Node *otherwise =
      node_is(node->args[2], "else", 1) ? node->args[2]->args[0] : node->args[2];
  bool only_reads = node->args[1]->only_reads && otherwise->only_reads;
  Value tested = only_reads ? lower_carried(self, node->args[0]) : NO_VALUE;
  GermTerm condition =
      only_reads ? truth_of(self, tested) : pin(self, lower_condition(self, node->args[0]));
  Value yes = lower_arm(self, condition, node->args[1]);
  Value no = lower_arm(self, TERM(NOT, condition), otherwise);
  return either(self, condition, tested, yes, no);
}

static bool is_conjunction(const Node *node) {
  return NAME_IS(node->name, "and", "&&");
}

GermTerm lower_left_side(Lowering *self, const Node *node, Value *left) {
  *left = (node->args[1]->only_reads ? lower_carried : lower_value)(self, node->args[0]);
  if (!is_conjunction(node))
    frame_take_for(self, *left);
  if (!node->args[1]->only_reads) {
    wraps_decide(self, *left);
    *left = pin_value(self, *left);
  }
  return is_conjunction(node) ? truth_of(self, *left) : TERM(NOT, truth_of(self, *left));
}

static Value lower_short_circuit(Lowering *self, const Node *node) {
  Value left;
  GermTerm goes_on = lower_left_side(self, node, &left);
  Value right = lower_arm(self, goes_on, node->args[1]);
  Value value =
      either(self, goes_on, left, right, is_conjunction(node) ? value_of(NUMBER(0)) : left);
  if (value.term != GERM_NO_TERM)
    value.truth = is_conjunction(node) ? TERM(AND, goes_on, truth_of(self, right))
                                       : TERM(OR, TERM(NOT, goes_on), truth_of(self, right));
  return value;
}

static Value lower_form(Lowering *self, const Node *node) {
  Value value;
  if (node->is_token)
    return lower_token(self, node);
  if (self->mode != MODE_CODE && property_form(self, node, &value))
    return value;
  if (is_storage(self, node))
    return value_of(storage_read(self, node));
  if (node_is(node, ".", 2))
    return lower_member(self, node);
  if (node_has_head(node, HEAD_INDEX))
    return lower_item(self, node);
  if (node->count == 2 && NAME_IS(node->name, "and", "&&", "or", "||"))
    return lower_short_circuit(self, node);
  if (node->count == 3 && NAME_IS(node->name, "if", "elif"))
    return lower_conditional(self, node);
  if (lower_operator(self, node, &value))
    return value;
  if (self->mode != MODE_CODE && !builtin_is_pure(node)) {
    FAIL(node, "a property cannot use `%s`", TEXT(node));
    return value_of(NUMBER(0));
  }
  if (node_has_head(node, HEAD_APPLY))
    return lower_call(self, node);
  return lower_control(self, node, &value) ? value : lower_builtin(self, node);
}

Value lower_node(Lowering *self, const Node *node) {
  if (self->front->forest->failed)
    return value_of(NUMBER(0));
  GermSpan outer = enter_node(self, node);
  Value value = lower_form(self, node);
  self->span = outer;
  return value;
}

Value lower_carried(Lowering *self, const Node *node) {
  Value value = lower_node(self, node);
  if (value.term != GERM_NO_TERM)
    return value;
  FAIL(node, "a value is needed here, and `%s` yields none", TEXT(node));
  return value_of(NUMBER(0));
}

Value lower_value(Lowering *self, const Node *node) {
  Value value = lower_carried(self, node);
  sends_look_at(self, g_steal_pointer(&value.sends));
  return value;
}

GermTerm lower_term(Lowering *self, const Node *node) {
  return lower_value(self, node).term;
}
