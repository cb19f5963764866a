#include "locals.h"

#include "conversions.h"
#include "routines.h"
#include "state.h"

static void show_local(Lowering *self, const Local *local) {
  Legend *legend = self->model->legend;
  Shown *shown = legend_allocate(self, sizeof(Shown));
  *shown = (Shown){local->type, local->terms[0], local->terms[1], legend->locals};
  legend->locals = shown;
  describe_block(self, local->terms[0], local->type, local->declaration);
}

Local local_declare(Lowering *self, GermBuilder *procedure, Role role, const Type *type,
                    const Node *declaration) {
  GermType types[MAX_TERMS];
  Local local = {type, declaration, term_types(self, type, types), .word = NULL};
  bool is_named = *name_of(declaration) != '\0';
  GermSpan span = declaration != NULL ? span_of(PROJECT, declaration) : self->span;
  const char *name = is_named ? name_of(declaration) : role == ROLE_RESULT ? "result" : "argument";
  for (size_t i = 0; i < local.count; i++) {
    bool is_tag = i > 0 && type->location == IN_STORAGE;
    const char *own_name = i == 0 ? name : FORMAT("%s.%s", name, is_tag ? "region" : "length");
    uint32_t flags = (is_named && !is_tag ? 0 : GERM_VARIABLE_HIDDEN) |
                     (role == ROLE_PARAMETER ? GERM_VARIABLE_PARAMETER : 0);
    local.terms[i] = role == ROLE_RESULT
                         ? germ_declare_further_result(procedure, own_name, types[i])
                         : germ_declare_local(procedure, own_name, types[i], flags, span);
  }
  if (self->is_exact && (is_named || role == ROLE_RESULT))
    show_local(self, &local);
  return local;
}

void local_bind(Lowering *self, Local local) {
  if (local.declaration == NULL)
    return;
  if (is_value_type(local.type) && local.type->kind != TYPE_FUNCTION &&
      local.type->bits < 8 * WORD_BYTES &&
      g_hash_table_contains(self->survey->assigned_in_assembly, local.declaration)) {
    local.word = temporary(self, "word", self->words->type);
    assign(self, local.word, word_of(self, local_read(self, &local)));
  }
  Local *kept = scratch_allocate(self, sizeof(Local));
  *kept = local;
  g_hash_table_insert(self->routine->locals, (gpointer)local.declaration, kept);
}

void local_define(Lowering *self, const Node *declaration, Value value) {
  Local local =
      local_declare(self, self->out.builder, ROLE_LOCAL, TYPE_OF(declaration), declaration);
  local_write(self, &local, value);
  local_bind(self, local);
}

const Local *local_for(Lowering *self, const Node *declaration) {
  return g_hash_table_lookup(self->routine->locals, declaration);
}

void local_end_scope(Lowering *self, const Node *declaration) {
  const Local *local = local_for(self, declaration);
  for (size_t i = 0; local != NULL && i < local->count; i++)
    germ_declare_out_of_scope(self->program, local->terms[i]);
}

Value local_read(Lowering *self, const Local *local) {
  GermTerm terms[MAX_TERMS] = {0};
  for (size_t i = 0; i < local->count; i++)
    terms[i] = local->terms[i]->symbol;
  return value_of_terms(self, local->type, terms);
}

void local_write(Lowering *self, const Local *local, Value value) {
  GermTerm terms[MAX_TERMS];
  value_terms(self, convert(self, value, local->type), terms);
  if (local->count > 1) /* Either term may read both variables. */
    terms[1] = pin(self, word_clamp(self->words, self->words->type, terms[1]));
  for (size_t i = 0; i < local->count; i++)
    assign(self, local->terms[i], terms[i]);
  if (local->word != NULL)
    assign(self, local->word, word_of(self, local_read(self, local)));
}
