#include "fixture.h"

#include <germ/print.h>

Fixture fixture_new(const char *source) {
  Fixture self = {.host = germ_host_new(), .context = germ_context_new()};
  germ_host_add_folder(self.host, SAMPLES);
  self.program =
      germ_program_load(self.context, germ_host_language(self.host, "imp"),
                        germ_source_from_bytes(self.context, "a.imp", source, strlen(source)));
  assert_non_null(self.program);
  self.result = germ_result_new(self.program);
  self.check = germ_program_check(self.program, germ_program_check_count(self.program) - 1);
  return self;
}

void fixture_clear(Fixture *self) {
  json_decref(self->report);
  germ_result_free(self->result);
  germ_program_free(self->program);
  germ_context_free(self->context);
  germ_host_free(self->host);
}

static void set_input(Fixture *self, GermWitness *witness, const char *assignment) {
  g_auto(GStrv) parts = g_strsplit(assignment, "=", 2);
  const GermVariable *input = germ_program_variable(self->program, 0);
  while (!g_str_equal(input->name, parts[0]))
    input = germ_program_variable(self->program, input->index + 1);
  germ_witness_set_input(witness, input, germ_value_parse(self->context, parts[1], input->type));
}

GermFailure fixture_violate(Fixture *self, const char *inputs, const char *choices) {
  GermWitness *witness = germ_witness_new(self->program);
  g_auto(GStrv) assignments = g_strsplit(inputs, " ", -1);
  for (char **assignment = assignments; *assignment != NULL; assignment++)
    set_input(self, witness, *assignment);
  g_auto(GStrv) numbers = g_strsplit(choices, " ", -1);
  for (char **number = numbers; *number != NULL; number++)
    germ_witness_add_choice(witness, germ_int_parse(self->context, *number));
  GermFailure failure = germ_result_violate(self->result, self->check, witness);
  germ_witness_free(witness);
  return failure;
}

const json_t *fixture_part(Fixture *self, const char *path) {
  g_autofree char *line = germ_result_json(self->result);
  json_decref(self->report);
  self->report = json_loads(line, 0, NULL);
  const json_t *part = self->report;
  g_auto(GStrv) steps = g_strsplit(path, "/", -1);
  for (char **step = steps; *step != NULL; step++)
    part = json_is_array(part) ? json_array_get(part, strtoul(*step, NULL, 10))
                               : json_object_get(part, *step);
  return part;
}

const char *fixture_text(Fixture *self, const char *path) {
  const char *text = json_string_value(fixture_part(self, path));
  return text != NULL ? text : "";
}
