#include "overflow.h"

#include "checks.h"
#include "effects.h"
#include "expression.h"
#include "flow.h"
#include "locals.h"

#include <string.h>

typedef struct WrappedArgument {
  uint32_t index;
  const Node *operation;
  const GermVariable *parameter;
} WrappedArgument;

static const Node ANY_OPERATION = {.name = ""};

/* Drafts follow every operation, to learn which ones matter. */
static bool is_followed(const Lowering *self, const Node *operation) {
  return !self->survey->is_final || survey_uses(self->survey, operation) != 0;
}

static const char *room_of(Lowering *self, const Node *name, char direction) {
  const char *version = is_local_name(self, name) ? local_version(self, name) : NULL;
  return version != NULL ? FORMAT("%s %c1", version, direction) : NULL;
}

void wraps_learn(Lowering *self, const Node *condition) {
  if (condition->count != 2 || !condition->only_reads)
    return;
  for (uint32_t i = 0; i < 2; i++) {
    bool is_less = node_has_head(condition, i == 0 ? "<" : ">");
    const char *room = NAME_IS(condition->name, "<", ">")
                           ? room_of(self, condition->args[i], is_less ? '+' : '-')
                           : NULL;
    if (room != NULL)
      flow_learn(self, room);
    if (NAME_IS(condition->name, "and", "&&"))
      wraps_learn(self, condition->args[i]);
  }
}

static bool has_room(Lowering *self, const Node *operation) {
  const char *room = node_is_token(operation->args[1], "1")
                         ? room_of(self, operation->args[0], operation->name[0])
                         : NULL;
  return room != NULL && flow_knows(self, room);
}

const Mishap *wraps_with(Lowering *self, const Mishap *wraps, const Node *operation,
                         GermTerm exact) {
  GermTerm fits = word_fits(self->words, exact);
  if (!wants(self, KIND_OVERFLOW) || fits == GERM_TRUE || has_room(self, operation))
    return wraps;
  if (self->survey->lumps)
    operation = &ANY_OPERATION;
  if (!is_followed(self, operation))
    return wraps;
  return mishaps_with(self, wraps, operation, TERM(NOT, fits));
}

GermTerm ideal_of(Value value) {
  return value.wraps == NULL ? value.term : value.ideal;
}

const Mishap *wraps_tested(Lowering *self, Value value) {
  if (value.wraps == NULL || value.ideal == GERM_NO_TERM)
    return value.wraps;
  GermTerm differs = TERM(NE, truth_of(self, value), TERM(NE, value.ideal, NUMBER(0)));
  return mishaps_when(self, differs, value.wraps);
}

static const char *origin_key(Lowering *self, const Node *local, const Node *operation, uint32_t i,
                              const char *operand) {
  const char *version = local->is_token ? version_of(self, local) : NULL;
  return version != NULL && operand != NULL
             ? FORMAT("%s is %p with %u %s", version, (const void *)operation, i, operand)
             : "";
}

Origin wraps_before_assignment(Lowering *self, const Node *assignment) {
  const Node *operation = NAME_IS(assignment->name, "=", "set") ? assignment->args[1] : assignment;
  bool is_plain = operation->count == 2 && operation->args[0]->only_reads &&
                  operation->args[1]->only_reads && strchr("+-*", operation->name[0]) != NULL;
  if (!is_plain)
    return (Origin){0};
  return (Origin){operation,
                  {version_of(self, operation->args[0]), version_of(self, operation->args[1])}};
}

void wraps_after_assignment(Lowering *self, const Node *local, Origin origin) {
  for (uint32_t i = 0; i < 2; i++)
    if (origin.operands[i] != NULL && version_of(self, local) != NULL)
      flow_learn(self, origin_key(self, local, origin.operation, i, origin.operands[i]));
}

/* Whether `result` is the operation's, and `operand` has the value that its operand `i` had. */
static bool came_from(Lowering *self, const Node *result, const Node *operation, uint32_t i,
                      const Node *operand) {
  if (result == operation)
    return operation->only_reads && node_equals(operand, operation->args[i]);
  return flow_knows(self, origin_key(self, result, operation, i, version_of(self, operand)));
}

/* `a + b >= a` or `a * b / a == b`. Beside a sum, a literal is as likely to be a limit. */
static bool looks_for(Lowering *self, const Node *operation, const Node *comparison,
                      uint32_t side) {
  const Node *result = comparison->args[side];
  const Node *other = comparison->args[1 - side];
  bool equates = NAME_IS(comparison->name, "==", "!=");
  bool divides = result->count == 2 && NAME_IS(result->name, "/", "div", "sdiv");
  bool looks = false;
  for (uint32_t i = 0; i < 2 && operation->count == 2; i++)
    if (operation->name[0] == '*')
      looks |= equates && divides &&
               came_from(self, result->args[0], operation, i, result->args[1]) &&
               came_from(self, result->args[0], operation, 1 - i, other);
    else
      looks |= !equates && literal_value(self->front->forest, other) == GERM_NO_TERM &&
               came_from(self, result, operation, i, other);
  return looks;
}

const Mishap *wraps_compared(Lowering *self, const Node *comparison, const Value *operands,
                             GermTerm differs) {
  const Mishap *kept = NULL;
  for (uint32_t side = 0; side < 2; side++)
    for (const Mishap *wrap = operands[side].wraps; wrap != NULL; wrap = wrap->next)
      if (!looks_for(self, wrap->operation, comparison, side))
        kept = mishaps_with(self, kept, wrap->operation, TERM(AND, differs, wrap->happened));
  return kept;
}

static const GermCheck *check_of(Lowering *self, const Node *operation, Use use) {
  static const char *const fates[] = {
      [USE_SPENT] = "is stored or sent",
      [USE_TESTED] = "decides a test on the way to a store or a payment",
      [USE_SPENT | USE_TESTED] = "is stored or sent, or decides a test on the way to that"};
  survey_add_use(self->survey, operation, use);
  if (operation == &ANY_OPERATION)
    return check_for(
        self, KIND_OVERFLOW, NULL, node_token(self->front->forest, "", self->span),
        FORMAT("a sum, difference or product has wrapped on the way to what is %s here",
               use == USE_SPENT ? "stored or sent" : "tested"));
  return check_for(self, KIND_OVERFLOW, NULL, operation,
                   FORMAT("`%s` does not fit a signed word, and the wrapped result %s",
                          TEXT(operation), fates[survey_uses(self->survey, operation)]));
}

void wraps_spend(Lowering *self, const Mishap *wraps) {
  for (; wraps != NULL; wraps = wraps->next)
    check_on_completion(self, check_of(self, wraps->operation, USE_SPENT),
                        TERM(NOT, wraps->happened), GERM_NO_TERM, GERM_NO_TERM);
}

void wraps_decide(Lowering *self, Value condition) {
  if (!routine_has(self, FACT_HAS_EFFECTS))
    return;
  for (const Mishap *wrap = wraps_tested(self, condition); wrap != NULL; wrap = wrap->next)
    check_on_effect(self, check_of(self, wrap->operation, USE_TESTED), TERM(NOT, wrap->happened),
                    throw_may_follow(self));
}

static const GermVariable *shadow_of(Lowering *self, Holder holder, const Node *operation) {
  GermType type = holder.cell == GERM_NO_TERM ? GERM_TYPE_BOOL
                                              : germ_type_map(self->context, GERM_TYPE_BOOL, 0);
  return shadow(self, holder.is_global, FORMAT("%s %p", holder.key, (const void *)operation),
                "wrapped", type);
}

static void record_sources(Lowering *self, const char *holder, const Mishap *wraps) {
  for (; wraps != NULL; wraps = wraps->next)
    survey_add_source(self->survey, holder, wraps->operation);
}

void wraps_put(Lowering *self, Holder holder, const Mishap *wraps) {
  record_sources(self, holder.key, wraps);
  const GPtrArray *sources = survey_sources(self->survey, holder.key);
  for (guint i = 0; self->survey->is_final && i < sources->len; i++) {
    if (!is_followed(self, sources->pdata[i]))
      continue;
    const GermVariable *flags = shadow_of(self, holder, sources->pdata[i]);
    GermTerm happened = mishap_of(self, wraps, sources->pdata[i]);
    if (holder.cell != GERM_NO_TERM)
      happened = TERM(STORE, flags->symbol, holder.cell, word_of_truth(self->words, happened));
    assign(self, flags, happened);
  }
}

const Mishap *wraps_get(Lowering *self, Holder holder) {
  const Mishap *wraps = NULL;
  const GPtrArray *sources = survey_sources(self->survey, holder.key);
  for (guint i = 0; self->mode == MODE_CODE && i < sources->len; i++) {
    if (!is_followed(self, sources->pdata[i]))
      continue;
    GermTerm happened = GERM_FALSE; /* A draft needs only the list. */
    if (self->survey->is_final)
      happened = shadow_of(self, holder, sources->pdata[i])->symbol;
    if (self->survey->is_final && holder.cell != GERM_NO_TERM)
      happened = TERM(NE, TERM(SELECT, happened, holder.cell), NUMBER(0));
    wraps = mishaps_with(self, wraps, sources->pdata[i], happened);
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
  for (const Mishap *wrap = wraps_get(self, holder); wrap != NULL; wrap = wrap->next)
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

const Mishap *wraps_of_argument(Lowering *self, uint32_t index) {
  const Mishap *wraps = NULL;
  const GArray *all = self->routine->wrapped_arguments;
  for (guint i = 0; i < all->len; i++) {
    const WrappedArgument *wrapped = &g_array_index(all, WrappedArgument, i);
    if (wrapped->index == index)
      wraps = mishaps_with(self, wraps, wrapped->operation, wrapped->parameter->symbol);
  }
  return wraps;
}

void wraps_pass(Lowering *self, const Routine *callee, const Value *arguments, GArray *terms) {
  for (uint32_t i = 0; arguments != NULL && i < argument_count(callee); i++)
    record_sources(self, argument_key(self, callee, i), arguments[i].wraps);
  for (guint i = 0; i < callee->wrapped_arguments->len; i++) {
    const WrappedArgument *wrapped = &g_array_index(callee->wrapped_arguments, WrappedArgument, i);
    GermTerm happened = arguments == NULL
                            ? GERM_FALSE
                            : mishap_of(self, arguments[wrapped->index].wraps, wrapped->operation);
    g_array_append_val(terms, happened);
  }
}
