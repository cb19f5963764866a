#include "functions.h"

#include "calls.h"
#include "conversions.h"
#include "expressions.h"
#include "reverts.h"
#include "routines.h"
#include "state.h"
#include "statements.h"

static void write_function(Lowering *self);

/* A constructor's list also names its bases. NULL past the last. */
static const Node *invocation_at(Lowering *self, const Node *function, uint32_t level) {
  EACH (invocation, function, "modifiers")
    if (node_is(declaration_of(PROJECT, child_of(invocation, "modifierName")),
                "ModifierDefinition") &&
        level-- == 0)
      return invocation;
  return NULL;
}

/* In the legacy pipeline all levels share the parameters, which shows if `_` runs again. */
static bool is_passed_back(Lowering *self, const Node *parameter, uint32_t level) {
  return level > 0 && !USES_IR && g_hash_table_contains(self->survey->assigned, parameter);
}

typedef struct Side {
  const Type **types;
  const Node **names;
  uint32_t count;
} Side;

static Side new_side(Lowering *self, size_t room) {
  return (Side){scratch_allocate(self, room * sizeof(Type *)),
                scratch_allocate(self, room * sizeof(Node *)), 0};
}

static void add_to(Lowering *self, Side *side, const Node *declaration, bool is_it) {
  side->types[side->count] = TYPE_OF(declaration);
  side->names[side->count++] = is_it ? declaration : NULL;
}

/* Within a modifier the results so far go in too, after the parameters. */
static const Routine *function_routine(Lowering *self, const Node *function, uint32_t level) {
  size_t room = count_of(parameters_of(function), "parameters") +
                count_of(results_of(function), "parameters");
  Side in = new_side(self, room);
  Side out = new_side(self, room);
  EACH (result, results_of(function), "parameters")
    add_to(self, &out, result, true);
  EACH (parameter, parameters_of(function), "parameters") {
    add_to(self, &in, parameter, !is_passed_back(self, parameter, level));
    if (is_passed_back(self, parameter, level))
      add_to(self, &out, parameter, true);
  }
  EACH (result, level > 0 ? results_of(function) : NULL, "parameters")
    add_to(self, &in, result, false);
  const Node *modifier = child_of(invocation_at(self, function, level), "modifierName");
  const char *name = *name_of(function) != '\0' ? name_of(function) : text_of(function, "kind");
  return routine_beside(
      self,
      (Routine){"function", modifier != NULL ? FORMAT("%s.%s", name, name_of(modifier)) : name,
                function, level, tuple_of(PROJECT, in.types, in.count),
                tuple_of(PROJECT, out.types, out.count), .write = write_function,
                .input_names = in.names, .output_names = out.names});
}

static void bind_variables(Lowering *self) {
  const Routine *routine = self->routine;
  size_t parameters = count_of(parameters_of(routine->node), "parameters");
  size_t results = count_of(results_of(routine->node), "parameters");
  if (!is_intact(self,
                 routine->inputs->count >= parameters + (routine->variant > 0 ? results : 0) &&
                     routine->outputs->count >= results))
    return;
  for (size_t i = 0; i < results; i++) {
    const Local *result = &routine->results[i];
    if (routine->variant > 0)
      local_write(self, result, local_read(self, &routine->parameters[parameters + i]));
    else if (is_reference_in(result->type, IN_MEMORY))
      local_write(self, result, default_value(self, result->type));
    else if (is_reference_in(result->type, IN_CALLDATA))
      assign(self, result->terms[0], FRAME(CALLDATA_SIZE)->symbol);
  }
  for (size_t i = 0, back = results; i < parameters; i++) {
    if (routine->parameters[i].declaration == NULL)
      local_write(self, &routine->results[back++], local_read(self, &routine->parameters[i]));
    local_bind(self, routine->parameters[i]);
  }
  for (uint32_t i = 0; i < routine->outputs->count; i++)
    local_bind(self, routine->results[i]);
}

static const Value *pin_results(Lowering *self) {
  const Routine *routine = self->routine;
  Value *values = scratch_allocate(self, routine->outputs->count * sizeof(Value));
  for (uint32_t i = 0; i < routine->outputs->count; i++)
    values[i] = pin_value(self, local_read(self, &routine->results[i]));
  return values;
}

/* In the IR pipeline, what the arguments do to the results shows only within `_`. */
static void enter_modifier(Lowering *self, const Node *invocation, const Node *modifier) {
  Routine *routine = self->routine;
  const Value *before = USES_IR ? pin_results(self) : NULL;
  Value arguments =
      lower_arguments(self, invocation, NULL, types_of(PROJECT, parameters_of(modifier)));
  EACH (parameter, parameters_of(modifier), "parameters")
    local_define(self, parameter, part_at(self, arguments, parameter_at));
  routine->carried = USES_IR ? pin_results(self) : NULL;
  for (uint32_t i = 0; before != NULL && i < routine->outputs->count; i++)
    local_write(self, &routine->results[i], before[i]);
  act_for(self, modifier);
}

static void write_function(Lowering *self) {
  const Node *function = self->routine->node;
  const Node *invocation = invocation_at(self, function, self->routine->variant);
  bind_variables(self);
  act_for(self, function);
  if (invocation != NULL) {
    const Node *modifier =
        resolve(PROJECT, INSTANCE->contract, child_of(invocation, "modifierName"));
    enter_modifier(self, invocation, modifier);
    function = self->routine->code = modifier;
  }
  if (child_of(function, "body") == NULL)
    unsupported(self, FORMAT("calling `%s`, which has no body,", name_of(function)), UINT);
  else
    lower_statement(self, child_of(function, "body"));
}

void lower_placeholder(Lowering *self, const Node *node G_GNUC_UNUSED) {
  const Routine *routine = self->routine;
  const Node *function = routine->node;
  size_t parameters = count_of(parameters_of(function), "parameters");
  if (!is_intact(self, routine->write == write_function &&
                           invocation_at(self, function, routine->variant) != NULL))
    return;
  const Routine *next = function_routine(self, function, routine->variant + 1);
  Value *arguments = scratch_allocate(self, next->inputs->count * sizeof(Value));
  for (uint32_t i = 0; i < next->inputs->count; i++) {
    const Node *variable = i < parameters
                               ? item_of(parameters_of(function), "parameters", i)
                               : item_of(results_of(function), "parameters", i - parameters);
    const Local *local = local_for(self, variable);
    if (i >= parameters && routine->carried != NULL)
      arguments[i] = routine->carried[i - parameters];
    else
      arguments[i] = is_intact(self, local != NULL)
                         ? local_read(self, local)
                         : value_of_terms(self, next->inputs->parts[i], NULL);
  }
  Value results = call_within(self, next, arguments);
  for (uint32_t i = 0; i < next->outputs->count; i++)
    if (local_for(self, next->output_names[i]) != NULL)
      local_write(self, local_for(self, next->output_names[i]), results.parts[i]);
}

void lower_return(Lowering *self, const Node *node) {
  const Node *list = results_of(self->routine->node);
  const Node *expression = child_of(node, "expression");
  size_t count =
      expression != NULL ? MIN(count_of(list, "parameters"), self->routine->outputs->count) : 0;
  Value value = expression != NULL ? lower_expression(self, expression) : no_value(self);
  if (count > 1)
    value = pin_value(self, convert(self, value, types_of(PROJECT, list)));
  EACH (result, count > 0 ? list : NULL, "parameters")
    if (is_intact(self, local_for(self, result) != NULL))
      local_write(self, local_for(self, result), part_at(self, value, result_at));
  jump_if(self, GERM_TRUE, GERM_RETURN);
}

Value call_function(Lowering *self, const Node *function, const Value *arguments) {
  return call_within(self, function_routine(self, function, 0), arguments);
}

GermTerm pointer_to(Lowering *self, const Node *function) {
  return NUMBER((json_integer_value(json_object_get(function, "id")) & (INT32_MAX / 2)) + 1);
}

Value call_pointer(Lowering *self, Value pointer, const Value *arguments) {
  const Type *type = pointer.type;
  const GPtrArray *pointees = INSTANCE->pointees;
  Local *results = scratch_allocate(self, type->results->count * sizeof(Local));
  Value *values = scratch_allocate(self, type->results->count * sizeof(Value));
  for (uint32_t i = 0; i < type->results->count; i++) {
    results[i] = local_declare(self, self->out.builder, ROLE_LOCAL, type->results->parts[i], NULL);
    values[i] = local_read(self, &results[i]);
  }
  GermTerm chosen = pin(self, pointer.term);
  GermTerm is_unknown = GERM_TRUE;
  begin_when(self, TERM(EQ, chosen, NUMBER(UNSET_IN_SLOT)));
  revert_if(self, guess(self, "how the call of an unset function in storage fails", GERM_TYPE_BOOL,
                        GERM_TRUE, GERM_FALSE));
  end_when(self);
  panic_if(self, TERM(OR, TERM(EQ, chosen, NUMBER(0)), TERM(EQ, chosen, NUMBER(UNSET_IN_SLOT))),
           PANIC_FUNCTION);
  for (guint i = 0; i < pointees->len; i++) {
    const Node *function = pointees->pdata[i];
    GermTerm is_chosen = TERM(EQ, chosen, pointer_to(self, function));
    if (is_chosen == GERM_FALSE || types_of(PROJECT, parameters_of(function)) != type->parameters ||
        types_of(PROJECT, results_of(function)) != type->results)
      continue;
    is_unknown = TERM(AND, is_unknown, TERM(NOT, is_chosen));
    begin_when(self, is_chosen);
    Value returned = call_function(self, function, arguments);
    for (uint32_t j = 0; j < type->results->count; j++)
      local_write(self, &results[j], returned.parts[j]);
    end_when(self);
  }
  lose_track_if(self, is_unknown, "a function value that assembly has made is not modelled");
  return (Value){type->results, NUMBER(0), .parts = values};
}
