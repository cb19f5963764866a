#include "overflow.h"

#include "findings.h"

typedef struct WrappedArgument {
  uint32_t index;
  const Node *operation;
  const GermVariable *parameter;
} WrappedArgument;

static const Node ANY_OPERATION = {.name = ""};

/* Drafts follow every operation, to learn which ones matter. */
static bool is_followed(const Lowering *self, const Node *operation) {
  return !self->survey->is_final || g_hash_table_contains(self->survey->spent, operation);
}

static const Wrap *prepend(Lowering *self, const Node *operation, GermTerm happened,
                           const Wrap *rest) {
  Wrap *wrap = scratch_allocate(self, sizeof(Wrap));
  *wrap = (Wrap){operation, happened, rest};
  return wrap;
}

const Wrap *wraps_with(Lowering *self, const Wrap *wraps, const Node *operation, GermTerm exact) {
  GermTerm fits = word_fits(self->words, exact);
  if (self->survey->lumps)
    operation = &ANY_OPERATION;
  if (!wants(self, KIND_OVERFLOW) || fits == GERM_TRUE || !is_followed(self, operation))
    return wraps;
  return prepend(self, operation, TERM(NOT, fits), wraps);
}

const Wrap *wraps_joined(Lowering *self, const Wrap *first, const Wrap *second) {
  if (second == NULL)
    return first;
  for (; first != NULL; first = first->next)
    second = prepend(self, first->operation, first->happened, second);
  return second;
}

const Wrap *wraps_when(Lowering *self, GermTerm condition, const Wrap *wraps) {
  const Wrap *result = NULL;
  for (; wraps != NULL; wraps = wraps->next)
    result = prepend(self, wraps->operation, TERM(AND, condition, wraps->happened), result);
  return result;
}

static const GermCheck *check_of(Lowering *self, const Node *operation) {
  if (operation == &ANY_OPERATION)
    return check_for(
        self, KIND_OVERFLOW, NULL, node_token(self->forest, "", self->span),
        "a sum, difference or product has wrapped on the way to what is stored or sent here");
  return check_for(
      self, KIND_OVERFLOW, NULL, operation,
      FORMAT("`%s` does not fit a signed word, and the wrapped result is stored or sent",
             TEXT(operation)));
}

void wraps_spend(Lowering *self, const Wrap *wraps) {
  for (; wraps != NULL; wraps = wraps->next) {
    g_hash_table_add(self->survey->spent, (gpointer)wraps->operation);
    check_on_completion(self, check_of(self, wraps->operation), TERM(NOT, wraps->happened),
                        GERM_NO_TERM, GERM_NO_TERM);
  }
}

static GermTerm happened_in(Lowering *self, const Wrap *wraps, const Node *operation) {
  GermTerm happened = GERM_FALSE;
  for (; wraps != NULL; wraps = wraps->next)
    if (wraps->operation == operation)
      happened = TERM(OR, happened, wraps->happened);
  return happened;
}

static const GermVariable *shadow_of(Lowering *self, Holder holder, const Node *operation) {
  const char *key = FORMAT("%s %p", holder.key, (const void *)operation);
  const GermVariable *shadow = g_hash_table_lookup(self->shadows, key);
  if (shadow == NULL) {
    GermType type = holder.cell == GERM_NO_TERM ? GERM_TYPE_BOOL
                                                : germ_type_map(self->context, GERM_TYPE_BOOL, 0);
    shadow = (holder.is_global ? hidden_global : temporary)(self, "wrapped", type);
    g_hash_table_insert(self->shadows, (gpointer)key, (gpointer)shadow);
  }
  return shadow;
}

static void record_sources(Lowering *self, const char *holder, const Wrap *wraps) {
  for (; wraps != NULL; wraps = wraps->next)
    survey_add_source(self->survey, holder, wraps->operation);
}

void wraps_put(Lowering *self, Holder holder, const Wrap *wraps) {
  record_sources(self, holder.key, wraps);
  const GPtrArray *sources = survey_sources(self->survey, holder.key);
  for (guint i = 0; self->survey->is_final && i < sources->len; i++) {
    if (!is_followed(self, sources->pdata[i]))
      continue;
    const GermVariable *shadow = shadow_of(self, holder, sources->pdata[i]);
    GermTerm happened = happened_in(self, wraps, sources->pdata[i]);
    if (holder.cell != GERM_NO_TERM)
      happened = TERM(STORE, shadow->symbol, holder.cell, word_of_truth(self->words, happened));
    assign(self, shadow, happened);
  }
}

const Wrap *wraps_get(Lowering *self, Holder holder) {
  const Wrap *wraps = NULL;
  const GPtrArray *sources = survey_sources(self->survey, holder.key);
  for (guint i = 0; self->mode == MODE_CODE && i < sources->len; i++) {
    if (!is_followed(self, sources->pdata[i]))
      continue;
    GermTerm happened = GERM_FALSE; /* A draft needs only the list. */
    if (self->survey->is_final)
      happened = shadow_of(self, holder, sources->pdata[i])->symbol;
    if (self->survey->is_final && holder.cell != GERM_NO_TERM)
      happened = TERM(NE, TERM(SELECT, happened, holder.cell), NUMBER(0));
    wraps = prepend(self, sources->pdata[i], happened, wraps);
  }
  return wraps;
}

static bool holds_wraps(Lowering *self, Holder holder) {
  return wraps_get(self, holder) != NULL;
}

void wraps_copy(Lowering *self, Holder to, Holder from, GermTerm count) {
  if (!holds_wraps(self, from))
    return;
  GermTerm index = begin_count(self, count);
  to.cell = TERM(ADD, to.cell, index);
  from.cell = TERM(ADD, from.cell, index);
  wraps_put(self, to, wraps_get(self, from));
  end_count(self, index);
}

void wraps_clear(Lowering *self, Holder holder) {
  for (const Wrap *wrap = wraps_get(self, holder); wrap != NULL; wrap = wrap->next)
    if (self->survey->is_final)
      assign(self, shadow_of(self, holder, wrap->operation), self->words->zeros);
}

Holder holder_of_calldata(Lowering *self, const Routine *callee, GermTerm cell) {
  return (Holder){FORMAT("%s #calldata", callee->name), true, cell};
}

Holder holder_of_output(GermTerm cell) {
  return (Holder){"#output", true, cell};
}

Holder holder_of_result(Lowering *self, const Routine *routine) {
  return (Holder){FORMAT("%s #result", routine->name), .is_global = true};
}

static const char *argument_key(Lowering *self, const Routine *routine, uint32_t index) {
  return FORMAT("%s #%u", routine->name, index);
}

static uint32_t argument_count(const Routine *routine) {
  return routine->function != NULL ? routine->function->signature.count : 0;
}

void wraps_declare_parameters(Lowering *self, Routine *routine) {
  routine->wrapped_arguments = g_array_new(FALSE, FALSE, sizeof(WrappedArgument));
  for (uint32_t index = 0; index < argument_count(routine); index++) {
    const GPtrArray *sources = survey_sources(self->survey, argument_key(self, routine, index));
    for (guint i = 0; i < sources->len; i++) {
      if (!is_followed(self, sources->pdata[i]))
        continue;
      WrappedArgument wrapped = {index, sources->pdata[i],
                                 germ_declare_local(routine->builder, "wrapped", GERM_TYPE_BOOL,
                                                    GERM_VARIABLE_PARAMETER | GERM_VARIABLE_HIDDEN,
                                                    self->span)};
      g_array_append_val(routine->wrapped_arguments, wrapped);
    }
  }
}

const Wrap *wraps_of_argument(Lowering *self, uint32_t index) {
  const Wrap *wraps = NULL;
  const GArray *all = self->routine->wrapped_arguments;
  for (guint i = 0; i < all->len; i++) {
    const WrappedArgument *wrapped = &g_array_index(all, WrappedArgument, i);
    if (wrapped->index == index)
      wraps = prepend(self, wrapped->operation, wrapped->parameter->symbol, wraps);
  }
  return wraps;
}

void wraps_pass(Lowering *self, const Routine *callee, const Value *arguments, GArray *terms) {
  for (uint32_t i = 0; arguments != NULL && i < argument_count(callee); i++)
    record_sources(self, argument_key(self, callee, i), arguments[i].wraps);
  for (guint i = 0; i < callee->wrapped_arguments->len; i++) {
    const WrappedArgument *wrapped = &g_array_index(callee->wrapped_arguments, WrappedArgument, i);
    GermTerm happened =
        arguments == NULL ? GERM_FALSE
                          : happened_in(self, arguments[wrapped->index].wraps, wrapped->operation);
    g_array_append_val(terms, happened);
  }
}
