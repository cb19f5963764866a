#include "finding.h"

#include "../verdict.h"

#include <glib.h>

enum { MOST_INPUTS_NAMED = 8 };

const char *finding_path(const json_t *result, const json_t *place) {
  const char *own = field_text(place, "file");
  return *own != '\0' ? own : field_text(result, "file");
}

static void append_inputs(GString *text, json_t *inputs) {
  size_t named = 0;
  const char *name;
  json_t *value;
  json_object_foreach(inputs, name, value) {
    if (!json_is_string(value) || named == MOST_INPUTS_NAMED)
      continue;
    g_string_append_printf(text, "%s%s = %s", named++ == 0 ? " (with " : ", ", name,
                           json_string_value(value));
  }
  if (named > 0)
    g_string_append(text, named < json_object_size(inputs) ? ", ...)" : ")");
}

char *finding_summary(const json_t *check) {
  GString *text = g_string_new(NULL);
  Verdict verdict = verdict_of(check);
  const char *detail = field_text(check, verdict == VERDICT_VIOLATED ? "message" : "reason");
  g_string_printf(text, "%s %s%s%s", field_text(check, "kind"), verdict_name(verdict),
                  *detail != '\0' ? ": " : "", detail);
  append_inputs(text, json_object_get(json_object_get(check, "witness"), "inputs"));
  return g_string_free(text, false);
}

bool finding_concerns_file(const json_t *result) {
  const json_t *checks = json_object_get(result, "checks");
  Tally tally = {0};
  for (size_t i = 0; i < json_array_size(checks); i++)
    tally.of[verdict_of(json_array_get(checks, i))]++;
  return verdict_of(result) > tally_worst(&tally);
}

const char *finding_file_reason(const json_t *result) {
  const char *reason = field_text(result, "reason");
  if (*reason == '\0')
    reason = field_text(json_array_get(json_object_get(result, "diagnostics"), 0), "message");
  return *reason != '\0' ? reason : verdict_name(verdict_of(result));
}
