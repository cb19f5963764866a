#include "statements.h"

#include "assembly.h"
#include "attempts.h"
#include "conversions.h"
#include "expressions.h"
#include "functions.h"
#include "locals.h"

#include <string.h>

static void end_scope_of(Lowering *self, const Node *statement) {
  EACH (declaration, statement, "declarations")
    local_end_scope(self, declaration);
}

static void lower_block(Lowering *self, const Node *node) {
  bool was_unchecked = self->front->is_unchecked;
  self->front->is_unchecked |= node_is(node, "UncheckedBlock");
  EACH (statement, node, "statements")
    lower_statement(self, statement);
  EACH (statement, node, "statements")
    end_scope_of(self, statement);
  self->front->is_unchecked = was_unchecked;
}

static void lower_declarations(Lowering *self, const Node *node) {
  const Node *initial = child_of(node, "initialValue");
  Value value = initial != NULL ? lower_expression(self, initial) : no_value(self);
  EACH (declaration, node, "declarations")
    local_define(self, declaration,
                 initial != NULL ? part_at(self, value, declaration_at)
                                 : default_value(self, TYPE_OF(declaration)));
}

static void lower_effects(Lowering *self, const Node *node) {
  const Node *expression = child_of(node, "expression");
  expression = expression != NULL
                   ? expression
                   : child_of(node, node_is(node, "EmitStatement") ? "eventCall" : "errorCall");
  self->front->discarded = expression;
  lower_expression(self, expression);
}

static void lower_if(Lowering *self, const Node *node) {
  begin_if(self, lower_condition(self, child_of(node, "condition")));
  lower_statement(self, child_of(node, "trueBody"));
  if (child_of(node, "falseBody") != NULL)
    begin_else(self);
  lower_statement(self, child_of(node, "falseBody"));
  end_block(self);
}

void begin_iteration(Lowering *self, GermTerm condition) {
  germ_emit_while(builder(self), condition);
  if (self->is_exact)
    exhaust_if(self, choose(self, CHOICE_ITERATION_FAILS, "out_of_gas", GERM_TYPE_BOOL),
               "loops run a million times");
}

static void lower_loop(Lowering *self, const Node *node) {
  const Node *condition = child_of(node, "condition");
  lower_statement(self, child_of(node, "initializationExpression"));
  germ_emit_loop(builder(self), self->span, 0);
  begin_iteration(self, condition != NULL ? lower_condition(self, condition) : GERM_TRUE);
  lower_statement(self, child_of(node, "body"));
  germ_emit_latch(builder(self));
  lower_statement(self, child_of(node, "loopExpression"));
  end_block(self);
  end_scope_of(self, child_of(node, "initializationExpression"));
}

static void lower_do_while(Lowering *self, const Node *node) {
  const GermVariable *goes_on = temporary(self, "goes_on", GERM_TYPE_BOOL);
  assign(self, goes_on, GERM_TRUE);
  germ_emit_loop(builder(self), self->span, 0);
  begin_iteration(self, goes_on->symbol);
  lower_statement(self, child_of(node, "body"));
  germ_emit_latch(builder(self));
  assign(self, goes_on, lower_condition(self, child_of(node, "condition")));
  end_block(self);
}

static void lower_jump(Lowering *self, const Node *node) {
  jump_if(self, GERM_TRUE, node_is(node, "Break") ? GERM_BREAK : GERM_CONTINUE);
}

static const struct {
  const char *kind;
  void (*lower)(Lowering *self, const Node *node);
} STATEMENTS[] = {
    {"ExpressionStatement", lower_effects},
    {"VariableDeclarationStatement", lower_declarations},
    {"Block", lower_block},
    {"UncheckedBlock", lower_block},
    {"IfStatement", lower_if},
    {"Return", lower_return},
    {"EmitStatement", lower_effects},
    {"RevertStatement", lower_effects},
    {"ForStatement", lower_loop},
    {"WhileStatement", lower_loop},
    {"DoWhileStatement", lower_do_while},
    {"Break", lower_jump},
    {"Continue", lower_jump},
    {"PlaceholderStatement", lower_placeholder},
    {"TryStatement", lower_try},
    {"InlineAssembly", lower_assembly},
};

void lower_statement(Lowering *self, const Node *node) {
  if (node == NULL || !may_go_on(self))
    return;
  GermSpan outer = enter_node(self, node);
  const char *kind = text_of(node, "nodeType");
  size_t i = 0;
  while (i < G_N_ELEMENTS(STATEMENTS) && strcmp(STATEMENTS[i].kind, kind) != 0)
    i++;
  if (i < G_N_ELEMENTS(STATEMENTS))
    STATEMENTS[i].lower(self, node);
  else
    unsupported(self, FORMAT("the statement `%s`", source_of(PROJECT, node)), UINT);
  leave_node(self, outer);
}
