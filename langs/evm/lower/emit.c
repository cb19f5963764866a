#include "emit.h"

#include <germ/walk.h>

void lowering_init(Lowering *self, const Chain *chain, Model *model, Needs *needs,
                   bool *has_failed) {
  *self = (Lowering){.context = chain->context,
                     .chain = chain,
                     .dialect = chain->dialect,
                     .words = &chain->words,
                     .hashes = chain->hashes,
                     .premises = chain->premises,
                     .program = model->program,
                     .model = model,
                     .globals = &model->globals,
                     .is_exact = model->is_exact,
                     .needs = needs,
                     .contract = chain->contract,
                     .conditions = g_array_new(FALSE, FALSE, sizeof(GermTerm)),
                     .admitted = g_hash_table_new(g_str_hash, g_str_equal),
                     .ghosts = g_hash_table_new(g_str_hash, g_str_equal),
                     .scratch = g_ptr_array_new_with_free_func(g_free)};
  self->has_failed = has_failed;
}

void lowering_clear(Lowering *self) {
  g_array_unref(self->conditions);
  g_hash_table_unref(self->admitted);
  g_hash_table_unref(self->ghosts);
  g_ptr_array_unref(self->scratch);
}

void lowering_fail(Lowering *self, const char *message) {
  if (!*self->has_failed)
    germ_diagnose(self->context, GERM_ERROR, self->span, "%s", message);
  *self->has_failed = true;
}

void *scratch_allocate(Lowering *self, size_t size) {
  void *block = g_malloc0(MAX(size, 1));
  g_ptr_array_add(self->scratch, block);
  return block;
}

GermBuilder *builder(Lowering *self) {
  GermBuilder *out = self->out.builder;
  for (; self->emitted_ifs < self->conditions->len; self->emitted_ifs++) {
    GermTerm condition = g_array_index(self->conditions, GermTerm, self->emitted_ifs);
    if (condition != GERM_TRUE)
      germ_emit_if(out, self->span, condition);
  }
  return out;
}

void begin_when(Lowering *self, GermTerm condition) {
  g_array_append_val(self->conditions, condition);
}

void end_when(Lowering *self) {
  guint last = self->conditions->len - 1;
  if (self->emitted_ifs > last && g_array_index(self->conditions, GermTerm, last) != GERM_TRUE)
    germ_emit_end(self->out.builder);
  self->emitted_ifs = MIN(self->emitted_ifs, last);
  g_array_set_size(self->conditions, last);
}

void begin_if(Lowering *self, GermTerm condition) {
  germ_emit_if(builder(self), self->span, condition);
}

void begin_else(Lowering *self) {
  germ_emit_else(builder(self));
}

void end_block(Lowering *self) {
  germ_emit_end(builder(self));
}

GermTerm begin_count(Lowering *self, GermTerm count) {
  count = pin(self, count);
  const GermVariable *index = temporary(self, "index", GERM_TYPE_NAT);
  assign(self, index, NUMBER(0));
  germ_emit_loop(builder(self), self->span, GERM_LOOP_HIDDEN);
  germ_emit_while(builder(self), TERM(LT, index->symbol, count));
  return index->symbol;
}

void end_count(Lowering *self, GermTerm index) {
  assign(self, germ_program_find(self->program, index), TERM(ADD, index, NUMBER(1)));
  end_block(self);
}

const GermVariable *temporary(Lowering *self, const char *name, GermType type) {
  return germ_declare_local(self->out.builder, name, type, GERM_VARIABLE_HIDDEN, self->span);
}

const GermVariable *hidden_global(Lowering *self, const char *name, GermType type) {
  return germ_declare_global(self->program, name, type, GERM_VARIABLE_HIDDEN, self->span);
}

const GermVariable *ghost_global(Lowering *self, const char *key, const char *name, GermType type) {
  const GermVariable *variable = g_hash_table_lookup(self->ghosts, key);
  if (variable == NULL) {
    variable = hidden_global(self, name, type);
    g_hash_table_insert(self->ghosts, (gpointer)key, (gpointer)variable);
  }
  return variable;
}

void assign(Lowering *self, const GermVariable *variable, GermTerm term) {
  if (term != variable->symbol)
    germ_emit_assign(builder(self), self->span, variable, term);
}

static GermType type_of(Lowering *self, GermTerm term) {
  GermSort sort = germ_term_sort(self->context, term);
  if (sort == GERM_SORT_BOOL)
    return GERM_TYPE_BOOL;
  GermType range = germ_type_range(self->context, germ_term_low(self->context, term),
                                   germ_term_high(self->context, term));
  return sort == GERM_SORT_MAP ? germ_type_map(self->context, range, 0) : range;
}

GermTerm pin(Lowering *self, GermTerm term) {
  bool never_changes = term == self->globals->address->symbol || term == self->out.steady[0] ||
                       term == self->out.steady[1];
  if (term == GERM_NO_TERM || never_changes || self->mode != MODE_CODE ||
      germ_term_is_constant(self->context, term))
    return term;
  const GermVariable *kept = temporary(self, "kept", type_of(self, term));
  assign(self, kept, term);
  return kept->symbol;
}

void raise_if(Lowering *self, const GermVariable *flag, GermTerm condition) {
  assign(self, flag, TERM(OR, flag->symbol, condition));
}

void jump_if(Lowering *self, GermTerm condition, GermStatementKind kind) {
  if (condition == GERM_FALSE)
    return;
  begin_when(self, condition);
  germ_emit_jump(builder(self), self->span, kind);
  end_when(self);
}

void throw_if(Lowering *self, GermTerm condition) {
  jump_if(self, condition, GERM_THROW);
}

GermTerm has_succeeded(Lowering *self) {
  return TERM(NOT, germ_program_thrown(self->program)->symbol);
}

void assume(Lowering *self, GermTerm condition) {
  if (condition != GERM_TRUE)
    germ_emit_assume(builder(self), self->span, condition);
}

void prefer(Lowering *self, GermTerm condition) {
  if (condition != GERM_TRUE && !self->is_exact)
    germ_emit_prefer(builder(self), self->span, condition);
}

void note_plain(Lowering *self, const char *tag) {
  germ_emit_note(builder(self), self->span, tag, NULL, 0);
}

GermTerm choose(Lowering *self, Choice choice, const char *name, GermType type) {
  const GermVariable *chosen = temporary(self, name, type);
  g_hash_table_insert(self->model->choices, (gpointer)chosen, GINT_TO_POINTER(choice));
  germ_emit_choose(builder(self), self->span, chosen);
  return chosen->symbol;
}

GermTerm read_state(Lowering *self, const GermVariable *variable) {
  return self->is_old ? germ_old(self->context, variable->symbol) : variable->symbol;
}

void state_assumption(Lowering *self, const char *text) {
  germ_declare_assumption(self->program, text);
}

GermType type_up_to(Lowering *self, GermTerm greatest) {
  return germ_type_range(self->context, NUMBER(0), greatest);
}
