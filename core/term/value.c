/* Values as they stand in witnesses and on the command line. */
#include "integer.h"
#include "simplify.h"

#include <germ/print.h>
#include <string.h>

enum { LONGEST_LIST = 64, LONGEST_TERM = 2000 };

typedef struct Writer {
  GermContext *context;
  const GermTypeInfo *type;
  GString *out;
} Writer;

static void write_scalar(const Writer *self, GermTerm value, bool is_entry) {
  if (is_entry && self->type != NULL && self->type->element == GERM_TYPE_BOOL)
    value = make_not(self->context, make_eq(self->context, value, SMALL(0)));
  size_t limit = germ_term_is_constant(self->context, value) ? 0 : LONGEST_TERM;
  char *text = germ_term_print(self->context, germ_term_tidy(self->context, value), NULL, limit);
  g_string_append(self->out, text);
  g_free(text);
}

static void write_entry(void *user, GermTerm key, GermTerm value) {
  const Writer *self = user;
  write_scalar(self, key, false);
  g_string_append(self->out, ": ");
  write_scalar(self, value, true);
  g_string_append(self->out, ", ");
}

char *germ_value_print(GermContext *context, GermTerm value, GermType type) {
  Writer self = {context, germ_type_info(context, type), g_string_new(NULL)};
  bool is_map = germ_term_sort(context, value) == GERM_SORT_MAP;
  uint64_t length = self.type != NULL ? self.type->length : 0;
  if (is_map && length > 0 && length <= LONGEST_LIST) {
    for (uint64_t i = 0; i < length; i++) {
      g_string_append(self.out, i == 0 ? "[" : ", ");
      write_scalar(&self, make_select(context, value, SMALL(i)), true);
    }
    g_string_append_c(self.out, ']');
  } else if (is_map && is_constant(context, value)) {
    g_string_append_c(self.out, '{');
    GermTerm filling = germ_map_entries(context, value, write_entry, &self);
    g_string_append(self.out, "else: ");
    write_scalar(&self, filling, true);
    g_string_append_c(self.out, '}');
  } else {
    write_scalar(&self, value, false);
  }
  return g_string_free(self.out, FALSE);
}

/* These trim `text` in place. */

static GermTerm read_scalar(GermContext *context, char *text, GermType type) {
  g_strstrip(text);
  if (type == GERM_TYPE_BOOL) {
    if (strcmp(text, "true") == 0 || strcmp(text, "1") == 0)
      return GERM_TRUE;
    return strcmp(text, "false") == 0 || strcmp(text, "0") == 0 ? GERM_FALSE : GERM_NO_TERM;
  }
  GermTerm value = germ_int_parse(context, text);
  return germ_type_admits(context, type, value) ? value : GERM_NO_TERM;
}

static GermTerm read_entry(GermContext *context, char *text, const GermTypeInfo *map) {
  GermTerm value = read_scalar(context, text, map->element);
  return value == GERM_TRUE || value == GERM_FALSE ? SMALL(value == GERM_TRUE) : value;
}

static GermTerm read_items(GermContext *context, char **items, bool keyed, GermType type) {
  const GermTypeInfo *info = germ_type_info(context, type);
  size_t count = g_strv_length(items);
  GermTerm map = germ_type_zero(context, type);
  char *colon = keyed && count > 0 ? strchr(items[count - 1], ':') : NULL;
  if (colon != NULL && g_str_has_prefix(items[count - 1] + strspn(items[count - 1], " "), "else")) {
    map = GERM_APPLY(context, FILL, read_entry(context, colon + 1, info));
    count--;
  }
  if (!keyed && info->length > 0 && count > info->length)
    return GERM_NO_TERM;
  for (size_t i = 0; i < count; i++) {
    char *entry = items[i];
    GermTerm key = SMALL(i);
    if (keyed) {
      if ((colon = strchr(entry, ':')) == NULL)
        return GERM_NO_TERM;
      *colon = '\0';
      key = read_scalar(context, entry, GERM_TYPE_INT);
      entry = colon + 1;
    }
    map = GERM_APPLY(context, STORE, map, key, read_entry(context, entry, info));
  }
  return map;
}

static GermTerm read_map(GermContext *context, char *text, GermType type) {
  g_strstrip(text);
  bool keyed = text[0] == '{';
  if ((!keyed && text[0] != '[') || !g_str_has_suffix(text, keyed ? "}" : "]"))
    return GERM_NO_TERM;
  text[strlen(text) - 1] = '\0';
  char **items = g_strsplit(g_strchug(text + 1), ",", -1);
  GermTerm map = read_items(context, items, keyed, type);
  g_strfreev(items);
  return map;
}

static const char *describe_type(const GermTypeInfo *info, GermType type) {
  if (info->sort == GERM_SORT_MAP)
    return "an array of this type and size, such as [1, 0] or {4: 1, else: 0}";
  if (info->sort == GERM_SORT_BOOL)
    return "true or false";
  if (type == GERM_TYPE_NAT)
    return "a natural number";
  return type == GERM_TYPE_INT ? "an integer" : "an integer in the range of its type";
}

GermTerm germ_value_parse(GermContext *context, const char *text, GermType type) {
  const GermTypeInfo *info = germ_type_info(context, type);
  if (info == NULL) {
    germ_context_fail(context, GERM_ERR_ARGUMENT, "no such type");
    return GERM_NO_TERM;
  }
  char *copy = g_strdup(text);
  GermTerm value = info->sort == GERM_SORT_MAP ? read_map(context, copy, type)
                                               : read_scalar(context, copy, type);
  g_free(copy);
  if (value == GERM_NO_TERM)
    germ_context_fail(context, GERM_ERR_INPUT, "'%s' is not %s", text, describe_type(info, type));
  return value;
}
