#include "locals.h"

#include "checks.h"
#include "expression.h"
#include "flow.h"
#include "frame.h"
#include "heap.h"
#include "memory.h"
#include "operators.h"
#include "quirks.h"
#include "sends.h"

#include <string.h>

struct Local {
  const char *name, *key;
  const GermVariable *variable; /* NULL if its address is taken. */
  GermTerm slot;                /* GERM_NO_TERM if it is bound by `with`. */
  const GermVariable *is_set;   /* Only where that depends on the path taken. */
  uint32_t writes;              /* So far in the source. */
};

const char *local_key(Lowering *self, const Routine *routine, const char *name) {
  return FORMAT(LOCAL_KEY, routine->name, name);
}

static const GermVariable *new_variable(Lowering *self, const char *name, GermSpan span) {
  bool is_hidden = name[0] == '$' || g_str_has_suffix(name, " ");
  return germ_declare_local(self->routine->builder,
                            is_hidden ? "kept" : display_name(self->front->forest, name),
                            self->words->type, is_hidden ? GERM_VARIABLE_HIDDEN : 0, span);
}

static Local *add_local(Lowering *self, const char *name) {
  Local *local = scratch_allocate(self, sizeof(Local));
  *local = (Local){name, local_key(self, self->routine, name), .slot = frame_slot(self, name)};
  g_hash_table_insert(self->routine->locals, (gpointer)name, local);
  survey_note(self->survey, FACT_IN_FRAME, local->key);
  return local;
}

void local_adopt(Lowering *self, const char *name, const GermVariable *parameter) {
  add_local(self, name)->variable = parameter;
}

static void refuse_reserved(Lowering *self, const Node *name) {
  if (NAME_IS(name->name, "items", "chars", "words", "str", "arr", "bytes"))
    FAIL(name, "`%s` is a reserved word, and cannot name a variable", name->name);
}

static Local *declare(Lowering *self, const char *name, GermSpan span) {
  Local *local = add_local(self, name);
  if (!survey_has(self->survey, FACT_REFERENCED, local->key))
    local->variable = new_variable(self, name, span);
  if (survey_has(self->survey, FACT_MAYBE_UNSET, local->key) &&
      survey_has(self->survey, FACT_ASSIGNED, local->key))
    local->is_set = temporary(self, "is_set", GERM_TYPE_BOOL);
  return local;
}

/* The local in the frame, whatever scope hides it. */
static Local *find(Lowering *self, const Node *name) {
  refuse_reserved(self, name);
  Local *local = g_hash_table_lookup(self->routine->locals, name->name);
  if (local == NULL)
    local = declare(self, name->name, name->span);
  if (!self->routine->in_function)
    survey_note(self->survey, FACT_USED_OUTSIDE, local->key);
  return local;
}

void local_enter_loop(Lowering *self, const Node *loop) {
  GermSpan outer = enter_node(self, loop);
  for (uint32_t i = 0; i < loop->count && !self->front->forest->failed; i++) {
    const Node *node = loop->args[i];
    const Scope *scope = node->is_token ? scope_find(self, node->name) : NULL;
    Local *local = scope != NULL ? scope->local : NULL;
    if (!node->is_token)
      local_enter_loop(self, node);
    else if (scope == NULL &&
             survey_has(self->survey, FACT_ASSIGNED, local_key(self, self->routine, node->name)))
      local = find(self, node);
    if (local != NULL && i == 0 && node_is_assignment(loop))
      local->writes++;
  }
  self->span = outer;
}

GermTerm locals_match_frame(Lowering *self, const Node *loop) {
  GermTerm match = GERM_TRUE;
  for (uint32_t i = 0; i < loop->count; i++)
    match = TERM(AND, match, locals_match_frame(self, loop->args[i]));
  bool sets_name = node_is_assignment(loop) && loop->args[0]->is_token;
  const Local *local =
      sets_name ? g_hash_table_lookup(self->routine->locals, loop->args[0]->name) : NULL;
  if (local == NULL || local->variable == NULL || local->slot == NUMBER(0))
    return match;
  return TERM(AND, match, TERM(EQ, regions_read_slot(self, local->slot), local->variable->symbol));
}

/* Whether a write through a pointer shows in the local. */
static bool follows_frame(const Lowering *self, const Local *local) {
  return local->variable == NULL ||
         (local->slot != GERM_NO_TERM && self->is_exact && routine_has(self, FACT_WRITES_FRAME));
}

static Holder holder_of(Lowering *self, const Local *local) {
  return local->variable == NULL ? memory_holder(self, in_bytes(self, local->slot))
                                 : (Holder){.key = local->key};
}

Value local_get(Lowering *self, const Local *local) {
  Value value = {local->variable != NULL ? local->variable->symbol : GERM_NO_TERM,
                 .wraps = wraps_get(self, holder_of(self, local)),
                 .sends = local->variable != NULL ? sends_get(self, local->key)
                                                  : sends_in_memory(self, local->slot)};
  if (local->slot != GERM_NO_TERM)
    heap_touch_slot(self, local->slot);
  if (!follows_frame(self, local))
    return value;
  GermTerm word = regions_read_slot(self, local->slot);
  if (local->variable != NULL)
    value.wraps = mishaps_when(self, TERM(EQ, word, value.term), value.wraps);
  value.term = word;
  return value;
}

void local_set(Lowering *self, Local *local, Value value) {
  local->writes++;
  if (local->variable != NULL)
    sends_put(self, local->key, value.sends);
  else
    sends_put_in_memory(self, local->slot, value.sends);
  wraps_put(self, holder_of(self, local), value.wraps);
  if (local->variable != NULL)
    assign(self, local->variable, value.term);
  if (local->slot != GERM_NO_TERM)
    regions_write_slot(self, local->slot,
                       local->variable != NULL ? local->variable->symbol : value.term);
}

Local *local_of_compiler(Lowering *self, const char *name) {
  frame_take(self, name);
  return declare(self, name, self->span);
}

Value local_lower_kept(Lowering *self, const Node *operand) {
  if (self->mode != MODE_CODE)
    return lower_value(self, operand);
  const char *name = frame_fresh_name(self);
  frame_take(self, name);
  self->front->assignment_depth++;
  Value value = lower_value(self, operand);
  self->front->assignment_depth--;
  if (routine_has(self, FACT_REACHES_FRAME))
    value = pin_value(self, value);
  regions_write_slot(self, frame_slot(self, name), value.term);
  value.is_folded = false;
  return value;
}

static const char *unset_message(Lowering *self, const Node *name) {
  const char *text = TEXT(name);
  if (NAME_IS(text, "True", "False", "true", "false", "None"))
    return FORMAT("Serpent has no `%s`: it is a variable that is never set, and so is 0", text);
  if (strcmp(text, "return") == 0)
    return "`return` before `-` does not return: it is read as a variable; write `return(...)`";
  if (text[0] == '"')
    return "a quoted literal of more than 32 bytes is read as a variable, and so is 0";
  return FORMAT("`%s` is read before any write, and so silently is 0", text);
}

/* A later read on the same path can fail only if this one has, so it needs no check. */
static void check_is_set(Lowering *self, const Node *name, const Local *local) {
  if (!wants(self, KIND_UNSET) || flow_knows(self, local->key))
    return;
  flow_learn(self, local->key);
  survey_note(self->survey, FACT_MAYBE_UNSET, local->key);
  bool is_never_set = local->is_set == NULL && self->routine->in_function;
  const GermCheck *check = check_for(self, KIND_UNSET, is_never_set ? local->key : NULL, name,
                                     unset_message(self, name));
  GermTerm is_set = local->is_set != NULL ? local->is_set->symbol : GERM_FALSE;
  if (follows_frame(self, local))
    is_set = TERM(OR, is_set, regions_slot_was_written(self, local->slot));
  check_now(self, check, is_set, GERM_NO_TERM, GERM_NO_TERM);
}

static Value read_scoped(Lowering *self, const Node *name, const Scope *scope) {
  scope_use(self, scope);
  if (scope->owner != NULL)
    quirks_on_captured_read(self, name, scope);
  return scope->local != NULL ? local_get(self, scope->local) : scope->value;
}

Value local_read(Lowering *self, const Node *name) {
  const Scope *scope = scope_find(self, name->name);
  quirks_on_read(self, name);
  if (scope != NULL)
    return read_scoped(self, name, scope);
  GermTerm misread = quirks_on_name(self, name);
  if (misread != GERM_NO_TERM)
    return value_of(misread);
  frame_take(self, name->name);
  const Local *local = find(self, name);
  if (self->mode != MODE_CODE && self->survey->is_final && local->variable != NULL &&
      !survey_has(self->survey, FACT_ASSIGNED, local->key))
    FAIL(name, "this property names `%s`, which the function never sets", TEXT(name));
  check_is_set(self, name, local);
  return local_get(self, local);
}

static void mark_set(Lowering *self, const Local *local) {
  survey_note(self->survey, FACT_ASSIGNED, local->key);
  if (local->is_set != NULL && !flow_knows(self, FORMAT("%s is set", local->key)))
    assign(self, local->is_set, GERM_TRUE);
  flow_learn(self, local->key);
  flow_learn(self, FORMAT("%s is set", local->key));
}

void local_write(Lowering *self, const Node *name, Value value) {
  const Scope *innermost = scope_find(self, name->name);
  const Scope *scope = scope_assign(self, name->name);
  frame_take(self, name->name);
  quirks_on_name(self, name);
  if (scope != innermost)
    quirks_on_lost_assignment(self, name, innermost);
  if (scope == NULL) {
    Local *local = find(self, name);
    local_set(self, local, value);
    mark_set(self, local);
  } else if (scope->local != NULL) {
    local_set(self, scope->local, value);
  } else {
    quirks_on_captured_write(self, name, scope);
    survey_note(self->survey, FACT_ASSIGNED,
                find(self, name)->key); /* So properties may name it. */
  }
}

GermTerm local_address(Lowering *self, const Node *name) {
  const Scope *scope = scope_on_stack(self, name->name);
  if (scope != NULL)
    FAIL(name, "`%s` is bound by %s, and so has no address", TEXT(name),
         scope->owner != NULL ? scope->owner : "`with`");
  quirks_on_name(self, name);
  frame_take(self, name->name);
  const Local *local = find(self, name);
  survey_note(self->survey, FACT_REFERENCED, local->key);
  routine_note(self, FACT_REACHES_FRAME);
  return in_bytes(self, local->slot);
}

static bool mentions(const Node *node, const Node *name) {
  bool found = node_is_token(node, name->name);
  for (uint32_t i = 0; i < node->count && !found; i++)
    found = mentions(node->args[i], name);
  return found;
}

void local_assign(Lowering *self, const Node *name, const Node *assignment) {
  frame_take(self, name->name);
  if (node_has_head(assignment, "=") && !mentions(assignment->args[1], name) &&
      scope_find(self, name->name) == NULL)
    sends_before_overwriting(self, local_key(self, self->routine, name->name));
  self->front->assignment_depth++;
  Value value = lower_assigned(self, assignment);
  self->front->assignment_depth--;
  Origin origin = wraps_before_assignment(self, assignment);
  local_write(self, name, value);
  wraps_after_assignment(self, name, origin);
}

const char *local_version(Lowering *self, const Node *name) {
  const Scope *scope = scope_find(self, name->name);
  const Local *local = scope != NULL ? scope->local : find(self, name);
  if (local == NULL)
    return scope->is_replaced ? scope->key : NULL;
  return local->variable != NULL ? FORMAT("%s %u", local->key, local->writes) : NULL;
}

static const char *advice_for(const char *name) {
  if (NAME_IS(name, "throw", "raise", "revert", "invalid"))
    return "write `~invalid()` to throw";
  if (NAME_IS(name, "break", "continue"))
    return "the loop's body goes on";
  return strcmp(name, "return") == 0 ? "write `stop` or `return(0)` to end the call" : NULL;
}

void local_mention(Lowering *self, const Node *name) {
  const char *advice = advice_for(name->name);
  bool is_filler = strcmp(name->name, "pass") == 0 || name->name[0] == '"';
  if (advice == NULL && !is_filler) {
    sends_drop(self, local_read(self, name).sends);
    return;
  }
  frame_take(self, name->name);
  heap_touch_slot(self, frame_slot(self, name->name));
  if (is_filler)
    return;
  const char *message =
      FORMAT("Serpent silently ignores a bare `%s`, as an unset variable; %s", name->name, advice);
  warn(self, name, message);
  if (wants(self, KIND_UNSET))
    check_now(self, check_for(self, KIND_UNSET, NULL, name, message), GERM_FALSE, GERM_NO_TERM,
              GERM_NO_TERM);
}

Scope *local_begin_scope(Lowering *self, const Node *name, const Node *source) {
  refuse_reserved(self, name);
  Scope *scope = scope_prepare(self, name->name, NULL);
  Value value = lower_carried(self, source);
  scope_open(self, scope, value);
  if (scope->is_replaced)
    return scope;
  scope->local = scratch_allocate(self, sizeof(Local));
  *scope->local = (Local){name->name, local_key(self, self->routine, scope->key),
                          .variable = new_variable(self, name->name, name->span)};
  local_set(self, scope->local, value);
  return scope;
}

void local_end_scope(Lowering *self, Scope *scope) {
  if (scope->local != NULL)
    germ_declare_out_of_scope(self->program, scope->local->variable);
  scope_close(self, scope);
}
