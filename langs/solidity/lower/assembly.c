#include "assembly.h"

#include "../survey/constants.h"
#include "crossings.h"
#include "memory.h"
#include "opcodes.h"
#include "routines.h"
#include "slots.h"
#include "statements.h"

#include <string.h>

static void lower_yul(Lowering *self, const Node *node);
static Value lower_yul_expression(Lowering *self, const Node *node);

typedef struct Scope {
  GHashTable *definitions; /* By call. */
  const Node *block;
  const struct Scope *outer;
} Scope;

static bool find_definitions(void *user, const Node *node) {
  const Scope *scope = user;
  if (node_is(node, "YulBlock") && node != scope->block) {
    node_walk(node, find_definitions, &(Scope){scope->definitions, node, scope});
    return false;
  }
  for (const Scope *around = node_is(node, "YulFunctionCall") ? scope : NULL; around != NULL;
       around = around->outer)
    EACH (statement, around->block, "statements")
      if (node_is(statement, "YulFunctionDefinition") && is_yul_call(node, name_of(statement)))
        g_hash_table_insert(scope->definitions, (gpointer)node, (gpointer)statement);
  return true;
}

static const Type *words_tuple(Lowering *self, size_t count) {
  const Type **parts = scratch_allocate(self, count * sizeof(Type *));
  for (size_t i = 0; i < count; i++)
    parts[i] = UINT;
  return tuple_of(PROJECT, parts, count);
}

static const Node **names_in(Lowering *self, const Node *function, const char *field) {
  const Node **names = scratch_allocate(self, count_of(function, field) * sizeof(Node *));
  EACH (name, function, field)
    names[name_at] = name;
  return names;
}

static void bind_name(Lowering *self, const Node *name, const GermVariable *variable) {
  g_hash_table_insert(self->routine->yul_locals, (gpointer)name_of(name), (gpointer)variable);
}

static void write_yul_function(Lowering *self) {
  const Routine *routine = self->routine;
  EACH (parameter, routine->node, "parameters")
    bind_name(self, parameter, routine->parameters[parameter_at].terms[0]);
  EACH (result, routine->node, "returnVariables")
    bind_name(self, result, routine->results[result_at].terms[0]);
  lower_yul(self, child_of(routine->node, "body"));
}

static Value call_yul_function(Lowering *self, const Node *function, const GermTerm *words,
                               size_t count) {
  Routine draft = {"yul",
                   name_of(function),
                   function,
                   .inputs = words_tuple(self, count_of(function, "parameters")),
                   .outputs = words_tuple(self, count_of(function, "returnVariables")),
                   .write = write_yul_function,
                   .input_names = names_in(self, function, "parameters"),
                   .output_names = names_in(self, function, "returnVariables")};
  Value *arguments = scratch_allocate(self, draft.inputs->count * sizeof(Value));
  for (uint32_t i = 0; i < draft.inputs->count; i++)
    arguments[i] = value_of(UINT, i < count ? words[i] : NUMBER(0));
  return call_within(self, routine_beside(self, draft), arguments);
}

static bool has_yul_effects(const Node *node) {
  bool found = node_is(node, "YulFunctionCall") &&
               !is_harmless_opcode(name_of(child_of(node, "functionName")));
  EACH (argument, node, "arguments")
    found = found || has_yul_effects(argument);
  return found;
}

/* What survey/slots.h has leant on. */
static void guard_derivation(Lowering *self, const Node *call, const GermTerm *words,
                             size_t count) {
  const Layout *layout = INSTANCE->layout;
  if (count == 2 && g_hash_table_contains(layout->sums, call))
    guard_slot_offset(self, words[1]);
  if (count == 2 && g_hash_table_contains(layout->hashes, call)) {
    GermTerm last = memory_word(self, TERM(ADD, words[0], words[1], NUMBER(-WORD_BYTES)));
    guard_slot(self, SPACE_STORAGE, last, NUMBER(1));
  }
}

/* Arguments are evaluated from the right. */
static Value lower_yul_call(Lowering *self, const Node *node) {
  const Node *function = g_hash_table_lookup(self->front->yul_functions, node);
  const char *name = name_of(child_of(node, "functionName"));
  size_t count = count_of(node, "arguments");
  size_t first_effect = 0;
  while (first_effect < count && !has_yul_effects(item_of(node, "arguments", first_effect)))
    first_effect++;
  GermTerm *words = scratch_allocate(self, count * sizeof(GermTerm));
  for (size_t i = count; i-- > 0;) {
    const Node *argument = item_of(node, "arguments", i);
    if (i == 0 && function == NULL && is_call_opcode(name) && is_yul_call(argument, "gas"))
      continue;
    words[i] = part_at(self, lower_yul_expression(self, argument), 0).term;
    words[i] = i > first_effect ? pin(self, words[i]) : words[i];
  }
  if (function != NULL)
    return call_yul_function(self, function, words, count);
  guard_derivation(self, node, words, count);
  return value_of(UINT, lower_opcode(self, name, words, count));
}

static Value lower_yul_expression(Lowering *self, const Node *node) {
  if (!may_go_on(self))
    return value_of(UINT, NUMBER(0));
  if (node_is(node, "YulLiteral"))
    return value_of(UINT, yul_literal(PROJECT, node));
  const GermVariable *own = g_hash_table_lookup(self->routine->yul_locals, name_of(node));
  GermSpan outer = enter_node(self, node);
  Value value = node_is(node, "YulFunctionCall") ? lower_yul_call(self, node)
                : declaration_of(PROJECT, node) == NULL && own != NULL
                    ? value_of(UINT, own->symbol)
                    : value_of(UINT, read_crossing(self, node));
  leave_node(self, outer);
  return value;
}

static GermTerm lower_yul_word(Lowering *self, const Node *node) {
  return part_at(self, lower_yul_expression(self, node), 0).term;
}

static void lower_let(Lowering *self, const Node *node) {
  const Node *initial = child_of(node, "value");
  Value value = initial != NULL ? lower_yul_expression(self, initial) : value_of(UINT, NUMBER(0));
  EACH (name, node, "variables") {
    const GermVariable *variable = germ_declare_local(self->out.builder, name_of(name),
                                                      self->words->type, 0, span_of(PROJECT, name));
    assign(self, variable, part_at(self, value, name_at).term);
    bind_name(self, name, variable);
  }
}

static void lower_yul_assignment(Lowering *self, const Node *node) {
  Value value = lower_yul_expression(self, child_of(node, "value"));
  EACH (name, node, "variableNames") {
    const GermVariable *own = g_hash_table_lookup(self->routine->yul_locals, name_of(name));
    if (declaration_of(PROJECT, name) == NULL && own != NULL)
      assign(self, own, part_at(self, value, name_at).term);
    else
      write_crossing(self, node, name, part_at(self, value, name_at).term);
  }
}

static void lower_switch(Lowering *self, const Node *node) {
  GermTerm subject = pin(self, lower_yul_word(self, child_of(node, "expression")));
  GermTerm is_other = GERM_TRUE;
  EACH (choice, node, "cases") {
    const Node *label = child_of(choice, "value");
    GermTerm matches = label != NULL ? TERM(EQ, subject, yul_literal(PROJECT, label)) : is_other;
    begin_when(self, matches);
    lower_yul(self, child_of(choice, "body"));
    end_when(self);
    is_other = TERM(AND, is_other, TERM(NOT, matches));
  }
}

static void lower_statements(Lowering *self, const Node *block) {
  EACH (statement, block, "statements")
    lower_yul(self, statement);
}

static void end_scope(Lowering *self, const Node *block) {
  EACH (statement, block, "statements")
    EACH (name, statement, "variables") {
      const GermVariable *variable = g_hash_table_lookup(self->routine->yul_locals, name_of(name));
      if (variable != NULL)
        germ_declare_out_of_scope(self->program, variable);
    }
}

static void lower_yul_for(Lowering *self, const Node *node) {
  lower_statements(self, child_of(node, "pre"));
  germ_emit_loop(builder(self), self->span, 0);
  begin_iteration(self, TERM(NE, lower_yul_word(self, child_of(node, "condition")), NUMBER(0)));
  lower_yul(self, child_of(node, "body"));
  germ_emit_latch(builder(self));
  lower_yul(self, child_of(node, "post"));
  end_block(self);
  end_scope(self, child_of(node, "pre"));
}

static void lower_yul(Lowering *self, const Node *node) {
  if (!may_go_on(self))
    return;
  GermSpan outer = enter_node(self, node);
  if (node_is(node, "YulBlock")) {
    lower_statements(self, node);
    end_scope(self, node);
  } else if (node_is(node, "YulVariableDeclaration")) {
    lower_let(self, node);
  } else if (node_is(node, "YulAssignment")) {
    lower_yul_assignment(self, node);
  } else if (node_is(node, "YulExpressionStatement")) {
    lower_yul_expression(self, child_of(node, "expression"));
  } else if (node_is(node, "YulIf")) {
    begin_if(self, TERM(NE, lower_yul_word(self, child_of(node, "condition")), NUMBER(0)));
    lower_yul(self, child_of(node, "body"));
    end_block(self);
  } else if (node_is(node, "YulSwitch")) {
    lower_switch(self, node);
  } else if (node_is(node, "YulForLoop")) {
    lower_yul_for(self, node);
  } else if (IS_AMONG(text_of(node, "nodeType"), "YulBreak", "YulContinue", "YulLeave")) {
    jump_if(self, GERM_TRUE,
            node_is(node, "YulBreak")   ? GERM_BREAK
            : node_is(node, "YulLeave") ? GERM_RETURN
                                        : GERM_CONTINUE);
  } else if (!node_is(node, "YulFunctionDefinition")) {
    unsupported(self, "this assembly", UINT);
  }
  leave_node(self, outer);
}

void lower_assembly(Lowering *self, const Node *node) {
  node_walk(child_of(node, "AST"), find_definitions,
            &(Scope){.definitions = self->front->yul_functions});
  memory_expose(self);
  lower_yul(self, child_of(node, "AST"));
  check_crossings(self, node);
}
