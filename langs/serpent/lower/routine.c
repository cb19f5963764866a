#include "routine.h"

#include "builtins.h"
#include "flow.h"
#include "locals.h"
#include "memory.h"
#include "overflow.h"
#include "property.h"
#include "reentrancy.h"
#include "statement.h"

uint32_t routine_word_count(const Routine *routine) {
  return routine->function != NULL ? routine->function->signature.count : 0;
}

static bool is_dynamic(const Routine *routine) {
  return routine->function != NULL && signature_is_dynamic(&routine->function->signature);
}

/* Macros have been applied to the binding, so it may have become anything. */
static const Node *binding_target(const Routine *routine, uint32_t index) {
  const Node *binding = routine->function->bindings->args[index];
  return node_is(binding, HEAD_PARAMETER, 1) ? binding->args[0] : binding;
}

/* Whether the procedure's parameter can be the named local itself, which keeps invariants plain. */
static bool is_own_local(Lowering *self, const Routine *routine, uint32_t index) {
  const Parameter *parameter = &routine->function->signature.parameters[index];
  const char *key = local_key(self, routine, parameter->name);
  return parameter->shape == SHAPE_WORD && self->survey->is_final &&
         node_is_token(binding_target(routine, index), parameter->name) &&
         !survey_has(self->survey, FACT_USED_OUTSIDE, key) &&
         !survey_has(self->survey, FACT_REFERENCED, key);
}

static const GermVariable *parameter(Lowering *self, const Routine *routine, const char *name,
                                     GermType type, bool is_named) {
  return germ_declare_local(routine->builder, name, type,
                            GERM_VARIABLE_PARAMETER | (is_named ? 0 : GERM_VARIABLE_HIDDEN),
                            self->span);
}

void routine_declare(Lowering *self, Routine *routine) {
  const Function *function = routine->function;
  const Words *words = self->words;
  self->span = function != NULL ? function->signature.span : self->contract->span;
  routine->builder = germ_declare_procedure(self->program, routine->name, self->span);
  routine->locals = g_hash_table_new(g_str_hash, g_str_equal);
  routine->sender = parameter(self, routine, "msg.sender", self->globals->address->type, true);
  routine->value = parameter(self, routine, "msg.value", self->globals->balance->type, true);
  routine->arguments = scratch_allocate(self, routine_word_count(routine) * sizeof(GermVariable *));
  for (uint32_t i = 0; i < routine_word_count(routine); i++)
    routine->arguments[i] = parameter(self, routine, function->signature.parameters[i].name,
                                      words->type, is_own_local(self, routine, i));
  if (is_dynamic(routine) || survey_has(self->survey, FACT_READS_CALLDATA, "")) {
    routine->calldata = parameter(self, routine, "calldata", words->map_type, false);
    routine->calldata_size =
        parameter(self, routine, "calldata_size", self->globals->output_size->type, false);
  }
  wraps_declare_parameters(self, routine);
  routine->result = germ_declare_result(routine->builder, "result", words->type);
  if (function != NULL && function->properties->count > 0 &&
      survey_has(self->survey, FACT_RETURNS_SEQUENCE, routine->name))
    routine->sequence = germ_declare_local(routine->builder, "returned", words->type,
                                           GERM_VARIABLE_HIDDEN, self->span);
}

void routine_clear(Routine *routine) {
  g_hash_table_unref(routine->locals);
  g_array_unref(routine->wrapped_arguments);
}

GermTerm routine_argument(Lowering *self, uint32_t index, GermTerm word) {
  bool is_word = self->routine->function->signature.parameters[index].shape == SHAPE_WORD;
  return is_word ? word : memory_argument(self, word);
}

static void lower_function(Lowering *self, const Function *function) {
  Routine *routine = self->routine;
  routine->in_function = true;
  for (uint32_t i = 0; i < routine_word_count(routine); i++) {
    const GermVariable *word = routine->arguments[i];
    if (is_own_local(self, routine, i))
      local_adopt(self, function->signature.parameters[i].name, word);
    lower_assignment(
        self, binding_target(routine, i),
        (Value){routine_argument(self, i, word->symbol), .wraps = wraps_of_argument(self, i)});
  }
  lower_requires(self, function);
  lower_statement(self, function->body);
  lower_ensures(self, function);
  routine->in_function = false;
}

void routine_lower(Lowering *self, Routine *routine) {
  const Contract *contract = self->contract;
  self->routine = routine;
  self->span = germ_builder_procedure(routine->builder)->span;
  flow_forget_all(self);
  reentrancy_on_entry(self);
  if (is_dynamic(routine))
    memory_receive_arguments(self);
  lower_statement(self, contract->shared);
  if (!routine->is_deployment)
    lower_statement(self, contract->any);
  if (routine->function != NULL)
    lower_function(self, routine->function);
  if (routine->is_deployment) /* An earlier ending leaves an account without the code. */
    assign(self, self->globals->has_code, GERM_TRUE);
  else
    lower_statement(self, contract->finally);
  lower_stop(self, NULL);
}

Packet with_selector(Lowering *self, Packet arguments, const Signature *signature) {
  return (Packet){
      TERM(STORE, arguments.words, NUMBER(SELECTOR_KEY), NUMBER(signature_selector(signature))),
      TERM(ADD, arguments.size, NUMBER(SELECTOR_BYTES))};
}

void emit_call(Lowering *self, const Call *call, const GermVariable *result) {
  const Routine *callee = call->routine;
  g_autoptr(GArray) terms = g_array_new(FALSE, FALSE, sizeof(GermTerm));
  g_array_append_val(terms, call->sender);
  g_array_append_val(terms, call->value);
  for (uint32_t i = 0; i < routine_word_count(callee); i++)
    g_array_append_val(terms, call->words[i].term);
  if (callee->calldata != NULL) {
    GermTerm size = word_clamp(self->words, callee->calldata_size->type, call->calldata.size);
    g_array_append_val(terms, call->calldata.words);
    g_array_append_val(terms, size);
  }
  wraps_pass(self, callee, call->words, terms);
  germ_emit_call(builder(self), self->span, result, germ_builder_procedure(callee->builder),
                 &g_array_index(terms, GermTerm, 0), terms->len);
}
