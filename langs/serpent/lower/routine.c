#include "routine.h"

#include "buffers.h"
#include "builtins.h"
#include "flow.h"
#include "frame.h"
#include "locals.h"
#include "memory.h"
#include "property.h"
#include "quirks.h"
#include "reentrancy.h"
#include "statement.h"

uint32_t routine_word_count(const Routine *routine) {
  return routine->function != NULL ? routine->function->signature.count : 0;
}

/* The compiler copies the calldata to memory if any parameter has a type. */
static bool is_typed(const Routine *routine) {
  return routine->function != NULL && signature_is_typed(&routine->function->signature);
}

static bool shows_copy_of_calldata(const Lowering *self, const Routine *routine) {
  return is_typed(routine) && (signature_is_dynamic(&routine->function->signature) ||
                               survey_has(self->survey, FACT_USES_MEMORY, routine->name));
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
  routine->shadows = g_hash_table_new(g_str_hash, g_str_equal);
  routine->checks = g_hash_table_new(NULL, NULL);
  routine->memory.unseen = g_ptr_array_new();
  routine->sender = parameter(self, routine, "msg.sender", self->globals->address->type, true);
  routine->value = parameter(self, routine, "msg.value", self->globals->balance->type, true);
  routine->arguments = scratch_allocate(self, routine_word_count(routine) * sizeof(GermVariable *));
  for (uint32_t i = 0; i < routine_word_count(routine); i++)
    routine->arguments[i] = parameter(self, routine, function->signature.parameters[i].name,
                                      words->type, is_own_local(self, routine, i));
  if (shows_copy_of_calldata(self, routine) ||
      survey_has(self->survey, FACT_READS_CALLDATA, routine->name)) {
    routine->calldata = parameter(self, routine, "calldata", words->map_type, false);
    routine->calldata_size =
        parameter(self, routine, "calldata_size", self->globals->output_size->type, false);
  }
  wraps_declare_parameters(self, routine);
  routine->result = germ_declare_result(routine->builder, "result", words->type);
  if (function != NULL && function->properties->count > 0 &&
      survey_has(self->survey, FACT_RETURNS_SEQUENCE, routine->name)) {
    enter_routine(self, routine);
    routine->sequence = temporary(self, "returned", words->type);
    routine->sequence_length = temporary(self, "returned_length", words->type);
  }
}

void routine_clear(Routine *routine) {
  g_hash_table_unref(routine->locals);
  g_hash_table_unref(routine->shadows);
  g_hash_table_unref(routine->checks);
  g_ptr_array_unref(routine->memory.unseen);
  g_array_unref(routine->wrapped_arguments);
}

GermTerm routine_argument(Lowering *self, uint32_t index, GermTerm word) {
  bool is_word = self->routine->function->signature.parameters[index].shape == SHAPE_WORD;
  return is_word ? word : regions_argument(self, word);
}

static void bind_parameters(Lowering *self, const Function *function) {
  const Routine *routine = self->routine;
  Scope *copy = NULL;
  if (is_typed(routine)) {
    copy = scope_bind(self, "_inputdata", "a function with typed parameters",
                      value_of(memory_receive_arguments(self)));
    scope_use(self, copy);
  }
  for (uint32_t i = 0; i < routine_word_count(routine); i++) {
    const GermVariable *word = routine->arguments[i];
    if (is_own_local(self, routine, i))
      local_adopt(self, function->signature.parameters[i].name, word);
    lower_assignment(
        self, binding_target(routine, i),
        (Value){routine_argument(self, i, word->symbol), .wraps = wraps_of_argument(self, i)});
  }
  if (copy != NULL)
    scope_close(self, copy);
}

static void lower_function(Lowering *self, const Function *function) {
  Routine *routine = self->routine;
  routine->in_function = true;
  frame_begin_part(self, routine->name);
  bind_parameters(self, function);
  lower_requires(self, function);
  bool is_bare = !routine->is_deployment && routine_word_count(routine) == 0;
  self->front->lone = is_bare ? node_only_statement(function->body) : NULL;
  lower_statement(self, function->body);
  self->front->lone = NULL;
  routine->in_function = false;
}

static void lower_part(Lowering *self, const char *part, const Node *code) {
  frame_begin_part(self, part);
  lower_statement(self, code);
}

static void lower_deployment(Lowering *self) {
  lower_part(self, "shared", self->contract->shared);
  lower_function(self, self->routine->function);
  assign(self, self->globals->has_code,
         GERM_TRUE); /* An earlier ending leaves none, or other code. */
}

static GermTerm selector_of(Lowering *self, const Routine *routine) {
  if (routine->function != NULL)
    return NUMBER(signature_selector(&routine->function->signature));
  return routine->calldata != NULL ? TERM(SELECT, routine->calldata->symbol, NUMBER(SELECTOR_KEY))
                                   : NUMBER(0);
}

static void lower_call_of_code(Lowering *self) {
  const Contract *contract = self->contract;
  const Routine *routine = self->routine;
  const Scope *selector = NULL;
  frame_begin_part(self, "the dispatcher");
  if (contract->functions->len > 0)
    selector = scope_bind(self, FUNCTION_ID, "the choice of a function",
                          value_of(selector_of(self, routine)));
  lower_part(self, "shared", contract->shared);
  lower_part(self, "any", contract->any);
  if (selector != NULL)
    scope_use(self, selector);
  if (routine->function != NULL)
    lower_function(self, routine->function);
  lower_part(self, PART_FINALLY, contract->finally);
}

void routine_lower(Lowering *self, Routine *routine) {
  enter_routine(self, routine);
  self->span = germ_builder_procedure(routine->builder)->span;
  flow_forget_all(self);
  reentrancy_on_entry(self);
  quirks_on_entry(self);
  if (routine->calldata != NULL && shows_copy_of_calldata(self, routine))
    regions_expect_arguments(self);
  (routine->is_deployment ? lower_deployment : lower_call_of_code)(self);
  if (routine->function != NULL)
    lower_ensures(self, routine->function);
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
