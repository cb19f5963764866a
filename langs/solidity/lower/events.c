#include "events.h"

#include "bytes.h"
#include "calls.h"
#include "conversions.h"
#include "encode.h"
#include "expressions.h"
#include "frame.h"
#include "reverts.h"
#include "routines.h"

void emit_log(Lowering *self, const GermTerm *topics, size_t count, Bytes data) {
  if (self->routine->licence == LOOKS_ON) /* Under a stipend it may, and under a static call not. */
    revert_if(self, choose(self, CHOICE_NONE, "is_static", GERM_TYPE_BOOL));
  else
    require_licence(self, ON_STIPEND);
  if (!self->is_exact)
    return;
  const GermVariable *logs = self->globals->logs;
  GermTerm arguments[LOG_TOPICS_AT + MAX_TOPICS] = {logs->symbol, this_address(self),
                                                    bytes_moved(self, data, 0).words, data.size};
  for (size_t i = 0; i < count; i++)
    arguments[LOG_TOPICS_AT + i] = topics[i];
  germ_emit_note(builder(self), self->span, NOTE_LOG, arguments, LOG_TOPICS_AT + count);
  assign(self, logs, TERM(ADD, logs->symbol, NUMBER(1)));
}

/* Calldata is validated as it is encoded, which may revert. */
static bool needs_encoding(Lowering *self, const Type *type) {
  bool needs = self->is_exact || (is_reference_in(type, IN_CALLDATA) && type->kind != TYPE_BYTES);
  for (uint32_t i = 0; type->kind == TYPE_TUPLE && i < type->count; i++)
    needs |= needs_encoding(self, type->parts[i]);
  return needs;
}

static GermTerm topic_of(Lowering *self, Value value, const Type *type) {
  if (is_value_type(type))
    return word_of(self, convert(self, value, type));
  return needs_encoding(self, value.type)
             ? bytes_hash(self, DIGEST_KECCAK, encode_packed(self, tuple_value(self, &value, 1)))
             : NUMBER(0);
}

/* The legacy pipeline takes the indexed arguments first, from the right, and hashes each at once.
 */
static Value *lower_event_arguments(Lowering *self, const Node *call, const Node *event) {
  const Node *list = parameters_of(event);
  size_t count = count_of(list, "parameters");
  Value *values = scratch_allocate(self, count * sizeof(Value));
  Value all = USES_IR ? lower_arguments(self, call, event, NULL) : no_value(self);
  for (size_t turn = 0; turn < 2 * count; turn++) {
    size_t i = turn < count ? count - 1 - turn : turn - count;
    const Node *parameter = item_of(list, "parameters", i);
    if (flag_of(parameter, "indexed") != (turn < count))
      continue;
    values[i] = USES_IR ? part_at(self, all, i)
                        : lower_expression(self, argument_for(call, list, "parameters", i));
    if (turn < count)
      values[i] = value_of(UINT, topic_of(self, values[i], TYPE_OF(parameter)));
    if (needs_encoding(self, values[i].type))
      values[i] = kept_across_arguments(self, values[i], call);
  }
  return values;
}

Value lower_event(Lowering *self, const Node *node) {
  const Node *event = declaration_of(PROJECT, callee_of(node));
  Value *values = lower_event_arguments(self, node, event);
  const Type **types =
      scratch_allocate(self, count_of(parameters_of(event), "parameters") * sizeof(Type *));
  GermTerm topics[MAX_TOPICS];
  size_t topic_count = 0;
  size_t count = 0;
  if (!flag_of(event, "anonymous")) {
    uint8_t hash[WORD_BYTES];
    signature_hash(PROJECT, event, hash);
    topics[topic_count++] = word_from_bytes(self->words, hash, sizeof hash);
  }
  EACH (parameter, parameters_of(event), "parameters") {
    if (flag_of(parameter, "indexed") && topic_count < MAX_TOPICS) {
      topics[topic_count++] = values[parameter_at].term;
    } else {
      types[count] = TYPE_OF(parameter);
      values[count++] = values[parameter_at];
    }
  }
  Value data =
      as_arguments(self, tuple_value(self, values, count), tuple_of(PROJECT, types, count));
  emit_log(self, topics, topic_count,
           needs_encoding(self, data.type) ? encode_tuple(self, data) : no_bytes(self));
  return no_value(self);
}
