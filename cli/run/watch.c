#include "watch.h"

#include "../paint.h"
#include "blocks.h"
#include "condition.h"
#include "lines.h"

#include <germ/print.h>

/* Text is printed as it comes, but JSON is held until the end. */
enum { MOST_ENTRIES = 100000 };

struct Watch {
  const GermProgram *program;
  GermContext *context;
  GermRun *run;
  json_t *report;
  bool *stops; /* By statement; NULL with no breakpoints. */
  bool stops_at_end;
  GermTerm key; /* Of the array entry that the running statement assigns. */
};

Watch *watch_new(const GermProgram *program, GermRun *run, json_t *report) {
  Watch *self = g_new(Watch, 1);
  *self = (Watch){
      .program = program, .context = germ_program_context(program), .run = run, .report = report};
  return self;
}

void watch_free(Watch *self) {
  g_free(self->stops);
  g_free(self);
}

/* Such as "12", or "lib/math.sol:12" outside the program's own file. */
static char *line_text(const Watch *self, GermSpan span) {
  Line line = line_of(self->context, span);
  g_autofree char *file = line_file(self->context, line);
  return g_strdup_printf("%s%s%u", file != NULL ? file : "", file != NULL ? ":" : "", line.number);
}

/* A new entry for an event in the report's list, or NULL if that is full. */
static json_t *add_entry(const Watch *self, const char *field, const GermEvent *event) {
  json_t *list = json_object_get(self->report, field);
  if (json_array_size(list) == MOST_ENTRIES) {
    json_object_set_new(self->report, "truncated", json_true());
    return NULL;
  }
  Line line = line_of(self->context, event->span);
  json_t *entry = json_pack("{si}", "line", line.number);
  g_autofree char *file = line_file(self->context, line);
  if (file != NULL)
    field_set_text(entry, "file", file);
  json_array_append_new(list, entry);
  g_autofree char *guard = condition_text(self->context, event->guard);
  if (guard != NULL)
    field_set_text(entry, "when", guard);
  return entry;
}

static void end_line(const Watch *self, const GermEvent *event) {
  g_autofree char *guard = condition_text(self->context, event->guard);
  if (guard != NULL)
    paint(stdout, STYLE_DIM, ", when %s", guard);
  putchar('\n');
}

static bool is_stop(const Watch *self, const GermEvent *event) {
  if (event->kind == GERM_EVENT_END)
    return self->stops_at_end;
  if (event->kind == GERM_EVENT_ARRIVE)
    return event->cut->kind == GERM_CUT_LOOP && self->stops[event->cut->loop->index];
  return event->statement->kind != GERM_LOOP && self->stops[event->statement->index];
}

static bool show_memory(void *user, const GermEvent *event) {
  const Watch *self = user;
  if (!is_stop(self, event))
    return true;
  if (self->report != NULL) {
    json_t *entry = add_entry(self, "breaks", event);
    if (entry != NULL)
      json_object_set_new(entry, "memory", blocks_json(self->program, event->state));
    return true;
  }
  g_autofree char *line = line_text(self, event->span);
  if (event->kind == GERM_EVENT_END)
    paint(stdout, STYLE_BOLD, "Memory at the end");
  else
    paint(stdout, STYLE_BOLD, "Memory before line %s", line);
  end_line(self, event);
  json_auto_t *blocks = blocks_json(self->program, event->state);
  blocks_print(blocks, stdout);
  return !ferror(stdout);
}

/* A line becomes several statements, of which only the first is a stop. */
static void mark_stops(Watch *self, const GermStatement *block, Line line, uint32_t previous) {
  for (const GermStatement *at = block; at != NULL; at = at->next) {
    uint32_t here = line_in(self->context, at->span, line.source);
    bool loop = at->kind == GERM_LOOP && (at->cut->flags & GERM_LOOP_HIDDEN) == 0;
    if (here != 0 && at->kind != GERM_TRY) {
      self->stops[at->index] |= here == line.number && (previous != here || loop);
      previous = here;
    }
    const GermStatement *blocks[] = {at->prelude, at->body, at->otherwise, at->latch};
    for (size_t i = 0; i < G_N_ELEMENTS(blocks); i++)
      mark_stops(self, blocks[i], line, previous);
  }
}

/* UINT32_MAX if there is none. */
static uint32_t first_line_with_code(const Watch *self, Line from) {
  uint32_t first = UINT32_MAX;
  const GermStatement *at = NULL;
  for (uint32_t i = 0; (at = germ_program_statement(self->program, i)) != NULL; i++) {
    uint32_t line = line_in(self->context, at->span, from.source);
    if (line >= from.number && at->kind != GERM_TRY)
      first = MIN(first, line);
  }
  return first;
}

bool watch_break(Watch *self, const char *line) {
  Line stop;
  if (!line_parse(self->context, line, &stop))
    return false;
  if (self->stops == NULL) {
    self->stops = g_new0(bool, germ_program_statement_count(self->program) + 1);
    germ_run_listen(self->run, GERM_EVENT_STEP | GERM_EVENT_ARRIVE | GERM_EVENT_END, show_memory,
                    self);
    json_object_set_new(self->report, "breaks", json_array());
  }
  stop.number = first_line_with_code(self, stop);
  self->stops_at_end |= stop.number == UINT32_MAX;
  const GermProcedure *procedure = NULL;
  for (uint32_t i = 0; (procedure = germ_program_procedure(self->program, i)) != NULL; i++)
    mark_stops(self, procedure->body, stop, 0);
  return true;
}

static char *describe_write(const Watch *self, const GermEvent *event) {
  const GermVariable *variable = event->variable;
  if ((variable->flags & GERM_VARIABLE_HIDDEN) != 0)
    return NULL;
  if (self->key == GERM_NO_TERM) {
    g_autofree char *value = value_text_of(self->program, event->value, variable->type);
    return g_strdup_printf("%s = %s", variable->name, value);
  }
  GermType element = germ_type_info(self->context, variable->type)->element;
  GermTerm entry = GERM_APPLY(self->context, SELECT, event->value, self->key);
  if (element == GERM_TYPE_BOOL)
    entry = GERM_APPLY(self->context, NE, entry, germ_int(self->context, 0));
  g_autofree char *key = value_text_of(self->program, self->key, GERM_TYPE_INT);
  g_autofree char *value = value_text_of(self->program, entry, element);
  return g_strdup_printf("%s[%s] = %s", variable->name, key, value);
}

static char *describe_call(const Watch *self, const GermEvent *event) {
  const GermProcedure *callee = germ_state_procedure(event->state);
  GString *text = g_string_new(callee->name);
  g_string_append_c(text, '(');
  for (uint32_t i = 0; i < callee->parameter_count; i++) {
    const GermVariable *parameter = callee->locals[i];
    g_autofree char *value =
        value_text_of(self->program, germ_state_value(event->state, parameter), parameter->type);
    g_string_append_printf(text, "%s%s", i > 0 ? ", " : "", value);
  }
  g_string_append_c(text, ')');
  return g_string_free(text, false);
}

/* NULL for what the source does not show. */
static char *describe(const Watch *self, const GermEvent *event) {
  if (event->kind == GERM_EVENT_WRITE)
    return describe_write(self, event);
  if (event->kind == GERM_EVENT_CALL)
    return describe_call(self, event);
  if (event->value == GERM_NO_TERM)
    return g_strdup("");
  GermType type = event->variable != NULL ? event->variable->type : GERM_NO_TYPE;
  g_autofree char *value = value_text_of(self->program, event->value, type);
  if (event->kind == GERM_EVENT_CHECK)
    return g_strdup_printf("%s: %s", event->check->kind, value);
  return g_steal_pointer(&value);
}

static const struct {
  GermEventKind kind;
  const char *name;
} traced[] = {
    {GERM_EVENT_BRANCH, "branch"}, {GERM_EVENT_WRITE, "write"}, {GERM_EVENT_CHOOSE, "choose"},
    {GERM_EVENT_ASSUME, "assume"}, {GERM_EVENT_CHECK, "check"}, {GERM_EVENT_CALL, "call"},
    {GERM_EVENT_RETURN, "return"}, {GERM_EVENT_THROW, "throw"},
};

static void note_key(Watch *self, const GermEvent *event) {
  const GermStatement *at = event->statement;
  bool stores = at->kind == GERM_ASSIGN && germ_term_op(self->context, at->term) == GERM_OP_STORE &&
                germ_term_operand(self->context, at->term, 0) == at->variable->symbol;
  self->key = stores
                  ? germ_state_evaluate(event->state, germ_term_operand(self->context, at->term, 1))
                  : GERM_NO_TERM;
}

static bool show_event(void *user, const GermEvent *event) {
  Watch *self = user;
  if (event->kind == GERM_EVENT_STEP) {
    note_key(self, event);
    return true;
  }
  size_t row = 0;
  while (traced[row].kind != event->kind)
    row++;
  g_autofree char *text = event->span != GERM_NO_SPAN ? describe(self, event) : NULL;
  json_t *entry = text != NULL && self->report != NULL ? add_entry(self, "trace", event) : NULL;
  if (entry != NULL) {
    field_set_text(entry, "event", traced[row].name);
    field_set_text(entry, "text", text);
  } else if (text != NULL && self->report == NULL) {
    g_autofree char *line = line_text(self, event->span);
    paint(stdout, STYLE_DIM, "%5s | %-*s", line, text[0] != '\0' ? 7 : 0, traced[row].name);
    paint(stdout, STYLE_PLAIN, "%s", text);
    end_line(self, event);
  }
  return !ferror(stdout);
}

void watch_trace(Watch *self) {
  GermEventKind kinds = GERM_EVENT_STEP;
  for (size_t i = 0; i < G_N_ELEMENTS(traced); i++)
    kinds |= traced[i].kind;
  germ_run_listen(self->run, kinds, show_event, self);
  json_object_set_new(self->report, "trace", json_array());
}
