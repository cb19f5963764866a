#include "blocks.h"

#include "../paint.h"

#include <germ/print.h>
#include <germ/walk.h>
#include <glib.h>
#include <inttypes.h>
#include <string.h>

enum { WIDEST_COLUMN = 52 };

char *value_text_of(const GermProgram *program, GermTerm value, GermType type) {
  return germ_value_print(germ_program_context(program), value, type);
}

static char *type_name(GermContext *context, GermType type) {
  const GermTypeInfo *info = germ_type_info(context, type);
  if (info->sort == GERM_SORT_BOOL)
    return g_strdup("bool");
  if (info->sort == GERM_SORT_INT)
    return g_strdup(type == GERM_TYPE_NAT ? "nat" : type == GERM_TYPE_INT ? "int" : "word");
  g_autofree char *element = type_name(context, info->element);
  return info->length > 0 ? g_strdup_printf("%s[%" PRIu64 "]", element, info->length)
                          : g_strconcat("map of ", element, NULL);
}

static const char *const kind_names[] = {
    [GERM_VALUE_UNDEF] = "undefined",
    [GERM_VALUE_INT] = "integer",
    [GERM_VALUE_BOOL] = "boolean",
    [GERM_VALUE_FLOAT] = "float",
    [GERM_VALUE_STRING] = "string",
    [GERM_VALUE_ARRAY] = "array",
    [GERM_VALUE_VARIABLE_POINTER] = "variable pointer",
    [GERM_VALUE_PARAMETER_POINTER] = "parameter pointer",
    [GERM_VALUE_FUNCTION_POINTER] = "function pointer",
    [GERM_VALUE_STATEMENT] = "statement",
    [GERM_VALUE_STRUCT_TYPE] = "struct type",
    [GERM_VALUE_STRUCT] = "struct",
};

static json_t *block_json(const GermState *state, GermAddress address, const char *name,
                          const char *value, const char *environment) {
  static const char *const authorities[] = {
      [GERM_PUBLIC] = "public", [GERM_PROTECTED] = "protected", [GERM_PRIVATE] = "private"};
  const GermValue *block = germ_memory_read_low(germ_state_memory(state), address);
  json_t *entry = json_pack("{sI}", "block", (json_int_t)address.number);
  field_set_text(entry, "name", name);
  field_set_text(entry, "kind", kind_names[block->kind]);
  field_set_text(entry, "value", value);
  field_set_text(entry, "environment", environment);
  field_set_text(entry, "authority", authorities[block->info.authority]);
  return entry;
}

static char *environment_text(const GermProgram *program, const GermVariable *variable,
                              const GermBlock *described) {
  g_autofree char *plain = type_name(germ_program_context(program), variable->type);
  const char *type = described->type_text != NULL ? described->type_text : plain;
  const char *scope = (variable->flags & GERM_VARIABLE_SPECIAL) != 0 ? "special" : "global";
  GString *text = g_string_new(NULL);
  g_string_printf(text, "%s %s", variable->owner != NULL ? "local" : scope, type);
  if (variable->owner != NULL)
    g_string_append_printf(text, " of %s", variable->owner->name);
  if (described->owner_name != NULL)
    g_string_append_printf(text, " %s %s", variable->owner != NULL ? "in" : "of",
                           described->owner_name);
  return g_string_free(text, false);
}

static void add_variable(const GermProgram *program, const GermState *state,
                         const GermVariable *variable, GPtrArray *entries) {
  const GermBlock *described = germ_program_block(program, variable);
  bool is_throw = variable == germ_program_thrown(program);
  GermAddress address;
  if (((variable->flags & GERM_VARIABLE_HIDDEN) != 0 && described == NULL && !is_throw) ||
      !germ_state_address(state, variable, &address))
    return;
  g_autofree char *value = germ_program_show(program, state, variable);
  if (value[0] == '\0')
    return;
  static const GermBlock undescribed;
  if (described == NULL)
    described = &undescribed;
  g_autofree char *environment = environment_text(program, variable, described);
  json_t *entry =
      block_json(state, address, is_throw ? "throw" : variable->name, value, environment);
  if (described->type_text != NULL)
    field_set_text(entry, "type", described->type_text);
  if (described->owner_name != NULL)
    field_set_text(entry, "owner", described->owner_name);
  g_ptr_array_add(entries, entry);
}

typedef struct Holder {
  const GermProgram *program;
  const GermVariable *variable;
} Holder;

static void note_holder(void *user, GermTerm term) {
  Holder *self = user;
  if (self->variable == NULL)
    self->variable = germ_program_find(self->program, term);
}

/* The source's own names for parts of a block, such as the slots of a contract's storage. */
static void add_views(const GermProgram *program, const GermState *state, GPtrArray *entries) {
  const GermView *view = NULL;
  for (uint32_t i = 0; (view = germ_program_view(program, i)) != NULL; i++) {
    Holder holder = {program, NULL};
    germ_walk(germ_program_context(program), &view->value, 1, note_holder, &holder);
    GermAddress address;
    if (view->key != GERM_NO_TERM || holder.variable == NULL ||
        !germ_state_address(state, holder.variable, &address))
      continue;
    g_autofree char *value =
        value_text_of(program, germ_state_evaluate(state, view->value), GERM_NO_TYPE);
    g_autofree char *environment = g_strconcat("part of ", holder.variable->name, NULL);
    g_ptr_array_add(entries, block_json(state, address, view->name, value, environment));
  }
}

static int compare_addresses(const void *left, const void *right) {
  json_int_t first = field_number(*(json_t *const *)left, "block");
  json_int_t second = field_number(*(json_t *const *)right, "block");
  return (first > second) - (first < second);
}

json_t *blocks_json(const GermProgram *program, const GermState *state) {
  g_autoptr(GPtrArray) entries = g_ptr_array_new();
  g_ptr_array_add(
      entries, block_json(state, (GermAddress){GERM_ADDRESS_INIT}, "init", "undefined", "special"));
  const GermVariable *variable = NULL;
  for (uint32_t i = 0; (variable = germ_program_variable(program, i)) != NULL; i++)
    add_variable(program, state, variable, entries);
  add_views(program, state, entries);
  g_ptr_array_sort(entries, compare_addresses);
  json_t *blocks = json_array();
  for (guint i = 0; i < entries->len; i++)
    json_array_append_new(blocks, entries->pdata[i]);
  return blocks;
}

static int column_width(const json_t *blocks, const char *field) {
  size_t width = strlen(field);
  for (size_t i = 0; i < json_array_size(blocks); i++)
    width = MAX(width, strlen(field_text(json_array_get(blocks, i), field)));
  return (int)MIN(width, WIDEST_COLUMN);
}

void blocks_print(const json_t *blocks, FILE *out) {
  static const char *const fields[] = {"name", "value", "environment", "authority", "kind"};
  int widths[G_N_ELEMENTS(fields)] = {0}; /* The last column needs no padding. */
  for (size_t i = 0; i + 1 < G_N_ELEMENTS(fields); i++)
    widths[i] = column_width(blocks, fields[i]);
  g_autoptr(GString) line = g_string_new("  block");
  for (size_t i = 0; i < G_N_ELEMENTS(fields); i++)
    g_string_append_printf(line, "  %-*s", widths[i], fields[i]);
  paint(out, STYLE_DIM, "%s", line->str);
  fputc('\n', out);
  for (size_t row = 0; row < json_array_size(blocks); row++) {
    const json_t *block = json_array_get(blocks, row);
    g_string_printf(line, "  %5lld", field_number(block, "block"));
    for (size_t i = 0; i < G_N_ELEMENTS(fields); i++)
      g_string_append_printf(line, "  %-*s", widths[i], field_text(block, fields[i]));
    paint(out, STYLE_PLAIN, "%s", line->str);
    fputc('\n', out);
  }
}
