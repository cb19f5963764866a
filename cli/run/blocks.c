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

static json_t *block_json(const GermState *state, GermAddress address, const char *name,
                          const char *value, const char *environment) {
  static const char *const authorities[] = {
      [GERM_PUBLIC] = "public", [GERM_PROTECTED] = "protected", [GERM_PRIVATE] = "private"};
  const GermValue *block = germ_memory_read_low(germ_state_memory(state), address);
  json_t *entry = json_pack("{sI}", "block", (json_int_t)address.number);
  field_set_text(entry, "name", name);
  field_set_text(entry, "value", value);
  field_set_text(entry, "environment", environment);
  field_set_text(entry, "authority", authorities[block->info.authority]);
  return entry;
}

static json_t *variable_json(const GermProgram *program, const GermState *state,
                             const GermVariable *variable, GermAddress address) {
  const GermEnvironment *where =
      &germ_memory_read_low(germ_state_memory(state), address)->environment;
  g_autofree char *value =
      value_text_of(program, germ_state_value(state, variable), variable->type);
  g_autofree char *type = type_name(germ_program_context(program), variable->type);
  const char *scope = (variable->flags & GERM_VARIABLE_SPECIAL) != 0 ? "special" : "global";
  g_autofree char *environment =
      where->scope == 0 ? g_strdup_printf("%s %s", scope, type)
                        : g_strdup_printf("local %s of %s", type,
                                          germ_program_procedure(program, where->domain)->name);
  return block_json(state, address, address.number == GERM_ADDRESS_THROW ? "throw" : variable->name,
                    value, environment);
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
  for (uint32_t i = 0; (variable = germ_program_variable(program, i)) != NULL; i++) {
    GermAddress address;
    bool shown =
        (variable->flags & GERM_VARIABLE_HIDDEN) == 0 || variable == germ_program_thrown(program);
    if (shown && germ_state_address(state, variable, &address))
      g_ptr_array_add(entries, variable_json(program, state, variable, address));
  }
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
  int name = column_width(blocks, "name");
  int value = column_width(blocks, "value");
  int environment = column_width(blocks, "environment");
  paint(out, STYLE_DIM, "  block  %-*s  %-*s  %-*s  authority", name, "name", value, "value",
        environment, "environment");
  fputc('\n', out);
  for (size_t i = 0; i < json_array_size(blocks); i++) {
    const json_t *block = json_array_get(blocks, i);
    paint(out, STYLE_PLAIN, "  %5lld  %-*s  %-*s  %-*s  %s", field_number(block, "block"), name,
          field_text(block, "name"), value, field_text(block, "value"), environment,
          field_text(block, "environment"), field_text(block, "authority"));
    fputc('\n', out);
  }
}
