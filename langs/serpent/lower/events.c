/* Logs. No code can read them, so the open program only evaluates their arguments. */
#include "abi.h"
#include "builtins.h"
#include "expression.h"
#include "memory.h"

#include <string.h>

enum { MAX_TOPICS = 4, TOPICS_AT = 3 };

typedef struct Log {
  GermTerm arguments[TOPICS_AT + MAX_TOPICS];
  uint32_t topics;
} Log;

static void add_topic(Log *log, GermTerm topic) {
  log->arguments[TOPICS_AT + log->topics++] = topic;
}

static void emit_log(Lowering *self, Log *log, Packet data) {
  const GermVariable *count = self->globals->logs;
  log->arguments[0] = count->symbol;
  log->arguments[1] = data.words;
  log->arguments[2] = data.size;
  germ_emit_note(builder(self), self->span, NOTE_LOG, log->arguments, TOPICS_AT + log->topics);
  assign(self, count, TERM(ADD, count->symbol, NUMBER(1)));
}

static bool is_in_data(const Parameter *field) {
  return !field->is_indexed || field->shape == SHAPE_STRING;
}

/* The data's fields run left to right, and then the topics right to left. */
static void lower_event(Lowering *self, const Signature *event, const Node **nodes,
                        uint32_t count) {
  GermTerm *values = scratch_allocate(self, count * sizeof(GermTerm));
  GermTerm *packed = scratch_allocate(self, count * sizeof(GermTerm));
  Shape *shapes = scratch_allocate(self, count * sizeof(Shape));
  uint32_t in_data = 0;
  for (uint32_t step = 0; step < 2 * count; step++) {
    uint32_t i = step < count ? step : 2 * count - 1 - step;
    if (is_in_data(&event->parameters[i]) != (step < count))
      continue;
    values[i] = lower_term(self, nodes[i]);
    values[i] = self->is_exact ? pin(self, values[i]) : values[i];
    if (step < count) {
      shapes[in_data] = event->parameters[i].shape;
      packed[in_data++] = values[i];
    }
  }
  if (!self->is_exact)
    return;
  Log log = {0};
  add_topic(&log, word_from_bytes(self->words, event->hash, WORD_BYTES));
  for (uint32_t i = 0; i < count; i++)
    if (event->parameters[i].is_indexed)
      add_topic(&log,
                is_in_data(&event->parameters[i]) ? digest_of_string(self, values[i]) : values[i]);
  emit_log(self, &log, abi_encode(self, shapes, packed, in_data, values));
}

static void lower_anonymous(Lowering *self, const Node *data, const Node **nodes, uint32_t count) {
  GermTerm address = data != NULL ? pin(self, lower_term(self, data->args[1])) : NUMBER(0);
  const GermTerm *topics = lower_pinned(self, nodes, count, RIGHT_TO_LEFT);
  if (!self->is_exact)
    return;
  Log log = {0};
  for (uint32_t i = 0; i < count; i++)
    add_topic(&log, topics[i]);
  Packet packet = {self->words->zeros, NUMBER(0)};
  if (data != NULL) {
    Shape shape = node_keyword(data, "datastr") != NULL ? SHAPE_STRING : SHAPE_ARRAY;
    packet = abi_raw(self, address, abi_size(self, shape, memory_length(self, address)));
  }
  emit_log(self, &log, packet);
}

static const Signature *find_event(Lowering *self, const Node *name) {
  bool is_quoted = name->name[0] == '"';
  const char *text =
      is_quoted ? FORMAT("%.*s", (int)strlen(name->name) - 2, name->name + 1) : name->name;
  const Signature *event = g_hash_table_lookup(self->contract->events, text);
  if (event == NULL)
    FAIL(name, "no `event` line declares `%s`", TEXT(name));
  return event;
}

Value lower_log(Lowering *self, const Node *node) {
  const Node **fields = scratch_allocate(self, node->count * sizeof(Node *));
  const Signature *event = NULL;
  const Node *data = NULL;
  uint32_t count = 0;
  for (uint32_t i = 0; i < node->count; i++) {
    const Node *argument = node->args[i];
    if (!node_is(argument, "=", 2))
      fields[count++] = argument;
    else if (node_keyword(argument, "type") != NULL)
      event = find_event(self, argument->args[1]);
    else if (NAME_IS(argument->args[0]->name, "data", "dataarr", "datastr"))
      data = argument;
  }
  if (event != NULL && count > event->count)
    FAIL(node, "the event `%s` has only %u fields", event->name, event->count);
  else if (event != NULL)
    lower_event(self, event, fields, count);
  else if (count > MAX_TOPICS)
    FAIL(node, "a log may have at most %d topics", MAX_TOPICS);
  else
    lower_anonymous(self, data, fields, count);
  return NO_VALUE;
}

Value lower_raw_log(Lowering *self, const Node *node) {
  const GermTerm *x = lower_pinned(self, node->args, node->count, RIGHT_TO_LEFT);
  Log log = {0};
  for (uint32_t i = 2; i < node->count; i++)
    add_topic(&log, x[i]);
  if (self->is_exact)
    emit_log(self, &log, abi_raw(self, x[0], x[1]));
  return NO_VALUE;
}
