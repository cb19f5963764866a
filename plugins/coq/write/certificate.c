#include "certificate.h"

#include "sections.h"

Claims claims_of(const GermResult *result) {
  Claims self = {result, g_ptr_array_new(), g_ptr_array_new(), g_ptr_array_new()};
  const GermCheck *check = NULL;
  for (uint32_t i = 0; (check = germ_program_check(germ_result_program(result), i)) != NULL; i++) {
    GermVerdict verdict = germ_result_verdict(result, check);
    if (check->enabled)
      g_ptr_array_add(verdict == GERM_VIOLATED ? self.violated
                      : verdict == GERM_PROVED ? self.proved
                                               : self.open,
                      (gpointer)check);
  }
  return self;
}

void claims_clear(Claims *self) {
  g_ptr_array_unref(self->violated);
  g_ptr_array_unref(self->proved);
  g_ptr_array_unref(self->open);
}

bool claims_have_proof(const Claims *self) {
  return self->proved->len > 0 || self->violated->len + self->open->len == 0;
}

static void write_theorems(Vocabulary *words, GString *out, const Claims *claims,
                           const Evidence *evidence, const char *output) {
  for (guint i = 0; i < claims->violated->len; i++) {
    const GermCheck *check = claims->violated->pdata[i];
    write_witness(words, out, check, germ_result_witness(claims->result, check));
  }
  if (claims_have_proof(claims) || claims->open->len > 0)
    write_plan(words, out, evidence);
  if (claims_have_proof(claims))
    write_proof(words, out, claims->proved);
  if (claims->open->len > 0) {
    g_autoptr(GPtrArray) all = g_ptr_array_copy(claims->proved, NULL, NULL);
    g_ptr_array_extend(all, claims->open, NULL, NULL);
    write_unfinished(words, out, all, output);
  }
}

static void write_heading(GString *out, const Claims *claims) {
  g_string_append(out, "(* To check it: coqc $(germctl coq-flags) FILE.v *)\n");
  if (claims->open->len > 0)
    g_string_append(out, "(* UNFINISHED: the last theorem is not proved. *)\n");
  const char *assumption = NULL;
  const GermProgram *program = germ_result_program(claims->result);
  for (uint32_t i = 0; (assumption = germ_program_assumption(program, i)) != NULL; i++) {
    g_autofree char *safe = comment_safe(assumption);
    g_string_append_printf(out, "(* The language takes for granted: %s *)\n", safe);
  }
  g_string_append(out, "\nFrom Germ Require Import Certificate.\n\n");
}

char *certificate_text(const Claims *claims, const Evidence *evidence, const char *output) {
  g_autoptr(Vocabulary) words = vocabulary_new(germ_result_program(claims->result));
  g_autoptr(GString) body = g_string_new(NULL);
  write_program(words, body);
  write_theorems(words, body, claims, evidence, output);
  if (words->too_large)
    return NULL;
  GString *text = g_string_new(NULL);
  write_heading(text, claims);
  g_string_append_printf(text, "%s\n%s", g_strchomp(words->definitions->str), body->str);
  return g_string_free(text, FALSE);
}
