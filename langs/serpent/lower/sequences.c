/* Arrays and strings: making them, and copying within memory. */
#include "builtins.h"

#include "abi.h"
#include "expression.h"
#include "frame.h"
#include "memory.h"
#include "operators.h"
#include "place.h"
#include "quirks.h"
#include "sends.h"

Shape counted_shape(const Node *node) {
  if (node_keyword(node, "items") != NULL)
    return SHAPE_ARRAY;
  return node_keyword(node, "chars") != NULL ? SHAPE_STRING : SHAPE_WORD;
}

/* Only `return` takes the spellings `T[]` and `bytes`. */
static Shape annotated_shape(const Node *node, bool is_returned) {
  if (!node_is(node, ":", 2))
    return SHAPE_WORD;
  const Node *type = node->args[1];
  if (node_is_token(type, "arr") || (is_returned && node_is(type, HEAD_INDEX, 1)))
    return SHAPE_ARRAY;
  return node_is_token(type, "str") || (is_returned && node_is_token(type, "bytes")) ? SHAPE_STRING
                                                                                     : SHAPE_WORD;
}

void check_count(Lowering *self, const Node *keyword) {
  const Node *count = node_keyword(keyword, "chars");
  if (count != NULL && is_declared_storage(self, count))
    FAIL(count,
         "Serpent cannot compile `chars=` with a storage variable; copy it to a local first");
}

Contents contents_of(Lowering *self, const Node *node, uint32_t first) {
  const Node *last = node->args[node->count - 1];
  bool is_returned = node_has_head(node, "return");
  if (node->count != first + 2) {
    Shape shape = annotated_shape(last, is_returned);
    return (Contents){shape, shape != SHAPE_WORD ? last->args[0] : last, NULL};
  }
  if (!is_returned)
    check_count(self, last);
  Shape shape = counted_shape(last);
  return (Contents){shape, node->args[first], shape != SHAPE_WORD ? last->args[1] : last};
}

Value lower_whole(Lowering *self, const Node *sequence, Value *length) {
  Value address = pin_value(self, lower_value(self, sequence));
  frame_take_for(self, address);
  *length = pin_value(self, memory_length(self, address.term));
  return address;
}

static GermTerm new_literal(Lowering *self, uint32_t length, Shape shape) {
  frame_take_fresh(self, 1);
  return memory_new_sequence(self, value_of(NUMBER(length)), shape);
}

Value lower_list(Lowering *self, const Node *node) {
  GermTerm list = new_literal(self, node->count, SHAPE_ARRAY);
  for (uint32_t i = 0; i < node->count; i++)
    memory_fill(self, TERM(ADD, list, NUMBER(i * WORD_BYTES)), lower_carried(self, node->args[i]));
  return value_of(list);
}

Value lower_text(Lowering *self, const Node *node) {
  g_autoptr(GByteArray) bytes = literal_bytes(node->args[0]);
  if (bytes == NULL || node->args[0]->name[0] != '"') {
    FAIL(node, "`text` needs a literal in double quotes");
    return value_of(NUMBER(0));
  }
  GermTerm text = new_literal(self, bytes->len, SHAPE_STRING);
  for (guint at = 0; at < bytes->len; at += WORD_BYTES) {
    GermTerm word =
        word_from_bytes(self->words, bytes->data + at, MIN(bytes->len - at, WORD_BYTES));
    memory_fill(self, TERM(ADD, text, NUMBER(at)), value_of(word));
  }
  return value_of(text);
}

GermTerm new_sequence(Lowering *self, Value length, Shape shape) {
  frame_take_for(self, length);
  frame_take_fresh(self, 1);
  return memory_new_sequence(self, length, shape);
}

Value lower_new_sequence(Lowering *self, const Node *node) {
  Shape shape = node_has_head(node, "array") ? SHAPE_ARRAY : SHAPE_STRING;
  return value_of(new_sequence(self, lower_value(self, node->args[0]), shape));
}

/* The byte is the value's highest, as of a quoted character, or if that is 0 its lowest. */
static Value lower_character(Lowering *self, const Node *node) {
  quirks_on_repetition(self, node, "again if its highest byte is 0");
  Value first = lower_value(self, node);
  frame_take_fresh(self, 1);
  GermTerm high = pin(self, word_byte(self->words, NUMBER(0), first.term));
  first = pin_value(self, first);
  Value second = lower_arm(self, TERM(EQ, high, NUMBER(0)), node);
  sends_look_at(self, second.sends);
  return pin_value(
      self, (Value){TERM(ITE, TERM(EQ, high, NUMBER(0)), second.term, high), .wraps = first.wraps});
}

Value lower_setch(Lowering *self, const Node *node) {
  Value byte = lower_character(self, node->args[2]);
  const Value *x = lower_all(self, node->args, 2, RIGHT_TO_LEFT);
  if (!self->front->forest->failed)
    memory_store_byte(self, word_wrap(self->words, TERM(ADD, x[0].term, x[1].term)), byte);
  return NO_VALUE;
}

/* A copy is a call of the identity precompile, with a variable for its gas. */
static void take_gas_of_copy(Lowering *self, Value size) {
  size.is_folded &= TERM(GE, size.term, NUMBER(0)) == GERM_TRUE;
  frame_take_for(self, size);
}

Value lower_mcopy(Lowering *self, const Node *node) {
  Scope *size = scope_bind_node(self, "_sz", "`mcopy`", node->args[2]);
  scope_use(self, size);
  const GermTerm *x = lower_pinned(self, node->args, 2, LEFT_TO_RIGHT);
  take_gas_of_copy(self, size->value);
  scope_close(self, size);
  memory_reach_to_read(self, x[1], size->value.term);
  memory_copy(self, x[0], NULL, x[1], size->value.term);
  return NO_VALUE;
}

static const Scope *bind_length(Lowering *self, const Scope *start, const Node *until) {
  Scope *length = scope_prepare(self, "_l", "`slice`");
  scope_use(self, start);
  Value end = lower_value(self, until);
  Value difference = {word_wrap(self->words, TERM(SUB, end.term, start->value.term)),
                      .wraps = mishaps_joined(self, end.wraps, start->value.wraps),
                      .is_folded = difference_is_folded(self, end, start->value)};
  scope_open(self, length, pin_value(self, difference));
  scope_use(self, length);
  return length;
}

Value lower_slice(Lowering *self, const Node *node) {
  Shape shape = counted_shape(node->args[1]);
  if (shape == SHAPE_WORD || counted_shape(node->args[2]) != shape) {
    FAIL(node, "expected `slice(v, items=FROM, items=UNTIL)`, or the same with `chars`");
    return value_of(NUMBER(0));
  }
  Scope *start = scope_bind_node(self, "_s", "`slice`", node->args[1]->args[1]);
  Value length = bind_length(self, start, node->args[2]->args[1])->value;
  GermTerm slice = new_sequence(self, length, shape);
  const Scope *result = scope_bind(self, "_a", "`slice`", value_of(slice));
  const Scope *size =
      scope_bind(self, "_sz", "`slice`",
                 (Value){abi_size(self, shape, length.term), .is_folded = length.is_folded});
  scope_use(self, size);
  scope_use(self, result);
  GermTerm source = lower_term(self, node->args[0]);
  take_gas_of_copy(self, size->value);
  scope_close(self, start);
  GermTerm from =
      word_wrap(self->words, TERM(ADD, source, abi_size(self, shape, start->value.term)));
  memory_fill_from(self, slice, NULL, from, memory_reach_to_read(self, from, size->value.term));
  return value_of(slice);
}
