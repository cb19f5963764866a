#include "abi_calls.h"

#include "bytes.h"
#include "calls.h"
#include "conversions.h"
#include "decode.h"
#include "encode.h"
#include "expressions.h"
#include "member_access.h"
#include "memory.h"
#include "objects.h"

#include <germ/walk.h>

/* The bytes stay out of memory until something needs a pointer to them. */
static Value encoded(Lowering *self, const Node *node, Bytes bytes) {
  if (!self->survey->sees_memory)
    return value_of_bytes(self, TYPE_OF(node), bytes);
  Value value = value_of_bytes(self, TYPE_OF(node), pin_bytes(self, bytes));
  memory_disturb(self);
  value.term = memory_put_unpadded(self, value);
  if (!USES_IR)
    memory_trim(self, value.term, value.bytes->size);
  return value;
}

Value lower_encode(Lowering *self, const Node *node) {
  return encoded(self, node, encode_tuple(self, lower_arguments(self, node, NULL, NULL)));
}

Value lower_encode_packed(Lowering *self, const Node *node) {
  return encoded(self, node, encode_packed(self, lower_arguments(self, node, NULL, NULL)));
}

/* A constant selector lets a call with these bytes name its callee. */
static GermTerm signature_selector(Lowering *self, Value signature) {
  GermTerm hash = bytes_hash(self, DIGEST_KECCAK, bytes_of(self, signature));
  if (signature.type->kind == TYPE_STRING_LITERAL)
    hash = germ_evaluate(self->context, hash);
  return value_of_word(self, type_named(PROJECT, "t_bytes4"), hash).term;
}

Value lower_encode_with_selector(Lowering *self, const Node *node) {
  Value all = lower_arguments(self, node, NULL, NULL);
  Value first = part_at(self, all, 0);
  GermTerm selector = has_flavour(TYPE_OF(callee_of(node)), "abiencodewithsignature")
                          ? signature_selector(self, first)
                          : convert(self, first, type_named(PROJECT, "t_bytes4")).term;
  Value rest = all.type->count > 0 ? tuple_value(self, all.parts + 1, all.type->count - 1) : all;
  return encoded(self, node, with_selector(self, selector, encode_tuple(self, rest)));
}

Value lower_encode_call(Lowering *self, const Node *node) {
  const Node *function = item_of(node, "arguments", 0);
  const Node *rest = item_of(node, "arguments", 1);
  if (TYPE_OF(function)->kind != TYPE_FUNCTION)
    return unsupported(self, "this `abi.encodeCall`", TYPE_OF(node));
  GermTerm selector = kept_across(self, value_of(UINT, lower_selector(self, function)), rest).term;
  Value arguments = as_arguments(self, lower_expression(self, rest), TYPE_OF(function)->parameters);
  return encoded(self, node, with_selector(self, selector, encode_tuple(self, arguments)));
}

Value lower_decode(Lowering *self, const Node *node) {
  const Type *type = TYPE_OF(node);
  Value data = lower_expression(self, item_of(node, "arguments", 0));
  Bytes bytes = pin_bytes(self, bytes_of(self, data));
  if (data.place != NULL)
    memory_blur(self, true);
  return unpacked(decode_tuple(self, bytes, NUMBER(0),
                               type->kind == TYPE_TUPLE ? type : tuple_of(PROJECT, &type, 1)));
}
