#include "property.h"

#include "checks.h"
#include "counting.h"
#include "effects.h"
#include "expression.h"
#include "locals.h"
#include "memory.h"
#include "routine.h"
#include "storage.h"

#include <germ/walk.h>
#include <string.h>

enum { MAX_HASHED_KEYS = 256 };

typedef struct Bound {
  const char *name;
  GermTerm symbol;
  const struct Bound *outer;
} Bound;

static GermTerm condition_of(Lowering *self, const Node *property, Mode mode) {
  self->mode = mode;
  GermTerm condition = truth_of(self, lower_value(self, property->args[0]));
  self->mode = MODE_CODE;
  return condition;
}

static const GermCheck *check_of(Lowering *self, const char *kind, const Node *property,
                                 const char *when) {
  const char *message = FORMAT("`%s` is false%s", TEXT(property->args[0]), when);
  return check_for(self, kind, NULL, property, message);
}

void lower_assertion(Lowering *self, const Node *property) {
  GermTerm condition = condition_of(self, property, MODE_ASSERTION);
  check_now(self, check_of(self, KIND_ASSERT, property, ""), condition, GERM_NO_TERM, GERM_NO_TERM);
}

void lower_loop_invariant(Lowering *self, const Node *property, const GermCut *loop) {
  GermTerm condition = condition_of(self, property, MODE_ASSERTION);
  effects_on_check(self);
  germ_declare_clause(self->program, loop,
                      check_of(self, KIND_INVARIANT, property, " at the loop's head"), condition);
}

void lower_contract_invariants(Lowering *self, const GermCut *loop, GermTerm applies) {
  const Node *block = self->contract->invariants;
  for (uint32_t i = 0; i < block->count; i++) {
    GermTerm condition = condition_of(self, block->args[i], MODE_CONTRACT_INVARIANT);
    germ_declare_clause(self->program, loop,
                        check_of(self, KIND_INVARIANT, block->args[i], " between transactions"),
                        TERM(IMPLIES, applies, condition));
  }
}

/* A scenario may break a `requires`, as it may on the EVM; a witness may not. */
static void lower_requirement(Lowering *self, const Node *property, const char *function) {
  GermTerm condition = condition_of(self, property, MODE_ASSERTION);
  const char *text = TEXT(property->args[0]);
  GermTerm is_inside = GERM_FALSE;
  if (routine_has(self, FACT_SELF_CALLED)) {
    is_inside = is_self_call(self);
    check_now(
        self,
        check_of(self, KIND_REQUIRES, property, FORMAT(" when the contract calls %s", function)),
        TERM(IMPLIES, is_inside, condition), GERM_NO_TERM, GERM_NO_TERM);
  }
  state_assumption(self, FORMAT("Every call of %s from outside meets `%s`.", function, text));
  GermTerm is_met = TERM(OR, is_inside, condition);
  if (self->is_exact)
    exclude_if(self, TERM(NOT, is_met), FORMAT("a call of %s breaks `%s`", function, text));
  else
    assume(self, is_met);
}

void lower_requires(Lowering *self, const Function *function) {
  for (uint32_t i = 0; i < function->properties->count; i++) {
    const Node *property = function->properties->args[i];
    GermSpan outer = enter_node(self, property);
    if (node_has_head(property, HEAD_REQUIRES))
      lower_requirement(self, property, function->signature.name);
    self->span = outer;
  }
}

void lower_ensures(Lowering *self, const Function *function) {
  const char *when = FORMAT(" when %s returns", function->signature.name);
  self->routine->in_function = true;
  for (uint32_t i = 0; i < function->properties->count; i++) {
    const Node *property = function->properties->args[i];
    if (!node_has_head(property, HEAD_ENSURES))
      continue;
    GermTerm condition = condition_of(self, property, MODE_ENSURES);
    routine_note(self, FACT_CHECKS_LATE);
    germ_declare_clause(self->program, germ_builder_procedure(self->routine->builder)->exit,
                        check_of(self, KIND_ENSURES, property, when), condition);
  }
  self->routine->in_function = false;
}

/* The value that top-level code gives a name, if that is all it does with it. */
static GermTerm top_level_constant(Lowering *self, const Node *name) {
  const Node *block = self->contract->any;
  const Node *value = NULL;
  for (uint32_t i = 0; i < block->count; i++)
    if (node_keyword(block->args[i], name->name) != NULL)
      value = block->args[i]->args[1];
  if (value == NULL || node_count_assignments(block, name->name) > 1 || self->front->is_in_constant)
    return GERM_NO_TERM;
  self->front->is_in_constant = true;
  GermTerm term = word_wrap(self->words, lower_term(self, value));
  self->front->is_in_constant = false;
  return germ_term_is_constant(self->context, term) ? term : GERM_NO_TERM;
}

static bool is_result(const Lowering *self, const Node *node) {
  return self->mode == MODE_ENSURES && node_is_token(node, "result");
}

/* In `ensures` and in `old`, a parameter stands for the argument, whatever was assigned to it. */
Value property_name(Lowering *self, const Node *name) {
  const Routine *routine = self->routine;
  for (const Bound *bound = self->front->bound; bound != NULL; bound = bound->outer)
    if (strcmp(bound->name, name->name) == 0)
      return value_of(bound->symbol);
  if (self->mode == MODE_CONTRACT_INVARIANT) {
    GermTerm constant = top_level_constant(self, name);
    if (constant == GERM_NO_TERM)
      FAIL(name, "a contract's invariant cannot use the local `%s`%s", TEXT(name),
           field_member(self->contract->data, name->name) ? "; write `self.` before it" : "");
    return value_of(constant != GERM_NO_TERM ? constant : NUMBER(0));
  }
  if (is_result(self, name))
    return value_of((routine->sequence != NULL ? routine->sequence : routine->result)->symbol);
  bool wants_argument = routine->function != NULL && (self->mode == MODE_ENSURES || self->is_old);
  for (uint32_t i = wants_argument ? routine->function->signature.count : 0; i-- > 0;)
    if (strcmp(routine->function->signature.parameters[i].name, name->name) == 0)
      return value_of(
          routine_argument(self, i, germ_old(self->context, routine->arguments[i]->symbol)));
  return local_read(self, name);
}

static GermTerm lower_old(Lowering *self, const Node *node) {
  if (self->mode == MODE_CONTRACT_INVARIANT)
    FAIL(node, "a contract's invariant cannot use `old`");
  bool was_old = self->is_old;
  self->is_old = true;
  GermTerm term = lower_term(self, node->args[0]);
  self->is_old = was_old;
  return term;
}

static bool is_wide(Lowering *self, GermTerm width) {
  return germ_term_is_constant(self->context, width) &&
         germ_int_compare(self->context, width, NUMBER(MAX_HASHED_KEYS)) > 0;
}

static GermTerm lower_forall(Lowering *self, const Node *node) {
  if (node->count != 4 || !is_local_name(self, node->args[0])) {
    FAIL(node, "expected `forall(NAME, FROM, UNTIL, CONDITION)`");
    return GERM_TRUE;
  }
  const Value *range = lower_all(self, node->args + 1, 2, LEFT_TO_RIGHT);
  GermTerm low = germ_term_low(self->context, range[0].term);
  GermTerm high = germ_term_high(self->context, range[1].term);
  bool is_bounded =
      low != GERM_NO_TERM && high != GERM_NO_TERM && germ_int_compare(self->context, low, high) < 0;
  GermType type =
      is_bounded ? germ_type_range(self->context, low, TERM(SUB, high, NUMBER(1))) : GERM_TYPE_INT;
  Bound bound = {node->args[0]->name, germ_symbol(self->context, TEXT(node->args[0]), type),
                 self->front->bound};
  bool was_wide = self->front->is_in_wide_forall;
  self->front->is_in_wide_forall |= is_wide(self, TERM(SUB, range[1].term, range[0].term));
  self->front->bound = &bound;
  GermTerm body = truth_of(self, lower_value(self, node->args[3]));
  self->front->bound = bound.outer;
  self->front->is_in_wide_forall = was_wide;
  return TERM(FORALL, bound.symbol, range[0].term, range[1].term, body);
}

static GermTerm result_length(Lowering *self) {
  return self->routine->sequence != NULL ? self->routine->sequence_length->symbol : NUMBER(0);
}

/* What lies past the end in memory is not returned. */
static GermTerm result_item(Lowering *self, const Node *node) {
  const Value *x = lower_all(self, node->args, 2, LEFT_TO_RIGHT);
  return TERM(ITE, word_between(self->words, NUMBER(0), x[1].term, result_length(self)),
              memory_load_item(self, x[0].term, x[1].term).term, NUMBER(0));
}

bool property_form(Lowering *self, const Node *node, Value *out) {
  if (node_is(node, "==>", 2)) {
    const Value *sides = lower_all(self, node->args, 2, LEFT_TO_RIGHT);
    *out = value_of_truth(self, TERM(IMPLIES, truth_of(self, sides[0]), truth_of(self, sides[1])));
  } else if (node_has_head(node, "forall")) {
    *out = value_of_truth(self, lower_forall(self, node));
  } else if (node_is(node, "old", 1)) {
    *out = value_of(lower_old(self, node));
  } else if (node_is(node, "unsigned", 1)) {
    *out = value_of(word_unsigned(self->words, lower_term(self, node->args[0])));
  } else if (node_is(node, "sum", 1)) {
    *out = value_of(storage_sum(self, node->args[0]));
  } else if (node_is(node, "len", 1) && is_result(self, node->args[0])) {
    *out = value_of(result_length(self));
  } else if (node_is(node, HEAD_INDEX, 2) && is_result(self, node->args[0])) {
    *out = value_of(result_item(self, node));
  } else if (node_is(node, ".", 2) && g_str_equal(TEXT(node), STEPS_NAME)) {
    *out = value_of(steps_read(self));
  } else {
    return false;
  }
  return true;
}
