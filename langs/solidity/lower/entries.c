#include "entries.h"

#include "bytes.h"
#include "calldata.h"
#include "decode.h"
#include "encode.h"
#include "expressions.h"
#include "functions.h"
#include "lending.h"
#include "memory.h"
#include "objects.h"
#include "places.h"
#include "reverts.h"

/* An index out of bounds reverts without a panic. */
static Value call_getter(Lowering *self, const Node *variable, Value keys) {
  const Root *root = g_hash_table_lookup(INSTANCE->layout->by_node, variable);
  Value value =
      root != NULL ? value_at(self, place_of_root(self, root)) : lower_constant(self, variable);
  for (uint32_t i = 0; i < keys.type->count && value.place != NULL; i++) {
    if (value.type->kind == TYPE_MAPPING) {
      value = value_at(self, place_entry(self, value.place, keys.parts[i]));
    } else {
      revert_if(self, TERM(GE, keys.parts[i].term, length_of(self, value)));
      value = element_of(self, value, keys.parts[i].term);
    }
  }
  if (value.type->kind != TYPE_STRUCT)
    return tuple_value(self, &value, 1);
  Value *members = scratch_allocate(self, value.type->count * sizeof(Value));
  size_t count = 0;
  for (uint32_t i = 0; i < value.type->count; i++)
    if (is_returned_by_getter(part_of(value.type, i)))
      members[count++] = member_of(self, value, i);
  return tuple_value(self, members, count);
}

/* A library that is called directly has no state, and gets slots for references. */
static Value take_references(Lowering *self, Value arguments, const Type *types) {
  if (self->routine->variant == ENTRY_DELEGATED)
    return borrow(self, arguments, types);
  Value *parts = scratch_allocate(self, types->count * sizeof(Value));
  for (uint32_t i = 0; i < types->count; i++)
    parts[i] = is_reference_in(types->parts[i], IN_STORAGE)
                   ? value_at(self, place_in_slots(self, types->parts[i], arguments.parts[i].term))
                   : arguments.parts[i];
  return tuple_value(self, parts, types->count);
}

static void write_fallback(Lowering *self, const Node *function) {
  const Type *type = type_named(PROJECT, "t_bytes_calldata_ptr");
  if (count_of(parameters_of(function), "parameters") > 1) {
    unsupported(self, "this `fallback`", UINT);
    return;
  }
  Value results = call_function(self, function,
                                &(Value){type, NUMBER(0), .length = FRAME(CALLDATA_SIZE)->symbol});
  if (self->routine->variant != ENTRY_UNHEARD)
    set_output(self, results.type->count > 0 ? bytes_of(self, results.parts[0]) : no_bytes(self));
}

static void write_entry(Lowering *self) {
  const Node *declaration = self->routine->node;
  EntryKind kind = self->routine->variant;
  Entry entry = entry_of(PROJECT, declaration);
  bool is_getter = node_is(declaration, "VariableDeclaration");
  if (kind != ENTRY_DELEGATED && is_library(INSTANCE->contract))
    revert_if(self, germ_bool(text_is(declaration, "stateMutability", "nonpayable")));
  else if (kind != ENTRY_DELEGATED && !text_is(declaration, "stateMutability", "payable"))
    revert_if(self, TERM(NE, FRAME(VALUE)->symbol, NUMBER(0)));
  if (IS_AMONG(text_of(declaration, "kind"), "fallback", "receive")) {
    write_fallback(self, declaration);
    return;
  }
  if (is_getter && kind == ENTRY_UNHEARD)
    return;
  Value arguments = decode_tuple(self, calldata_all(self), NUMBER(SELECTOR_BYTES),
                                 lent_types(self, entry.parameters));
  if (measures_of(entry.parameters)->is_dynamic)
    memory_disturb(self);
  arguments = take_references(self, arguments, entry.parameters);
  Value results = is_getter ? call_getter(self, declaration, arguments)
                            : call_function(self, declaration, arguments.parts);
  if (kind != ENTRY_UNHEARD)
    set_output(self, encode_tuple(self, lend(self, results, entry.results)));
}

const Routine *entry_routine(Lowering *self, const Instance *instance, Licence licence,
                             const Node *declaration, EntryKind kind) {
  const char *name =
      *name_of(declaration) != '\0' ? name_of(declaration) : text_of(declaration, "kind");
  const Node *code = kind == ENTRY_DELEGATED ? declaration : instance->contract;
  return routine_for(self, (Routine){"entry", FORMAT("%s.%s", name_of(instance->contract), name),
                                     declaration, kind, .instance = instance, .licence = licence,
                                     .write = write_entry, .code = code});
}

static void run_entry_if(Lowering *self, GermTerm condition, const Instance *instance,
                         Licence licence, const Node *declaration) {
  if (condition == GERM_FALSE)
    return;
  begin_when(self, condition);
  if (declaration != NULL)
    call_routine(self, entry_routine(self, instance, licence, declaration, ENTRY_ANSWERED), NULL);
  else
    revert_if(self, GERM_TRUE);
  end_when(self);
}

/* The terms are constant or pinned, and the conditions exclude each other. */
static void select_entry(Lowering *self, const Instance *instance, Licence licence,
                         GermTerm selector, GermTerm size) {
  const GArray *entries = entries_of(PROJECT, instance->contract);
  const Node *receive = special_function(PROJECT, instance->contract, "receive");
  GermTerm is_received = receive != NULL ? TERM(EQ, size, NUMBER(0)) : GERM_FALSE;
  GermTerm is_taken = is_received;
  run_entry_if(self, is_received, instance, licence, receive);
  for (guint i = 0; i < entries->len; i++) {
    const Entry *entry = &g_array_index(entries, Entry, i);
    GermTerm is_chosen = TERM(AND, TERM(GE, size, NUMBER(SELECTOR_BYTES)),
                              TERM(EQ, selector, NUMBER(entry->selector)));
    run_entry_if(self, is_chosen, instance, licence, entry->declaration);
    is_taken = TERM(OR, is_taken, is_chosen);
  }
  run_entry_if(self, TERM(NOT, is_taken), instance, licence,
               special_function(PROJECT, instance->contract, "fallback"));
}

static void write_dispatcher(Lowering *self) {
  GermTerm selector = pin(self, calldata_selector_term(self));
  select_entry(self, INSTANCE, self->routine->licence, selector,
               pin(self, FRAME(CALLDATA_SIZE)->symbol));
}

void dispatch(Lowering *self, const Instance *instance, Licence licence, GermTerm selector,
              GermTerm size) {
  if (selector != GERM_NO_TERM)
    select_entry(self, instance, licence, selector, size);
  else
    call_routine(
        self,
        routine_for(self, (Routine){"dispatcher", .node = instance->contract, .instance = instance,
                                    .licence = licence, .write = write_dispatcher}),
        NULL);
}
