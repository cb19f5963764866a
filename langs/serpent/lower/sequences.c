/* Arrays and strings: making them, and moving them to and from storage. */
#include "abi.h"
#include "builtins.h"
#include "expression.h"
#include "memory.h"
#include "storage.h"

/* Of `items=n` or `chars=n`; SHAPE_WORD for any other node. */
static Shape counted_shape(const Node *node) {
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

static uint32_t item_bytes(Shape shape) {
  return shape == SHAPE_ARRAY ? WORD_BYTES : 1;
}

void check_count(Lowering *self, const Node *keyword) {
  const Node *count = node_keyword(keyword, "chars");
  if (count != NULL && is_declared_storage(self, count))
    FAIL(count,
         "Serpent cannot compile `chars=` with a storage variable; copy it to a local first");
}

bool lower_contents(Lowering *self, const Node *node, uint32_t first, Contents *out) {
  const Node *last = node->args[node->count - 1];
  bool is_counted = node->count == first + 2;
  out->shape =
      is_counted ? counted_shape(last) : annotated_shape(last, node_has_head(node, "return"));
  if (out->shape == SHAPE_WORD)
    return false;
  if (is_counted) {
    if (!node_has_head(node, "return"))
      check_count(self, last);
    const Node *parts[] = {node->args[first], last->args[1]};
    const GermTerm *terms = lower_pinned(self, parts, 2, LEFT_TO_RIGHT);
    out->address = terms[0];
    out->length = terms[1];
  } else {
    out->address = pin(self, lower_term(self, last->args[0]));
    out->length = pin(self, memory_length(self, out->address));
  }
  out->bytes = abi_size(self, out->shape, out->length);
  return true;
}

Value lower_list(Lowering *self, const Node *node) {
  GermTerm list = memory_new_sequence(self, NUMBER(node->count), WORD_BYTES);
  for (uint32_t i = 0; i < node->count; i++)
    memory_fill(self, list, NUMBER(i), lower_value(self, node->args[i]));
  return value_of(list);
}

Value lower_text(Lowering *self, const Node *node) {
  g_autoptr(GByteArray) bytes = literal_bytes(node->args[0]);
  if (bytes == NULL || node->args[0]->name[0] != '"') {
    FAIL(node, "`text` needs a literal in double quotes");
    return value_of(NUMBER(0));
  }
  GermTerm text = memory_new_sequence(self, NUMBER(bytes->len), 1);
  for (guint at = 0; at < bytes->len; at += WORD_BYTES) {
    GermTerm word =
        word_from_bytes(self->words, bytes->data + at, MIN(bytes->len - at, WORD_BYTES));
    memory_fill(self, text, NUMBER(at / WORD_BYTES), value_of(word));
  }
  return value_of(text);
}

Value lower_new_sequence(Lowering *self, const Node *node) {
  Shape shape = node_has_head(node, "array") ? SHAPE_ARRAY : SHAPE_STRING;
  return value_of(memory_new_sequence(self, lower_term(self, node->args[0]), item_bytes(shape)));
}

Value lower_slice(Lowering *self, const Node *node) {
  Shape shape = counted_shape(node->args[1]);
  if (shape == SHAPE_WORD || counted_shape(node->args[2]) != shape) {
    FAIL(node, "expected `slice(v, items=FROM, items=UNTIL)`, or the same with `chars`");
    return value_of(NUMBER(0));
  }
  const Node *parts[] = {node->args[1]->args[1], node->args[2]->args[1], node->args[0]};
  const GermTerm *x = lower_pinned(self, parts, 3, LEFT_TO_RIGHT);
  GermTerm length = word_wrap(self->words, TERM(SUB, x[1], x[0]));
  GermTerm slice = memory_new_sequence(self, length, item_bytes(shape));
  GermTerm from = word_wrap(self->words, TERM(ADD, x[2], abi_size(self, shape, x[0])));
  GermTerm bytes = memory_reach_to_read(self, from, abi_size(self, shape, length));
  memory_copy(self, slice, bytes_of_memory(self), from, bytes);
  return value_of(slice);
}

static Place lower_first_slot(Lowering *self, const Node *node) {
  if (!is_storage(self, node->args[0])) {
    lower_node(self, node->args[0]);
    FAIL(node, "the first argument of `%s` must be a place in storage", node->name);
    return (Place){node, .slot = NUMBER(0)};
  }
  Place place = lower_place(self, node->args[0]);
  place.slot = pin(self, place.slot);
  for (uint32_t i = 0; i < place.count; i++)
    place.indices[i] = pin(self, place.indices[i]);
  return place;
}

/* Of a string, one word more than its whole ones is moved, even if none of that word is used. */
static GermTerm words_moved(Lowering *self, Shape shape, GermTerm length) {
  if (shape == SHAPE_ARRAY)
    return length;
  return TERM(ADD, TERM(DIV, word_unsigned(self->words, length), NUMBER(WORD_BYTES)), NUMBER(1));
}

static GermTerm trimmed(Lowering *self, Shape shape, GermTerm word, GermTerm length,
                        GermTerm index) {
  if (shape == SHAPE_ARRAY)
    return word;
  return word_splice(self->words, word, NUMBER(0),
                     TERM(SUB, length, TERM(MUL, index, NUMBER(WORD_BYTES))));
}

static Contents lower_saved(Lowering *self, const Node *node) {
  Contents contents = {NUMBER(0), NUMBER(0), NUMBER(0), SHAPE_STRING};
  if (lower_contents(self, node, 1, &contents))
    return contents;
  if (node->count == 2) {
    FAIL(node, "`save` needs `v:arr`, `s:str`, `items=` or `chars=`");
    return contents;
  }
  const GermTerm *x = lower_pinned(self, node->args + 1, 2, LEFT_TO_RIGHT);
  return (Contents){x[0], x[1], x[1], SHAPE_STRING};
}

Value lower_save(Lowering *self, const Node *node) {
  Place place = lower_first_slot(self, node);
  Contents saved = lower_saved(self, node);
  throw_if(self, TERM(GT, words_moved(self, saved.shape, saved.length), memory_limit(self)));
  GermTerm index = begin_count(self, words_moved(self, saved.shape, saved.length));
  Value item = memory_load(self, memory_item_address(self, saved.address, index));
  item.term = trimmed(self, saved.shape, item.term, saved.length, index);
  storage_write(self, &place, index, item);
  end_count(self, index);
  return NO_VALUE;
}

Value lower_load(Lowering *self, const Node *node) {
  Place place = lower_first_slot(self, node);
  Shape shape = counted_shape(node->args[1]) == SHAPE_ARRAY ? SHAPE_ARRAY : SHAPE_STRING;
  const Node *count = shape == SHAPE_ARRAY ? node->args[1]->args[1] : node->args[1];
  GermTerm length = pin(self, lower_term(self, count));
  GermTerm loaded = memory_new_sequence(self, length, item_bytes(shape));
  throw_if(self, TERM(GT, words_moved(self, shape, length), memory_limit(self)));
  GermTerm index = begin_count(self, words_moved(self, shape, length));
  GermTerm word = storage_read_slot(self, word_wrap(self->words, TERM(ADD, place.slot, index)));
  memory_fill(self, loaded, index, value_of(trimmed(self, shape, word, length, index)));
  end_count(self, index);
  return value_of(loaded);
}
