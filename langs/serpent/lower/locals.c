#include "locals.h"

#include "findings.h"
#include "flow.h"
#include "memory.h"
#include "overflow.h"
#include "sends.h"

#include <string.h>

struct Local {
  const char *key;
  const GermVariable *variable; /* NULL if it lives at `address`. */
  GermTerm address;
  const GermVariable *is_set; /* Only where that depends on the path taken. */
  bool is_scoped;
  uint32_t writes; /* So far in the source. */
};

const char *local_key(Lowering *self, const Routine *routine, const char *name) {
  return FORMAT("%s %s", routine->name, name);
}

static Local *add_local(Lowering *self, const char *name, const char *key) {
  Local *local = scratch_allocate(self, sizeof(Local));
  local->key = key;
  g_hash_table_insert(self->routine->locals, (gpointer)name, local);
  return local;
}

void local_adopt(Lowering *self, const char *name, const GermVariable *parameter) {
  add_local(self, name, local_key(self, self->routine, name))->variable = parameter;
}

static Local *declare(Lowering *self, const Node *name, const char *key) {
  if (NAME_IS(name->name, "items", "chars", "words", "str", "arr", "bytes"))
    FAIL(name, "`%s` is a reserved word, and cannot name a variable", name->name);
  Local *local = add_local(self, name->name, key);
  if (survey_has(self->survey, FACT_REFERENCED, key))
    local->address = memory_place_local(self);
  else
    local->variable = germ_declare_local(
        self->routine->builder, display_name(self->forest, name->name), self->words->type,
        name->name[0] == '$' ? GERM_VARIABLE_HIDDEN : 0, name->span);
  if (survey_has(self->survey, FACT_MAYBE_UNSET, key) &&
      survey_has(self->survey, FACT_ASSIGNED, key))
    local->is_set = temporary(self, "is_set", GERM_TYPE_BOOL);
  return local;
}

static Local *find(Lowering *self, const Node *name) {
  Local *local = g_hash_table_lookup(self->routine->locals, name->name);
  if (local == NULL)
    local = declare(self, name, local_key(self, self->routine, name->name));
  if (!self->routine->in_function)
    survey_note(self->survey, FACT_USED_OUTSIDE, local->key);
  return local;
}

void local_declare_all(Lowering *self, const Node *loop) {
  GermSpan outer = enter_node(self, loop);
  for (uint32_t i = 0; i < loop->count && !self->forest->failed; i++) {
    const Node *node = loop->args[i];
    if (node->is_token && node->name[0] != '$' &&
        survey_has(self->survey, FACT_ASSIGNED, local_key(self, self->routine, node->name)))
      find(self, node);
    else if (!node->is_token)
      local_declare_all(self, node);
  }
  self->span = outer;
}

static const char *unset_message(Lowering *self, const Node *name) {
  const char *text = TEXT(name);
  if (NAME_IS(text, "True", "False", "true", "false", "None"))
    return FORMAT("Serpent has no `%s`: it is a variable that is never set, and so is 0", text);
  if (strcmp(text, "return") == 0)
    return "`return` before `-` does not return: it is read as a variable; write `return(...)`";
  if (text[0] == '"' || text[0] == '\'')
    return "a quoted literal of more than 32 bytes is read as a variable, and so is 0";
  return FORMAT("`%s` is read before any write, and so silently is 0", text);
}

/* A later read on the same path can fail only if this one has, so it needs no check. */
static void check_is_set(Lowering *self, const Node *name, const Local *local) {
  bool may_be_set_by_address = local->variable == NULL;
  if (!wants(self, KIND_UNSET) || may_be_set_by_address || flow_knows(self, local->key))
    return;
  flow_learn(self, local->key);
  survey_note(self->survey, FACT_MAYBE_UNSET, local->key);
  bool is_never_set = local->is_set == NULL && self->routine->in_function;
  const GermCheck *check = check_for(self, KIND_UNSET, is_never_set ? local->key : NULL, name,
                                     unset_message(self, name));
  check_now(self, check, local->is_set != NULL ? local->is_set->symbol : GERM_FALSE, GERM_NO_TERM,
            GERM_NO_TERM);
}

Value local_read(Lowering *self, const Node *name) {
  const Local *local = find(self, name);
  if (self->mode == MODE_CODE)
    survey_note(self->survey, FACT_READ, local->key);
  else if (self->survey->is_final && !survey_has(self->survey, FACT_ASSIGNED, local->key))
    FAIL(name, "this property names `%s`, which the function never sets", TEXT(name));
  check_is_set(self, name, local);
  if (self->mode == MODE_CODE)
    sends_on_read(self, local->key);
  if (local->variable == NULL)
    return memory_load(self, local->address);
  return (Value){local->variable->symbol, .wraps = wraps_get(self, (Holder){.key = local->key})};
}

static void mark_set(Lowering *self, const Local *local) {
  survey_note(self->survey, FACT_ASSIGNED, local->key);
  if (local->is_set != NULL && !flow_knows(self, FORMAT("%s is set", local->key)))
    assign(self, local->is_set, GERM_TRUE);
  flow_learn(self, local->key);
  flow_learn(self, FORMAT("%s is set", local->key));
}

void local_write(Lowering *self, const Node *name, Value value) {
  Local *local = find(self, name);
  local->writes++;
  if (local->variable == NULL) {
    memory_store(self, local->address, value);
  } else {
    wraps_put(self, (Holder){.key = local->key}, value.wraps);
    assign(self, local->variable, value.term);
  }
  mark_set(self, local);
}

GermTerm local_address(Lowering *self, const Node *name) {
  const Local *local = find(self, name);
  if (local->is_scoped)
    FAIL(name, "`%s` is bound by `with`, and so has no address", TEXT(name));
  survey_note(self->survey, FACT_REFERENCED, local->key);
  survey_note(self->survey, FACT_READ, local->key);
  mark_set(self, local);
  return local->variable == NULL ? local->address : NUMBER(0);
}

static bool mentions(const Node *node, const Node *name) {
  bool found = node_is_token(node, name->name);
  for (uint32_t i = 0; i < node->count && !found; i++)
    found = mentions(node->args[i], name);
  return found;
}

static const char *scoped_key(Lowering *self, const Node *name) {
  return FORMAT("%s with %p", self->routine->name, (const void *)name);
}

Value local_lower_source(Lowering *self, const Node *name, const Node *source, bool is_scoped) {
  const char *key = is_scoped ? scoped_key(self, name) : find(self, name)->key;
  if (sends_may_lie_in(self, key) && (is_scoped || !mentions(source, name)))
    sends_on_overwriting(self, key);
  return lower_for(self, key, source);
}

const char *local_version(Lowering *self, const Node *name) {
  const Local *local = find(self, name);
  return FORMAT("%s %u", local->key, local->writes);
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
  if (advice == NULL) {
    if (strcmp(name->name, "pass") != 0 && name->name[0] != '"' && name->name[0] != '\'')
      local_read(self, name);
    return;
  }
  const char *message =
      FORMAT("Serpent silently ignores a bare `%s`, as an unset variable; %s", name->name, advice);
  germ_diagnose(self->context, GERM_WARNING, name->span, "%s", message);
  if (wants(self, KIND_UNSET))
    check_now(self, check_for(self, KIND_UNSET, NULL, name, message), GERM_FALSE, GERM_NO_TERM,
              GERM_NO_TERM);
}

Local *local_begin_scope(Lowering *self, const Node *name, Value value) {
  Local *hidden = g_hash_table_lookup(self->routine->locals, name->name);
  declare(self, name, scoped_key(self, name))->is_scoped = true;
  local_write(self, name, value);
  return hidden;
}

void local_end_scope(Lowering *self, const Node *name, Local *hidden) {
  const Local *local = g_hash_table_lookup(self->routine->locals, name->name);
  if (local->variable != NULL)
    germ_declare_out_of_scope(self->program, local->variable);
  if (hidden != NULL)
    g_hash_table_insert(self->routine->locals, (gpointer)name->name, hidden);
  else
    g_hash_table_remove(self->routine->locals, name->name);
}
