#include "wording.h"

#include <germ/print.h>
#include <germ/walk.h>
#include <string.h>

enum { LONGEST_VALUE = 300, MOST_OPERANDS = 8, MOST_ENTRIES = 8 };

bool is_visible(const GermVariable *variable) {
  return (variable->flags & GERM_VARIABLE_HIDDEN) == 0;
}

void word_value(GString *out, GermContext *context, GermTerm value, GermType type) {
  g_autofree char *text = germ_value_print(context, value, type);
  size_t length = strlen(text);
  if (length <= LONGEST_VALUE)
    g_string_append(out, text);
  else
    g_string_append_printf(out, "%.*s...%s", LONGEST_VALUE / 2, text, text + length - 20);
}

static void word_entry_name(GString *out, GermContext *context, const char *array, GermTerm key) {
  g_string_append_printf(out, "%s[", array);
  word_value(out, context, key, GERM_TYPE_INT);
  g_string_append_c(out, ']');
}

static void word_entry_value(GString *out, GermContext *context, GermType array, GermTerm entry) {
  GermType element = germ_type_info(context, array)->element;
  if (element == GERM_TYPE_BOOL)
    entry = germ_bool(entry != germ_int(context, 0));
  word_value(out, context, entry, element);
}

GermTerm assigned_key(GermContext *context, const GermStatement *statement) {
  bool stores = statement->kind == GERM_ASSIGN &&
                germ_term_op(context, statement->term) == GERM_OP_STORE &&
                germ_term_operand(context, statement->term, 0) == statement->variable->symbol;
  return stores ? germ_term_operand(context, statement->term, 1) : GERM_NO_TERM;
}

typedef struct Operands {
  const GermProgram *program;
  const Reads *reads;
  const GermState *state;
  GString *out;
  unsigned count;
} Operands;

/* Words a variable, its old value or an entry of it; an array as a whole would say too much. */
static void word_operand(void *user, GermTerm term) {
  Operands *self = user;
  GermContext *context = germ_program_context(self->program);
  GermOp op = germ_term_op(context, term);
  GermTerm symbol =
      op == GERM_OP_OLD || op == GERM_OP_SELECT ? germ_term_operand(context, term, 0) : term;
  const GermVariable *variable = germ_program_find(self->program, symbol);
  if (variable == NULL || self->count == MOST_OPERANDS ||
      germ_term_sort(context, term) == GERM_SORT_MAP ||
      !(is_visible(variable) || variable == germ_program_thrown(self->program)) ||
      !(op == GERM_OP_OLD || g_ptr_array_find(self->reads->now, variable, NULL)))
    return;
  GermTerm value = germ_state_evaluate(self->state, term);
  GermTerm key = op == GERM_OP_SELECT
                     ? germ_state_evaluate(self->state, germ_term_operand(context, term, 1))
                     : GERM_TRUE;
  if (!germ_term_is_constant(context, value) || !germ_term_is_constant(context, key))
    return;
  g_string_append(self->out, self->count++ == 0 ? " with " : ", ");
  if (op == GERM_OP_SELECT) {
    word_entry_name(self->out, context, variable->name, key);
    g_string_append(self->out, " = ");
    word_entry_value(self->out, context, variable->type, value);
  } else {
    g_string_append_printf(self->out, op == GERM_OP_OLD ? "old(%s) = " : "%s = ", variable->name);
    word_value(self->out, context, value, variable->type);
  }
}

static void word_test(GString *out, Outline *outline, const GermEvent *event, const char *outcome) {
  g_string_append(out, outcome);
  const GermProgram *program = outline_program(outline);
  GermTerm condition = tested_condition(event);
  Operands operands = {program, outline_reads(outline, condition), event->state, out, 0};
  germ_walk(germ_program_context(program), &condition, condition != GERM_NO_TERM, word_operand,
            &operands);
}

static void word_write(GString *out, GermContext *context, const GermEvent *event, GermTerm key) {
  const GermVariable *variable = event->variable;
  if (event->statement->kind == GERM_CHOOSE)
    g_string_append(out, "chooses ");
  if (key != GERM_NO_TERM) {
    word_entry_name(out, context, variable->name, key);
    g_string_append(out, " = ");
    word_entry_value(out, context, variable->type, GERM_APPLY(context, SELECT, event->value, key));
    return;
  }
  if (is_visible(variable))
    g_string_append_printf(out, "%s = ", variable->name);
  word_value(out, context, event->value, variable->type);
}

static void word_call(GString *out, GermContext *context, const GermState *state) {
  const GermProcedure *callee = germ_state_procedure(state);
  g_string_append_printf(out, "calls %s(", callee->name);
  for (uint32_t i = 0; i < callee->parameter_count; i++) {
    const GermVariable *parameter = callee->locals[i];
    g_string_append(out, i > 0 ? ", " : "");
    if (is_visible(parameter))
      g_string_append_printf(out, "%s = ", parameter->name);
    word_value(out, context, germ_state_value(state, parameter), parameter->type);
  }
  g_string_append_c(out, ')');
}

static void word_return(GString *out, GermContext *context, const GermState *state) {
  const GermProcedure *callee = germ_state_procedure(state);
  g_string_append_printf(out, "%s returns", callee->name);
  if (callee->result == NULL)
    return;
  g_string_append_c(out, ' ');
  word_value(out, context, germ_state_value(state, callee->result), callee->result->type);
}

/* A language spells out `a && f()` and the like with hidden variables and branches. The reader
 * sees only the choices among those steps. */
const char *word_kind(const GermEvent *event) {
  const GermStatement *at = event->statement;
  switch (event->kind) {
  case GERM_EVENT_WRITE:
    if (at == NULL || at->variable != event->variable)
      return NULL;
    if (at->kind == GERM_CHOOSE)
      return "choose";
    return is_visible(at->variable) && at->variable != germ_state_procedure(event->state)->result
               ? "assign"
               : NULL;
  case GERM_EVENT_BRANCH:
    return event->span == GERM_NO_SPAN ||
                   (at->kind == GERM_LOOP && (at->cut->flags & GERM_LOOP_HIDDEN) != 0)
               ? NULL
               : "branch";
  case GERM_EVENT_ASSUME:
    return "assume";
  case GERM_EVENT_CALL:
    return "call";
  case GERM_EVENT_RETURN:
    return "return";
  case GERM_EVENT_THROW:
    return "throw";
  default:
    return NULL;
  }
}

void word_event(GString *out, Outline *outline, const GermEvent *event, GermTerm key) {
  GermContext *context = germ_program_context(outline_program(outline));
  if (event->kind == GERM_EVENT_WRITE)
    word_write(out, context, event, key);
  else if (event->kind == GERM_EVENT_CALL)
    word_call(out, context, event->state);
  else if (event->kind == GERM_EVENT_RETURN)
    word_return(out, context, event->state);
  else if (event->kind == GERM_EVENT_THROW)
    g_string_append(out, "throws");
  else if (event->kind == GERM_EVENT_BRANCH)
    word_test(out, outline, event, event->value == GERM_TRUE ? "true" : "false");
  else
    word_test(out, outline, event, event->kind == GERM_EVENT_ASSUME ? "holds" : "fails");
}

typedef struct Difference {
  GermContext *context;
  GermTerm other; /* The map to compare with. */
  GArray *keys;
} Difference;

static void note_difference(void *user, GermTerm key, GermTerm value) {
  Difference *self = user;
  if (self->keys->len > MOST_ENTRIES ||
      GERM_APPLY(self->context, SELECT, self->other, key) == value)
    return;
  for (guint i = 0; i < self->keys->len; i++)
    if (g_array_index(self->keys, GermTerm, i) == key)
      return;
  g_array_append_val(self->keys, key);
}

/* False unless two maps differ in just a few entries. */
static bool find_keys(GermContext *context, GermTerm before, GermTerm after, GArray *keys) {
  if (germ_term_sort(context, before) != GERM_SORT_MAP)
    return false;
  GermTerm filling =
      germ_map_entries(context, after, note_difference, &(Difference){context, before, keys});
  return filling == germ_map_entries(context, before, note_difference,
                                     &(Difference){context, after, keys}) &&
         keys->len <= MOST_ENTRIES;
}

void word_change(GermStory *story, GermContext *context, GermAddress block,
                 const GermVariable *variable, GermTerm before, GermTerm after) {
  g_autoptr(GArray) keys = g_array_new(false, false, sizeof(GermTerm));
  g_autoptr(GString) name = g_string_new(NULL);
  g_autoptr(GString) value = g_string_new(NULL);
  if (!find_keys(context, before, after, keys)) {
    word_value(value, context, after, variable->type);
    germ_story_change(story, block, variable->name, value->str);
    return;
  }
  for (guint i = 0; i < keys->len; i++) {
    GermTerm key = g_array_index(keys, GermTerm, i);
    word_entry_name(g_string_truncate(name, 0), context, variable->name, key);
    word_entry_value(g_string_truncate(value, 0), context, variable->type,
                     GERM_APPLY(context, SELECT, after, key));
    germ_story_change(story, block, name->str, value->str);
  }
}
