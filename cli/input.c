#include "input.h"

#include "identity.h"
#include "verdict.h"

bool input_choose_language(GermHost *host, const char *name, const GermPlugin **out) {
  *out = name != NULL ? germ_host_language(host, name) : NULL;
  if (name == NULL || *out != NULL)
    return true;
  command_fail("%s", germ_host_error(host));
  return false;
}

const GermPlugin *input_language(GermHost *host, const GermPlugin *chosen, const char *path) {
  return chosen != NULL ? chosen : germ_host_language_for(host, path);
}

const GermSource *input_read(GermContext *context, const GermPlugin *chosen, const char *path) {
  const char *const *suffix = chosen != NULL ? chosen->language->data_suffixes : NULL;
  for (; suffix != NULL && *suffix != NULL; suffix++)
    if (g_str_has_suffix(path, *suffix))
      return germ_source_read_data(context, path);
  return germ_source_read(context, path);
}

GermProgram *input_load(GermHost *host, GermContext *context, const GermPlugin *chosen,
                        const GermSource *source) {
  if (source == NULL)
    return NULL;
  const char *path = germ_source_name(source);
  const GermPlugin *language = input_language(host, chosen, path);
  if (language != NULL)
    return germ_program_load(context, language, source);
  germ_diagnose(context, GERM_ERROR, GERM_NO_SPAN, "%s; name it with --lang",
                g_str_equal(path, "-") ? "cannot tell the language of standard input"
                                       : germ_host_error(host));
  return NULL;
}

json_t *adopt_json(char *text) {
  json_t *value = json_loads(text, 0, NULL);
  germ_free(text);
  return value;
}

json_t *input_result(const GermContext *context, const char *path, const char *verdict) {
  json_t *parts = adopt_json(germ_context_json(context));
  const json_t *error = json_array_get(json_object_get(parts, "diagnostics"), 0);
  json_t *result = json_pack("{si}", "schema", 1);
  field_set_path(result, "file", path);
  field_set_text(result, "verdict", error != NULL ? verdict_name(VERDICT_ERROR) : verdict);
  if (error != NULL)
    field_set_text(result, "reason", field_text(error, "message"));
  json_object_set_new(result, "checks", json_array());
  json_object_set_new(result, "invariants", json_array());
  json_object_update_new(result, parts);
  return result;
}
