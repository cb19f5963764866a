#include "skim.h"

#include <string.h>

/* These return what follows, or NULL if the text ends first. */

static const char *skip_spaces(const char *at, const char *end) {
  while (at != NULL && at < end && g_ascii_isspace(*at))
    at++;
  return at != end ? at : NULL;
}

static const char *skip_string(const char *at, const char *end) {
  while ((at = memchr(at + 1, '"', (size_t)(end - at - 1))) != NULL) {
    const char *escapes = at;
    while (escapes[-1] == '\\') /* The opening quote stops this. */
      escapes--;
    if ((at - escapes) % 2 == 0)
      return at + 1;
  }
  return NULL;
}

static const char *skip_value(const char *at, const char *end) {
  size_t depth = 0;
  while (at != NULL && at < end) {
    bool closes = *at == '}' || *at == ']';
    if (depth == 0 && (closes || *at == ','))
      return at;
    depth += (size_t)(*at == '{' || *at == '[') - closes;
    at = *at == '"' ? skip_string(at, end) : at + 1;
  }
  return NULL;
}

/* Leaves `*at` on the comma or bracket after the member. */
static Flaw add_member(GHashTable *members, const char **at, const char *end) {
  if (**at != '"')
    return FLAW_MALFORMED;
  Slice key = {*at, skip_string(*at, end)};
  const char *colon = skip_spaces(key.end, end);
  if (colon == NULL)
    return FLAW_CUT_OFF;
  json_auto_t *name = skim_parse(key);
  if (*colon != ':' || name == NULL)
    return FLAW_MALFORMED;
  *at = skip_value(colon + 1, end);
  if (*at == NULL)
    return FLAW_CUT_OFF;
  g_hash_table_insert(members, g_strdup(json_string_value(name)),
                      g_memdup2(&(Slice){colon + 1, *at}, sizeof(Slice)));
  return FLAW_NONE;
}

static Flaw add_members(GHashTable *members, const char *at, const char *end) {
  at = skip_spaces(at, end);
  if (at == NULL)
    return FLAW_CUT_OFF;
  if (*at != '{')
    return FLAW_MALFORMED;
  do {
    at = skip_spaces(at + 1, end);
    if (at == NULL)
      return FLAW_CUT_OFF;
    bool empty = *at == '}' && g_hash_table_size(members) == 0;
    Flaw flaw = empty ? FLAW_NONE : add_member(members, &at, end);
    if (flaw != FLAW_NONE)
      return flaw;
  } while (*at == ',');
  return *at == '}' && skip_spaces(at + 1, end) == NULL ? FLAW_NONE : FLAW_MALFORMED;
}

GHashTable *skim_object(Slice object, Flaw *flaw) {
  GHashTable *members = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  Flaw found = add_members(members, object.begin, object.end);
  if (found != FLAW_NONE)
    g_hash_table_remove_all(members);
  if (flaw != NULL)
    *flaw = found;
  return members;
}

Slice skim_member(GHashTable *members, const char *name) {
  const Slice *value = g_hash_table_lookup(members, name);
  return value != NULL ? *value : (Slice){NULL, NULL};
}

Slice skim_into(Slice object, const char *name) {
  g_autoptr(GHashTable) members = skim_object(object, NULL);
  return skim_member(members, name);
}

json_t *skim_parse(Slice value) {
  if (value.begin == NULL)
    return NULL;
  return json_loadb(value.begin, (size_t)(value.end - value.begin),
                    JSON_DECODE_ANY | JSON_ALLOW_NUL, NULL);
}
