#include "vocabulary.h"

#include <germ/memory.h>

const char *variable_name(const Vocabulary *self, const GermVariable *variable) {
  return self->variables->pdata[variable->index];
}

const char *check_name(const Vocabulary *self, const GermCheck *check) {
  return self->checks->pdata[check->index];
}

const char *cut_name(const Vocabulary *self, const GermCut *cut) {
  return self->cuts->pdata[cut->index];
}

const char *procedure_name(const Vocabulary *self, const GermProcedure *procedure) {
  return self->procedures->pdata[procedure->index];
}

guint intrinsic_number(Vocabulary *self, const GermIntrinsic *intrinsic) {
  guint number = self->intrinsics->len;
  if (!g_ptr_array_find(self->intrinsics, intrinsic, &number))
    g_ptr_array_add(self->intrinsics, (gpointer)intrinsic);
  return number;
}

/* The source's own names get the first pick. */
static void name_variables(Vocabulary *self) {
  g_ptr_array_set_size(self->variables, (gint)germ_program_variable_count(self->program));
  for (uint32_t hidden = 0; hidden <= GERM_VARIABLE_HIDDEN; hidden += GERM_VARIABLE_HIDDEN)
    for (guint i = 0; i < self->variables->len; i++) {
      const GermVariable *variable = germ_program_variable(self->program, i);
      if ((variable->flags & GERM_VARIABLE_HIDDEN) == hidden)
        self->variables->pdata[i] =
            (gpointer)names_fresh(self->names, "%s", i == 0 ? "thrown" : variable->name);
    }
}

static bool is_extra_special(const GermVariable *variable) {
  return variable->index > 0 && (variable->flags & GERM_VARIABLE_SPECIAL) != 0;
}

static void define_variables(Vocabulary *self) {
  for (guint i = 0; i < self->variables->len; i++)
    self->extra_specials += is_extra_special(germ_program_variable(self->program, i));
  uint32_t next_special = GERM_BUILTIN_SPECIALS;
  uint32_t first_normal = next_special + self->extra_specials;
  g_string_append(self->definitions, "(* Each variable is a block of memory. *)\n");
  for (guint i = 0; i < self->variables->len; i++) {
    const GermVariable *variable = germ_program_variable(self->program, i);
    uint32_t address = i == 0                       ? GERM_ADDRESS_THROW
                       : is_extra_special(variable) ? next_special++
                                                    : first_normal + self->normals++;
    g_array_append_val(self->addresses, address);
    g_string_append_printf(self->definitions, "Definition %s := ", variable_name(self, variable));
    g_string_append_printf(self->definitions, i == 0 ? "address_throw.\n" : "Address %u.\n",
                           address);
  }
}

static void define_checks(Vocabulary *self) {
  const GermCheck *check = NULL;
  for (uint32_t i = 0; (check = germ_program_check(self->program, i)) != NULL; i++) {
    uint32_t line = germ_span_position(self->context, check->span).line;
    const char *name = names_fresh(self->names, "%s_%u", check->kind, line);
    g_autofree char *message = comment_safe(check->message);
    g_ptr_array_add(self->checks, (gpointer)name);
    if (i == 0)
      g_string_append(self->definitions, "\n(* The checks, and what their failure means. *)\n");
    g_string_append_printf(self->definitions, "Definition %s := %s %u. (* %s *)\n", name,
                           check->flags & GERM_CHECK_CONTINUES ? "continuing" : "fatal", i,
                           message);
  }
}

static void define_procedures_and_loops(Vocabulary *self) {
  g_string_append_c(self->definitions, '\n');
  g_ptr_array_add(self->procedures, "main");
  const GermProcedure *procedure = NULL;
  for (uint32_t i = 1; (procedure = germ_program_procedure(self->program, i)) != NULL; i++) {
    const char *name = names_fresh(self->names, "%s", procedure->name);
    g_ptr_array_add(self->procedures, (gpointer)name);
    g_string_append_printf(self->definitions, "Definition %s := %u%%nat.\n", name, i - 1);
  }
  const GermCut *cut = NULL;
  for (uint32_t i = 0; (cut = germ_program_cut(self->program, i)) != NULL; i++) {
    const char *name = procedure_name(self, cut->procedure);
    if (cut->kind == GERM_CUT_LOOP) {
      name = names_fresh(self->names, "loop_%u", germ_span_position(self->context, cut->span).line);
      g_string_append_printf(self->definitions, "Definition %s := %u%%N.\n", name, i);
    }
    g_ptr_array_add(self->cuts, (gpointer)name);
  }
}

Vocabulary *vocabulary_new(const GermProgram *program) {
  Vocabulary *self = g_new(Vocabulary, 1);
  *self = (Vocabulary){
      .program = program,
      .context = germ_program_context(program),
      .names = names_new(),
      .variables = g_ptr_array_new(),
      .checks = g_ptr_array_new(),
      .cuts = g_ptr_array_new(),
      .procedures = g_ptr_array_new(),
      .addresses = g_array_new(FALSE, FALSE, sizeof(uint32_t)),
      .intrinsics = g_ptr_array_new(),
      .others = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
      .definitions = g_string_new(NULL),
  };
  name_variables(self);
  define_variables(self);
  define_checks(self);
  define_procedures_and_loops(self);
  return self;
}

void vocabulary_free(Vocabulary *self) {
  names_free(self->names);
  g_ptr_array_unref(self->variables);
  g_ptr_array_unref(self->checks);
  g_ptr_array_unref(self->cuts);
  g_ptr_array_unref(self->procedures);
  g_array_unref(self->addresses);
  g_ptr_array_unref(self->intrinsics);
  g_hash_table_destroy(self->others);
  g_string_free(self->definitions, TRUE);
  g_free(self);
}
