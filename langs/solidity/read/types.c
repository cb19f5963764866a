#include "types.h"

#include <germ/print.h>
#include <string.h>

static void append_parts(GString *out, const Type *tuple) {
  for (uint32_t i = 0; i < tuple->count; i++)
    g_string_append_printf(out, "%s%s", i > 0 ? "," : "", tuple->parts[i]->name);
}

static char *number_text(const Type *type) {
  return type->number == GERM_NO_TERM
             ? g_strdup("")
             : germ_value_print(type->project->context, type->number, GERM_TYPE_INT);
}

static void append_name(GString *out, const Type *type) {
  g_autofree char *number = number_text(type);
  if (type->declaration != NULL) {
    g_string_append(out, name_of(type->declaration));
  } else if (type->kind == TYPE_ARRAY) {
    g_string_append_printf(out, "%s[%s]", type->element->name, number);
  } else if (type->kind == TYPE_MAPPING) {
    g_string_append_printf(out, "mapping(%s => %s)", type->key->name, type->element->name);
  } else if (type->kind == TYPE_FUNCTION) {
    g_string_append_printf(out, "function%s", type->parameters->name);
  } else if (type->kind == TYPE_TUPLE) {
    append_parts(g_string_append_c(out, '('), type);
    g_string_append_c(out, ')');
  } else {
    g_string_append(out, type->name != NULL ? type->name : number);
  }
}

/* Parts are interned already, so their addresses tell them apart. */
static char *identity_of(const Type *type) {
  GString *out = g_string_new(NULL);
  g_string_printf(
      out, "%d %d %d %" G_GUINT64_FORMAT " %p %p %p %p %p %s %s %s", type->kind, type->location,
      type->is_super, type->number, (const void *)type->declaration, (const void *)type->element,
      (const void *)type->key, (const void *)type->parameters, (const void *)type->results,
      type->flavour != NULL ? type->flavour : "", type->mutability != NULL ? type->mutability : "",
      type->declaration == NULL && type->element == NULL && type->name != NULL ? type->name : "");
  for (uint32_t i = 0; type->kind == TYPE_TUPLE && i < type->count; i++)
    g_string_append_printf(out, " %p", (const void *)type->parts[i]);
  return g_string_free(out, FALSE);
}

const Type *type_intern(const Project *project, Type draft) {
  draft.project = project;
  g_autofree char *identity = identity_of(&draft);
  Type *type = g_hash_table_lookup(project->types, identity);
  if (type != NULL)
    return type;
  type = project_allocate(project, sizeof(Type));
  *type = draft;
  memset(type->located, 0, sizeof type->located);
  type->measures = NULL;
  if (draft.kind == TYPE_TUPLE) {
    type->parts = project_allocate(project, draft.count * sizeof(Type *));
    for (uint32_t i = 0; i < draft.count; i++)
      type->parts[i] = draft.parts[i];
  }
  g_autoptr(GString) name = g_string_new(NULL);
  append_name(name, type);
  type->name = project_format(project, "%s", name->str);
  g_hash_table_insert(project->types, (gpointer)project_format(project, "%s", identity), type);
  return type;
}

const Type *type_of(const Project *project, const Node *node) {
  return type_named(project, text_of(child_of(node, "typeDescriptions"), "typeIdentifier"));
}

const Type *tuple_of(const Project *project, const Type *const *parts, size_t count) {
  return type_intern(
      project, (Type){.kind = TYPE_TUPLE, .parts = (const Type **)parts, .count = (uint32_t)count});
}

const Type *types_of(const Project *project, const Node *list) {
  size_t count = count_of(list, "parameters");
  g_autofree const Type **parts = g_new(const Type *, count + 1);
  for (size_t i = 0; i < count; i++)
    parts[i] = type_of(project, item_of(list, "parameters", i));
  return tuple_of(project, parts, count);
}

static const Type *relocate(const Type *type, Location location) {
  if (type->kind == TYPE_TUPLE) {
    g_autofree const Type **parts = g_new(const Type *, type->count + 1);
    for (uint32_t i = 0; i < type->count; i++)
      parts[i] = type_in(type->parts[i], location);
    return tuple_of(type->project, parts, type->count);
  }
  if (!is_reference_type(type) || type->kind == TYPE_MAPPING)
    return type;
  Type draft = *type;
  draft.location = location;
  if (type->kind == TYPE_ARRAY)
    draft.element = type_in(type->element, location);
  return type_intern(type->project, draft);
}

const Type *type_in(const Type *type, Location location) {
  if (type->located[location] == NULL)
    ((Type *)type)->located[location] = relocate(type, location);
  return type->located[location];
}

const Type *part_of(const Type *type, size_t index) {
  if (type->kind == TYPE_TUPLE && index < type->count)
    return type->parts[index];
  return type_in(type_of(type->project, item_of(type->declaration, "members", index)),
                 type->location);
}

bool is_value_type(const Type *type) {
  return type->kind >= TYPE_BOOL && type->kind <= TYPE_FUNCTION;
}

bool is_reference_type(const Type *type) {
  return type->kind >= TYPE_BYTES && type->kind <= TYPE_MAPPING;
}

bool is_reference_in(const Type *type, Location location) {
  return is_reference_type(type) && type->location == location;
}

bool has_length(const Type *type) {
  return type->kind == TYPE_BYTES || (type->kind == TYPE_ARRAY && type->number == GERM_NO_TERM);
}

bool has_flavour(const Type *type, const char *flavour) {
  return type->kind == TYPE_FUNCTION && strcmp(type->flavour, flavour) == 0;
}

bool is_left_aligned(const Type *type) {
  return type->kind == TYPE_FIXED_BYTES || has_flavour(type, "external");
}
