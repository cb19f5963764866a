#include "routines.h"

#include "conversions.h"
#include "reverts.h"

static Local *declare_all(Lowering *self, const Routine *routine, Role role, const Type *tuple,
                          const Node **names) {
  Local *locals = scratch_allocate(self, tuple->count * sizeof(Local));
  for (uint32_t i = 0; i < tuple->count; i++)
    locals[i] = local_declare(self, routine->builder, role, tuple->parts[i],
                              names != NULL ? names[i] : NULL);
  return locals;
}

const Routine *routine_for(Lowering *self, Routine draft) {
  draft.inputs = draft.inputs != NULL ? draft.inputs : tuple_of(PROJECT, NULL, 0);
  draft.outputs = draft.outputs != NULL ? draft.outputs : tuple_of(PROJECT, NULL, 0);
  g_autofree char *key =
      g_strdup_printf("%s %p %u %p %u %d", draft.role, (const void *)draft.node, draft.variant,
                      (const void *)draft.inputs, draft.instance->ordinal, draft.licence);
  Routine *routine = g_hash_table_lookup(self->front->routines, key);
  if (routine != NULL)
    return routine;
  routine = g_memdup2(&draft, sizeof draft);
  g_hash_table_insert(self->front->routines, g_steal_pointer(&key), routine);
  g_ptr_array_add(self->front->unwritten, routine);
  GermSpan span = span_of(PROJECT, draft.node);
  routine->code = draft.code != NULL ? draft.code : draft.node;
  routine->builder =
      germ_declare_procedure(self->program, draft.name != NULL ? draft.name : draft.role,
                             span != GERM_NO_SPAN ? span : self->span);
  routine->parameters = declare_all(self, routine, ROLE_PARAMETER, draft.inputs, draft.input_names);
  routine->results = declare_all(self, routine, ROLE_RESULT, draft.outputs, draft.output_names);
  routine->locals = g_hash_table_new(NULL, NULL);
  routine->yul_locals = g_hash_table_new(g_str_hash, g_str_equal);
  return routine;
}

const Routine *routine_beside(Lowering *self, Routine draft) {
  draft.instance = INSTANCE;
  draft.licence = self->routine->licence;
  return routine_for(self, draft);
}

void routine_free(gpointer routine) {
  g_hash_table_unref(((Routine *)routine)->locals);
  g_hash_table_unref(((Routine *)routine)->yul_locals);
  g_free(routine);
}

void enter_routine(Lowering *self, Routine *routine) {
  self->routine = routine;
  self->out = (Output){.builder = routine->builder};
  self->front->is_unchecked = false;
}

void write_routines(Lowering *self) {
  GPtrArray *unwritten = self->front->unwritten;
  for (guint i = 0; i < unwritten->len && may_go_on(self); i++) {
    Routine *routine = unwritten->pdata[i];
    enter_routine(self, routine);
    self->span = germ_builder_procedure(routine->builder)->span;
    routine->write(self);
  }
  g_ptr_array_set_size(unwritten, 0);
}

Value call_routine(Lowering *self, const Routine *routine, const Value *arguments) {
  g_autoptr(GArray) inputs = g_array_new(FALSE, FALSE, sizeof(GermTerm));
  g_autoptr(GPtrArray) outputs = g_ptr_array_new();
  for (uint32_t i = 0; i < routine->inputs->count; i++) {
    GermTerm terms[MAX_TERMS];
    size_t count = value_terms(self, convert(self, arguments[i], routine->inputs->parts[i]), terms);
    if (count > 1)
      terms[1] = word_clamp(self->words, self->words->type, terms[1]);
    g_array_append_vals(inputs, terms, (guint)count);
  }
  Value *results = scratch_allocate(self, routine->outputs->count * sizeof(Value));
  for (uint32_t i = 0; i < routine->outputs->count; i++) {
    const Local *result = &routine->results[i];
    GermTerm terms[MAX_TERMS] = {0};
    for (size_t j = 0; j < result->count; j++) {
      const GermVariable *received = temporary(self, "returned", result->terms[j]->type);
      g_ptr_array_add(outputs, (gpointer)received);
      terms[j] = received->symbol;
    }
    results[i] = value_of_terms(self, result->type, terms);
  }
  germ_emit_call_for(builder(self), self->span, (const GermVariable *const *)outputs->pdata,
                     outputs->len, germ_builder_procedure(routine->builder),
                     (const void *)inputs->data, inputs->len);
  return (Value){routine->outputs, NUMBER(0), .parts = results};
}

static GermTerm add_to(Lowering *self, const GermVariable *count, int step) {
  assign(self, count, TERM(ADD, count->symbol, NUMBER(step)));
  return count->symbol;
}

/* The EVM's stack has 1,024 slots. A function takes at least one, and about one for each variable.
 */
static void count_stack(Lowering *self, const Routine *routine, int sign) {
  enum { OVERHEAD = 6, STACK_SLOTS = 1024, CROWDED = 900 };
  if (FRAME(STACK) == NULL)
    return;
  guint slots = g_hash_table_size(self->routine->locals) + routine->inputs->count + OVERHEAD;
  GermTerm likely = add_to(self, FRAME(STACK), sign * (int)slots);
  GermTerm least = add_to(self, FRAME(NESTING), routine->variant == 0 ? sign : 0);
  if (sign < 0)
    return;
  revert_if(self, TERM(GT, least, NUMBER(STACK_SLOTS)));
  begin_when(self, TERM(GT, likely, NUMBER(CROWDED)));
  revert_if(self, guess(self, "whether the EVM's stack overflows", GERM_TYPE_BOOL, GERM_FALSE,
                        GERM_TRUE));
  end_when(self);
}

Value call_within(Lowering *self, const Routine *routine, const Value *arguments) {
  count_stack(self, routine, 1);
  Value results = call_routine(self, routine, arguments);
  count_stack(self, routine, -1);
  if (FRAME(HALTED) != NULL)
    jump_if(self, FRAME(HALTED)->symbol, GERM_RETURN);
  return results;
}

static void write_outlined(Lowering *self) {
  const Routine *routine = self->routine;
  Value arguments[2] = {{0}, {0}};
  for (uint32_t i = 0; i < routine->inputs->count; i++)
    arguments[i] = local_read(self, &routine->parameters[i]);
  Value result = routine->outlined(self, arguments);
  if (routine->outputs->count > 0)
    local_write(self, routine->results, result);
}

Value call_outlined(Lowering *self, const char *name, Outlined operation, const Value *arguments,
                    size_t count, const Type *result) {
  if (!is_recursive(arguments[0].type))
    return operation(self, arguments);
  Routine draft = {name,
                   .inputs = tuple_value(self, arguments, count).type,
                   .outputs = result->kind == TYPE_TUPLE ? result : tuple_of(PROJECT, &result, 1),
                   .write = write_outlined,
                   .outlined = operation,
                   .code = self->routine->code};
  return unpacked(call_routine(self, routine_beside(self, draft), arguments));
}
