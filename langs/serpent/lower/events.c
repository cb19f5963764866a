/* Logs. No code can read them, so the open program makes no packet of their data. */
#include "builtins.h"

#include "abi.h"
#include "expression.h"
#include "frame.h"
#include "heap.h"
#include "memory.h"
#include "packing.h"

#include <string.h>

enum { MAX_TOPICS = 4 };

typedef struct Log {
  GermTerm arguments[LOG_TOPICS_AT + MAX_TOPICS];
  uint32_t topics;
} Log;

static void emit_log(Lowering *self, Log *log, Packet data) {
  const GermVariable *count = self->globals->logs;
  log->arguments[0] = count->symbol;
  log->arguments[1] = self->globals->address->symbol;
  log->arguments[2] = data.words;
  log->arguments[3] = data.size;
  germ_emit_note(builder(self), self->span, NOTE_LOG, log->arguments, LOG_TOPICS_AT + log->topics);
  assign(self, count, TERM(ADD, count->symbol, NUMBER(1)));
}

static bool is_in_data(const Parameter *field) {
  return !field->is_indexed || field->shape == SHAPE_STRING;
}

static GermTerm lower_topic(Lowering *self, const Node *node) {
  GermTerm topic = lower_term(self, node);
  return self->is_exact ? pin(self, topic) : topic;
}

static GermTerm hashed_topic(Lowering *self, GermTerm string) {
  frame_take_fresh(self, 1);
  if (self->is_exact)
    return digest_of_string(self, string);
  if (routine_has(self, FACT_ALLOCATES_AFTER_READ))
    heap_extend_to_read(self, string, memory_length(self, string).term);
  return NUMBER(0);
}

/* The data's fields run left to right, and then the topics right to left. */
static void lower_event(Lowering *self, const Signature *event, const Node **nodes,
                        uint32_t count) {
  Packing packing = {scratch_allocate(self, count * sizeof(Packed)),
                     .wants_packet = self->is_exact};
  Log log = {.topics = 1,
             .arguments[LOG_TOPICS_AT] = word_from_bytes(self->words, event->hash, WORD_BYTES)};
  for (uint32_t i = 0; i < count; i++) {
    const Parameter *field = &event->parameters[i];
    log.topics += field->is_indexed;
    if (is_in_data(field))
      packing.arguments[packing.count++] =
          (Packed){nodes[i], field->shape, .is_kept = field->is_indexed};
  }
  packing_begin(self, &packing);
  const Packed *packed = packing.arguments + packing.count;
  GermTerm *topic = log.arguments + LOG_TOPICS_AT + log.topics;
  for (uint32_t i = count; i-- > 0;) {
    const Parameter *field = &event->parameters[i];
    packed -= is_in_data(field);
    if (field->is_indexed)
      *--topic =
          is_in_data(field) ? hashed_topic(self, packed->value.term) : lower_topic(self, nodes[i]);
  }
  packing_use(self, &packing);
  packing_end(self, &packing);
  if (self->is_exact)
    emit_log(self, &log, packing.packet);
}

static void log_range(Lowering *self, Log *log, GermTerm address, GermTerm bytes) {
  if (self->is_exact)
    emit_log(self, log, abi_raw(self, address, bytes));
  else
    memory_reach_to_read(self, address, bytes);
}

static void lower_anonymous(Lowering *self, const Node *data, const Node **nodes, uint32_t count) {
  Scope *sequence = data != NULL ? scope_bind_node(self, "_datarr", "`log`", data->args[1]) : NULL;
  Log log = {.topics = count};
  for (uint32_t i = count; i-- > 0;)
    log.arguments[LOG_TOPICS_AT + i] = lower_topic(self, nodes[i]);
  if (sequence == NULL) {
    log_range(self, &log, NUMBER(0), NUMBER(0));
    return;
  }
  scope_use(self, sequence);
  scope_close(self, sequence);
  Shape shape = node_keyword(data, "datastr") != NULL ? SHAPE_STRING : SHAPE_ARRAY;
  GermTerm address = sequence->value.term;
  log_range(self, &log, address,
            pin(self, abi_size(self, shape, memory_length(self, address).term)));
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
  Log log = {.topics = node->count - 2};
  for (uint32_t i = 0; i < log.topics; i++)
    log.arguments[LOG_TOPICS_AT + i] = x[i + 2];
  log_range(self, &log, x[0], x[1]);
  return NO_VALUE;
}
