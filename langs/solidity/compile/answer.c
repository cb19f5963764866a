#include "answer.h"

#include <string.h>

enum { MOST_ERRORS = 50, LONGEST_PRAGMA = 80 };

const char *answer_text(const json_t *object, const char *name) {
  const char *text = json_string_value(json_object_get(object, name));
  return text != NULL ? text : "";
}

bool answer_is_error(const json_t *entry) {
  const char *severity = answer_text(entry, "severity");
  return !g_str_equal(severity, "warning") && !g_str_equal(severity, "info");
}

char *answer_version_refusing(const json_t *entry) {
  static const char lead[] = "requires different compiler version (current compiler is ";
  const char *found = strstr(answer_text(entry, "message"), lead);
  if (found == NULL)
    return NULL;
  found += strlen(lead);
  return g_strndup(found, strcspn(found, "+) "));
}

/* What the pragma at `span` asks for, such as "^0.4.24". */
static char *demand_at(const Build *build, GermSpan span) {
  GermPosition at = germ_span_position(build->context, span);
  if (at.source == NULL)
    return NULL;
  g_autofree char *pragma =
      g_strndup(germ_source_text(at.source) + at.begin, MIN(at.end - at.begin, LONGEST_PRAGMA));
  const char *word = strstr(pragma, "solidity");
  if (word == NULL)
    return NULL;
  word += strlen("solidity");
  return g_strstrip(g_strndup(word, strcspn(word, ";\n")));
}

static char *wording_of(const Build *build, const json_t *entry, GermSpan span) {
  g_autofree char *version = answer_version_refusing(entry);
  g_autofree char *demand = version != NULL ? demand_at(build, span) : NULL;
  if (demand != NULL)
    return g_strdup_printf("the pragma asks for Solidity %s, but the compiler is %s; %s", demand,
                           version,
                           strstr(demand, "0.8") != NULL ? "name another with --option solc=COMMAND"
                                                         : "GERM reads only Solidity 0.8");
  char *message = g_strstrip(g_strdelimit(g_strdup(answer_text(entry, "message")), "\r\n", ' '));
  if (span != GERM_NO_SPAN && message[0] != '\0')
    return message;
  char *wording = g_strdup_printf("solc reports %s: %s", answer_text(entry, "type"), message);
  g_free(message);
  return wording;
}

static GermSpan place_of(Build *build, const json_t *location) {
  Unit *unit = units_find(build, answer_text(location, "file"));
  json_int_t start = json_integer_value(json_object_get(location, "start"));
  json_int_t end = json_integer_value(json_object_get(location, "end"));
  return units_span(build, unit, MAX(start, 0), MAX(end, MAX(start, 0))); /* -1: the whole file. */
}

bool answer_accepts(Build *build, const json_t *errors) {
  size_t count = 0;
  for (size_t i = 0; i < json_array_size(errors) && count < MOST_ERRORS; i++) {
    const json_t *entry = json_array_get(errors, i);
    if (!answer_is_error(entry))
      continue;
    GermSpan span = place_of(build, json_object_get(entry, "sourceLocation"));
    g_autofree char *wording = wording_of(build, entry, span);
    germ_diagnose(build->context, GERM_ERROR, span, "%s", wording);
    count++;
  }
  return count == 0;
}

Planting answer_plant(Build *build, Unit *unit, Slice entry) {
  if (entry.begin == NULL)
    return TREE_MISSING;
  json_error_t error;
  json_auto_t *parts =
      json_loadb(entry.begin, (size_t)(entry.end - entry.begin), JSON_ALLOW_NUL, &error);
  if (parts == NULL)
    return json_error_code(&error) == json_error_stack_overflow ? TREE_TOO_DEEP : TREE_MALFORMED;
  json_t *tree = json_object_get(parts, "ast");
  const json_t *id = json_object_get(parts, "id");
  if (json_object_size(tree) == 0)
    return TREE_MISSING;
  unit->file.id = json_integer_value(id);
  if (!g_str_equal(answer_text(tree, "nodeType"), "SourceUnit") || !json_is_integer(id) ||
      g_hash_table_contains(build->by_id, &unit->file.id))
    return TREE_MALFORMED;
  unit->file.tree = json_incref(tree);
  g_hash_table_insert(build->by_id, &unit->file.id, unit);
  return PLANTED;
}

bool answer_fail(const Build *build, const char *author, const Unit *unit, Planting planting) {
  if (planting == TREE_TOO_DEEP)
    return units_fail(build, "the code in '%s' is nested too deeply", unit->file.name);
  return units_fail(build, "%s gives %s syntax tree for '%s'", author,
                    planting == TREE_MISSING ? "no" : "a malformed", unit->file.name);
}
