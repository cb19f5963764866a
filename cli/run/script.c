#include "script.h"

#include "../identity.h"
#include "../verdict.h"

#include <germ/print.h>
#include <inttypes.h>
#include <string.h>

Script script_new(const GermProgram *program) {
  return (Script){.program = program,
                  .inputs = g_new0(GermTerm, germ_program_variable_count(program)),
                  .choices = g_ptr_array_new_with_free_func(g_free)};
}

void script_clear(Script *self) {
  g_free(self->inputs);
  g_ptr_array_unref(self->choices);
  g_free(self->misfit);
}

static const GermVariable *find_input(const Script *self, const char *origin, const char *name) {
  g_autoptr(GPtrArray) names = g_ptr_array_new();
  bool exists = false;
  const GermVariable *variable = NULL;
  for (uint32_t i = 0; (variable = germ_program_variable(self->program, i)) != NULL; i++) {
    bool input = (variable->flags & GERM_VARIABLE_INPUT) != 0;
    if (input && g_str_equal(variable->name, name))
      return variable;
    if (input)
      g_ptr_array_add(names, (void *)variable->name);
    exists |= g_str_equal(variable->name, name);
  }
  g_autofree char *hint = command_suggestion(name, (const char **)names->pdata, names->len);
  if (exists)
    command_fail("%s: '%s' is not an input, since the program gives it its value", origin, name);
  else
    command_fail("%s: the program has no input '%s'%s", origin, name, hint);
  return NULL;
}

static bool set_input(Script *self, const char *origin, const char *name, const char *text) {
  GermContext *context = germ_program_context(self->program);
  const GermVariable *input = find_input(self, origin, name);
  if (input == NULL)
    return false;
  self->inputs[input->index] = germ_value_parse(context, text, input->type);
  if (self->inputs[input->index] == GERM_NO_TERM)
    command_fail("%s: %s: %s", origin, name, germ_context_error(context));
  return self->inputs[input->index] != GERM_NO_TERM;
}

bool script_set(Script *self, const char *assignment) {
  g_auto(GStrv) parts = g_strsplit(assignment, "=", 2);
  if (g_strv_length(parts) == 2)
    return set_input(self, "--set", g_strstrip(parts[0]), parts[1]);
  command_fail("--set needs NAME=VALUE, not '%s'", assignment);
  return false;
}

/* A person may write 5 or true where a result has "5" or "true". */
static char *value_text(const json_t *value) {
  if (json_is_string(value))
    return g_strdup(json_string_value(value));
  g_autofree char *text = json_dumps(value, JSON_ENCODE_ANY);
  return g_strdup(g_strdelimit(text, "\"", ' '));
}

static bool take_witness(Script *self, const char *path, json_t *witness) {
  json_t *inputs = json_object_get(witness, "inputs");
  const json_t *choices = json_object_get(witness, "choices");
  if (inputs == NULL && choices == NULL) {
    g_autofree char *text = json_dumps(witness, JSON_ENCODE_ANY | JSON_ENSURE_ASCII);
    self->scenario =
        germ_source_from_bytes(germ_program_context(self->program), path, text, strlen(text));
    return true;
  }
  if ((inputs != NULL && !json_is_object(inputs)) || (choices != NULL && !json_is_array(choices))) {
    command_fail("%s: a witness has an object \"inputs\" and an array \"choices\"", path);
    return false;
  }
  for (size_t i = 0; i < json_array_size(choices); i++)
    g_ptr_array_add(self->choices, value_text(json_array_get(choices, i)));
  const char *name = NULL;
  json_t *value = NULL;
  json_object_foreach(inputs, name, value) {
    g_autofree char *text = value_text(value);
    if (!set_input(self, path, name, text))
      return false;
  }
  return true;
}

static const GermSource *read_text(const Script *self, const char *path) {
  GermContext *context = germ_program_context(self->program);
  const GermSource *source = germ_source_read(context, path);
  const GermDiagnostic *message = NULL;
  for (uint32_t i = 0; source == NULL && (message = germ_diagnostic_at(context, i)) != NULL; i++)
    if (message->severity == GERM_ERROR)
      command_fail("%s", message->message);
  return source;
}

/* An array of the JSON values that follow one another in a file, or NULL. */
static json_t *parse_values(const GermSource *source) {
  json_auto_t *values = json_array();
  const char *text = germ_source_text(source);
  int lines = 0;
  for (const char *at = text; at[strspn(at, " \t\n")] != '\0';) {
    json_error_t error;
    json_t *value = json_loads(at, JSON_DISABLE_EOF_CHECK, &error);
    if (value == NULL && json_array_size(values) > 0 && strchr(at + 1, '\n') == NULL)
      break; /* A batch may be writing its last line just now. */
    if (value == NULL) {
      command_fail("%s:%d:%d: this is not JSON: %s", germ_source_name(source), lines + error.line,
                   MAX(error.column, 1), error.text);
      return NULL;
    }
    json_is_array(value) ? json_array_extend(values, value) : json_array_append(values, value);
    json_decref(value);
    for (const char *end = at + error.position; at < end; at++)
      lines += *at == '\n';
  }
  return json_incref(values);
}

/* The last result that names the file or, failing that, has its content. */
static json_t *pick_result(const json_t *results, const GermSource *file) {
  if (json_array_size(results) == 1)
    return json_array_get(results, 0);
  g_autofree char *wanted = identity_of_path(germ_source_name(file));
  json_t *named = NULL;
  json_t *alike = NULL;
  for (size_t i = 0; i < json_array_size(results); i++) {
    json_t *result = json_array_get(results, i);
    const json_t *source = json_array_get(json_object_get(result, "sources"), 0);
    g_autofree char *name = identity_of_result(result);
    if (g_str_equal(name, wanted) && !result_is_outdated(result))
      named = result;
    if (g_str_equal(field_text(source, "sha256"), germ_source_hash(file)))
      alike = result;
  }
  return named != NULL ? named : alike;
}

static json_t *pick_witness(json_t *result, uint64_t line) {
  const json_t *checks = json_object_get(result, "checks");
  if (checks == NULL && json_object_get(result, "witness") != NULL)
    return json_object_get(result, "witness");
  if (checks == NULL && json_object_get(result, "verdict") == NULL)
    return json_is_object(result) ? result : NULL;
  for (size_t i = 0; i < json_array_size(checks); i++) {
    const json_t *check = json_array_get(checks, i);
    if (json_object_get(check, "witness") != NULL &&
        (line == 0 || field_number(check, "line") == (json_int_t)line))
      return json_object_get(check, "witness");
  }
  return NULL;
}

bool script_read_witness(Script *self, const char *path, uint64_t line) {
  const GermSource *file = germ_source_at(germ_program_context(self->program), 0);
  const GermSource *source = read_text(self, path);
  json_auto_t *results = source != NULL ? parse_values(source) : NULL;
  if (results == NULL)
    return false;
  json_t *witness = pick_witness(pick_result(results, file), line);
  if (witness != NULL)
    return take_witness(self, path, witness);
  if (line != 0)
    command_fail("'%s' holds no witness for line %" PRIu64 " of '%s'", path, line,
                 germ_source_name(file));
  else
    command_fail("'%s' holds no witness for '%s'", path, germ_source_name(file));
  return false;
}

bool script_read_scenario(Script *self, const char *path) {
  self->scenario = read_text(self, path);
  return self->scenario != NULL;
}

GermTerm script_choose(void *user, const GermVariable *variable, const GermStatement *choice) {
  Script *self = user;
  if (choice == NULL)
    return self->inputs[variable->index];
  if (self->chosen == self->choices->len)
    return GERM_NO_TERM;
  GermContext *context = germ_program_context(self->program);
  GermTerm value = germ_value_parse(context, self->choices->pdata[self->chosen++], variable->type);
  if (value == GERM_NO_TERM && self->misfit == NULL) {
    self->misfit = g_strdup_printf("choice %u, at line %u: %s", self->chosen,
                                   germ_span_position(context, choice->span).line,
                                   germ_context_error(context));
    germ_context_interrupt(context);
  }
  return value;
}
