#include "lvalues.h"

#include "bytes.h"
#include "conversions.h"
#include "expressions.h"
#include "memory.h"
#include "objects.h"
#include "reverts.h"
#include "routines.h"
#include "slots.h"
#include "storage.h"

void require_in_bounds(Lowering *self, GermTerm index, GermTerm length) {
  panic_if(self, TERM(GE, index, length), PANIC_BOUNDS);
}

static Lvalue nowhere(Lowering *self, const Node *node) {
  unsupported(self, FORMAT("`%s` as a variable", source_of(PROJECT, node)), UINT);
  return (Lvalue){.type = TYPE_OF(node)};
}

static Lvalue in_storage(const Place *place) {
  return (Lvalue){LVALUE_STORAGE, place->type, .place = place};
}

static Lvalue lower_variable(Lowering *self, const Node *node) {
  const Node *declaration = declaration_of(PROJECT, node);
  const Local *local = local_for(self, declaration);
  const Root *root = g_hash_table_lookup(INSTANCE->layout->by_node, declaration);
  if (local != NULL)
    return (Lvalue){LVALUE_LOCAL, local->type, .local = local};
  return root != NULL ? in_storage(place_of_root(self, root)) : nowhere(self, node);
}

static Lvalue lower_field(Lowering *self, const Node *node) {
  Value object = lower_expression(self, child_of(node, "expression"));
  EACH (member, object.type->declaration, "members") {
    if (!text_is(node, "memberName", name_of(member)) || object.type->kind != TYPE_STRUCT)
      continue;
    if (object.place != NULL)
      return in_storage(place_member(self, object.place, member_at));
    return (Lvalue){LVALUE_MEMORY, part_of(object.type, member_at), .whole = object,
                    .index = NUMBER(member_at)};
  }
  return nowhere(self, node);
}

static Lvalue lower_item(Lowering *self, const Node *node) {
  const Node *subscript = child_of(node, "indexExpression");
  Value whole = lower_expression(self, child_of(node, "baseExpression"));
  const Type *type = whole.type;
  if (whole.bytes != NULL)
    whole = value_of(type, pointer_of(self, whole));
  whole = kept_across(self, whole, subscript);
  if (type->kind == TYPE_MAPPING) {
    Value key = lower_expression(self, subscript);
    return in_storage(place_entry(self, whole.place,
                                  is_value_type(type->key) ? convert(self, key, type->key) : key));
  }
  if (type->kind != TYPE_ARRAY && type->kind != TYPE_BYTES)
    return nowhere(self, node);
  GermTerm index = lower_as(self, subscript, UINT).term;
  require_in_bounds(self, index, length_of(self, whole));
  if (whole.place != NULL && has_length(type) &&
      whole.place->spots[whole.place->count - 1].region == NULL)
    guard_slot_offset(self, index);
  if (type->kind == TYPE_BYTES)
    return (Lvalue){LVALUE_BYTE, TYPE_OF(node), .whole = whole, .index = index};
  if (whole.place != NULL)
    return in_storage(place_element(self, whole.place, index));
  return (Lvalue){LVALUE_MEMORY, type->element, .whole = whole,
                  .index = TERM(ADD, index, NUMBER(has_length(type)))};
}

/* `array.push()` */
static Lvalue lower_new_item(Lowering *self, const Node *node) {
  Value whole = pin_value(self, lower_expression(self, child_of(callee_of(node), "expression")));
  if (whole.place == NULL || !has_length(whole.type))
    return nowhere(self, node);
  if (whole.type->kind == TYPE_ARRAY)
    return in_storage(storage_push(self, whole.place));
  GermTerm length = pin(self, length_of(self, whole));
  storage_patch(self, whole.place, length, bytes_of_word(self, NUMBER(0), 1),
                TERM(ADD, length, NUMBER(1)));
  return (Lvalue){LVALUE_BYTE, type_named(PROJECT, "t_bytes1"), .whole = whole, .index = length};
}

static Lvalue lower_parts(Lowering *self, const Node *node) {
  size_t count = count_of(node, "components");
  Lvalue *parts = scratch_allocate(self, count * sizeof(Lvalue));
  EACH (component, node, "components")
    parts[component_at] = pin_lvalue(self, lower_lvalue(self, component));
  return (Lvalue){LVALUE_TUPLE, TYPE_OF(node), .parts = parts, .count = count};
}

Lvalue lower_lvalue(Lowering *self, const Node *node) {
  node = without_brackets(node);
  if (node_is(node, "TupleExpression"))
    return lower_parts(self, node);
  if (node_is(node, "IndexAccess"))
    return lower_item(self, node);
  if (node_is(node, "FunctionCall"))
    return lower_new_item(self, node);
  return TYPE_OF(child_of(node, "expression"))->kind == TYPE_STRUCT ? lower_field(self, node)
                                                                    : lower_variable(self, node);
}

Lvalue pin_lvalue(Lowering *self, Lvalue lvalue) {
  if (lvalue.kind == LVALUE_STORAGE)
    lvalue.place = pin_place(self, lvalue.place);
  if (lvalue.kind == LVALUE_MEMORY || lvalue.kind == LVALUE_BYTE) {
    lvalue.whole = pin_value(self, lvalue.whole);
    lvalue.index = pin(self, lvalue.index);
  }
  if (lvalue.kind == LVALUE_BYTE && lvalue.whole.place != NULL)
    lvalue.length = pin(self, length_of(self, lvalue.whole));
  return lvalue;
}

/* Assembly can put any word where an enum is read. */
static void doubt_enum(Lowering *self, Lvalue lvalue) {
  GermTerm number = NUMBER(0);
  if (lvalue.kind == LVALUE_MEMORY && self->survey->sees_memory)
    number = memory_load(self, UINT, lvalue.whole.term, lvalue.index).term;
  const Spot *last =
      lvalue.kind == LVALUE_STORAGE ? &lvalue.place->spots[lvalue.place->count - 1] : NULL;
  if (last != NULL && last->region == NULL)
    number = TERM(ITE, last->applies,
                  slot_load(self, lvalue.place->space, type_named(PROJECT, "t_uint8"), last->key,
                            last->offset)
                      .term,
                  number);
  reject_enum_if(self, TERM(NOT, fits_type(self, lvalue.type, number)));
}

Value lvalue_read(Lowering *self, Lvalue lvalue) {
  if (lvalue.type->kind == TYPE_ENUM && self->is_exact)
    doubt_enum(self, lvalue);
  switch (lvalue.kind) {
  case LVALUE_LOCAL:
    return local_read(self, lvalue.local);
  case LVALUE_STORAGE:
    return value_at(self, lvalue.place);
  case LVALUE_MEMORY:
    return memory_load(self, lvalue.type, lvalue.whole.term, lvalue.index);
  case LVALUE_BYTE:
    return value_of(lvalue.type, bytes_byte(self, bytes_of(self, lvalue.whole), lvalue.index));
  default:
    return value_of_terms(self, lvalue.type, NULL);
  }
}

/* Bytes move when they outgrow their slot, or fit into it again. */
static void doubt_moved_byte(Lowering *self, Lvalue lvalue) {
  GermTerm length = length_of(self, lvalue.whole);
  GermTerm has_moved =
      TERM(NE, TERM(LT, lvalue.length, NUMBER(WORD_BYTES)), TERM(LT, length, NUMBER(WORD_BYTES)));
  lose_track_if(self, TERM(OR, has_moved, TERM(GE, lvalue.index, length)),
                "a write to a byte that has moved or gone is not modelled");
}

static void write_byte(Lowering *self, Lvalue lvalue, Value value) {
  if (lvalue.length != GERM_NO_TERM)
    doubt_moved_byte(self, lvalue);
  Bytes byte = bytes_of_word(self, word_of(self, convert(self, value, lvalue.type)), 1);
  if (lvalue.whole.place != NULL)
    storage_patch(self, lvalue.whole.place, lvalue.index, byte, length_of(self, lvalue.whole));
  else
    memory_patch(self, lvalue.whole.term, lvalue.index, byte);
}

void lvalue_write(Lowering *self, Lvalue lvalue, Value value) {
  if (lvalue.kind == LVALUE_LOCAL)
    local_write(self, lvalue.local, value);
  else if (lvalue.kind == LVALUE_STORAGE)
    storage_write(self, lvalue.place, value);
  else if (lvalue.kind == LVALUE_MEMORY)
    memory_store(self, lvalue.whole.term, lvalue.index, convert(self, value, lvalue.type));
  else if (lvalue.kind == LVALUE_BYTE)
    write_byte(self, lvalue, value);
  for (size_t i = lvalue.count; i-- > 0;) /* The compiler begins on the right. */
    lvalue_write(self, lvalue.parts[i], part_at(self, value, i));
}
