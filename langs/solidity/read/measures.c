#include "measures.h"

#include "evm/word.h"

#include <germ/print.h>

uint32_t elements_per_slot(const Type *element) {
  return element->bits > 0 ? 8 * WORD_BYTES / element->bits : 1;
}

GermTerm scale_in_word(const Type *type) {
  const Project *self = type->project;
  return TWO_TO(is_left_aligned(type) ? 8 * WORD_BYTES - type->bits : 0);
}

Position place_next(Position *end, const Type *type) {
  const Project *self = type->project;
  uint32_t bytes = type->bits > 0 ? type->bits / 8 : WORD_BYTES;
  if (end->offset + bytes > WORD_BYTES)
    *end = (Position){TERM(ADD, end->slot, NUMBER(1)), 0};
  Position start = *end;
  if (type->bits > 0)
    end->offset += bytes;
  else
    end->slot = TERM(ADD, end->slot, measures_of(type)->slots);
  return start;
}

static void measure_parts(const Type *type, Measures *measures) {
  const Project *self = type->project;
  Position end = {NUMBER(0), 0};
  Position *members = project_allocate(self, type->count * sizeof(Position));
  GermTerm size = NUMBER(0);
  for (uint32_t i = 0; i < type->count; i++)
    members[i] = end;
  measures->members = members;
  for (uint32_t i = 0; i < type->count; i++) {
    const Measures *part = measures_of(part_of(type, i));
    members[i] = place_next(&end, part_of(type, i));
    measures->is_dynamic |= part->is_dynamic;
    size = TERM(ADD, size, part->head_size);
  }
  measures->slots = TERM(ADD, end.slot, NUMBER(end.offset > 0));
  measures->body_size = size;
}

/* The measures are there before they are right, so that a forged struct that holds itself ends. */
const Measures *measures_of(const Type *type) {
  const Project *self = type->project;
  if (type->measures != NULL)
    return type->measures;
  Measures *measures = project_allocate(self, sizeof(Measures));
  *measures = (Measures){NUMBER(1), NULL, has_length(type), NUMBER(WORD_BYTES), NUMBER(WORD_BYTES)};
  ((Type *)type)->measures = measures;
  if (type->kind == TYPE_STRUCT || type->kind == TYPE_TUPLE) {
    measure_parts(type, measures);
  } else if (type->kind == TYPE_ARRAY && !has_length(type)) {
    const Measures *element = measures_of(type->element);
    uint32_t sharing = elements_per_slot(type->element);
    measures->slots =
        TERM(MUL, TERM(DIV, TERM(ADD, type->number, NUMBER(sharing - 1)), NUMBER(sharing)),
             element->slots);
    measures->is_dynamic = element->is_dynamic;
    measures->body_size = TERM(MUL, type->number, element->head_size);
  }
  if (!measures->is_dynamic)
    measures->head_size = measures->body_size;
  return measures;
}

static size_t inner_count(const Type *type) {
  return type->kind == TYPE_STRUCT ? type->count
                                   : type->kind == TYPE_ARRAY || type->kind == TYPE_MAPPING;
}

static const Type *inner_type(const Type *type, size_t index) {
  return type->kind == TYPE_STRUCT ? part_of(type, index) : type->element;
}

const Type *storage_class(const Type *type) {
  return type->kind == TYPE_BYTES ? type_named(type->project, "t_bytes_storage")
                                  : type_in(type, IN_STORAGE);
}

void collect_types(const Type *type, GHashTable *set) {
  type = storage_class(type);
  if (!g_hash_table_add(set, (gpointer)type))
    return;
  for (size_t i = 0; i < inner_count(type); i++)
    collect_types(inner_type(type, i), set);
}

/* `states` is true of the types being searched, and false of those that are done. */
static bool finds_cycle(const Type *type, GHashTable *states) {
  gpointer is_open = NULL;
  if (g_hash_table_lookup_extended(states, type, NULL, &is_open))
    return is_open != NULL;
  g_hash_table_insert(states, (gpointer)type, (gpointer)type);
  for (size_t i = 0; i < inner_count(type); i++)
    if (finds_cycle(inner_type(type, i), states))
      return true;
  g_hash_table_insert(states, (gpointer)type, NULL);
  return false;
}

bool is_recursive(const Type *type) {
  g_autoptr(GHashTable) states = g_hash_table_new(NULL, NULL);
  return finds_cycle(type, states);
}

void append_abi_name(GString *out, const Type *type) {
  if (type->kind == TYPE_TUPLE || (type->kind == TYPE_STRUCT && !is_recursive(type))) {
    g_string_append_c(out, '(');
    for (uint32_t i = 0; i < type->count; i++)
      append_abi_name(g_string_append(out, i > 0 ? "," : ""), part_of(type, i));
    g_string_append_c(out, ')');
  } else if (type->kind == TYPE_ARRAY) {
    g_autofree char *length =
        has_length(type) ? NULL
                         : germ_value_print(type->project->context, type->number, GERM_TYPE_INT);
    append_abi_name(out, type->element);
    g_string_append_printf(out, "[%s]", length != NULL ? length : "");
  } else if (type->kind == TYPE_INTEGER || type->kind == TYPE_ENUM) {
    g_string_append_printf(out, "%sint%u", type->is_signed ? "" : "u", type->bits);
  } else if (type->kind == TYPE_FIXED_BYTES) {
    g_string_append_printf(out, "bytes%u", type->bits / 8);
  } else {
    g_string_append(out, type->kind == TYPE_BOOL       ? "bool"
                         : type->kind == TYPE_ADDRESS  ? "address"
                         : type->kind == TYPE_FUNCTION ? "function"
                                                       : type->name);
  }
}
