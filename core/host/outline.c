#include "outline.h"

#include <germ/walk.h>

struct Outline {
  const GermProgram *program;
  const GermStatement **parents; /* By statement. */
  GHashTable *reads;             /* By term. */
  GHashTable *effects;           /* By a block's first statement. */
};

static void free_reads(void *data) {
  Reads *reads = data;
  g_ptr_array_unref(reads->now);
  g_ptr_array_unref(reads->old);
  g_free(reads);
}

static void free_effects(void *data) {
  Effects *effects = data;
  g_ptr_array_unref(effects->writes);
  g_free(effects);
}

Outline *outline_new(const GermProgram *program) {
  Outline *self = g_new(Outline, 1);
  self->program = program;
  self->parents = g_new0(const GermStatement *, germ_program_statement_count(program));
  self->reads = g_hash_table_new_full(NULL, NULL, NULL, free_reads);
  self->effects = g_hash_table_new_full(NULL, NULL, NULL, free_effects);
  const GermStatement *parent = NULL;
  for (uint32_t i = 0; (parent = germ_program_statement(program, i)) != NULL; i++) {
    const GermStatement *blocks[] = {parent->prelude, parent->body, parent->otherwise,
                                     parent->latch};
    for (size_t b = 0; b < G_N_ELEMENTS(blocks); b++)
      for (const GermStatement *child = blocks[b]; child != NULL; child = child->next)
        self->parents[child->index] = parent;
  }
  return self;
}

void outline_free(Outline *self) {
  g_free(self->parents);
  g_hash_table_destroy(self->reads);
  g_hash_table_destroy(self->effects);
  g_free(self);
}

const GermProgram *outline_program(const Outline *self) {
  return self->program;
}

const GermStatement *outline_parent(const Outline *self, const GermStatement *statement) {
  return statement != NULL ? self->parents[statement->index] : NULL;
}

typedef struct Reading {
  const GermProgram *program;
  Reads *reads;
} Reading;

/* A rewriter is the walk that can stop above a subterm. */
static GermTerm note_variable(void *user, GermTerm term) {
  Reading *reading = user;
  GermContext *context = germ_program_context(reading->program);
  bool old = germ_term_op(context, term) == GERM_OP_OLD;
  const GermVariable *variable =
      germ_program_find(reading->program, old ? germ_term_operand(context, term, 0) : term);
  if (variable == NULL)
    return GERM_NO_TERM;
  g_ptr_array_add(old ? reading->reads->old : reading->reads->now, (void *)variable);
  return term;
}

const Reads *outline_reads(Outline *self, GermTerm term) {
  Reads *reads = g_hash_table_lookup(self->reads, GSIZE_TO_POINTER(term));
  if (reads != NULL)
    return reads;
  reads = g_new(Reads, 1);
  *reads = (Reads){g_ptr_array_new(), g_ptr_array_new()};
  g_hash_table_insert(self->reads, GSIZE_TO_POINTER(term), reads);
  if (term == GERM_NO_TERM)
    return reads;
  Reading reading = {self->program, reads};
  GermRewriter *walk = germ_rewriter_new(germ_program_context(self->program), GERM_REWRITE_VERBATIM,
                                         note_variable, &reading);
  germ_rewrite(walk, term);
  germ_rewriter_free(walk);
  return reads;
}

static void add_changes(const Outline *self, const GermCut *cut, Effects *effects) {
  for (const GermVariable *const *changed = germ_cut_changes(self->program, cut); *changed != NULL;
       changed++)
    g_ptr_array_add(effects->writes, (void *)*changed);
}

static void add_effects(const Outline *self, const GermStatement *block, bool in_loop,
                        Effects *effects) {
  for (const GermStatement *at = block; at != NULL; at = at->next) {
    if (at->variable != NULL)
      g_ptr_array_add(effects->writes, (void *)at->variable);
    if (at->kind == GERM_CALL)
      add_changes(self, at->callee->exit, effects);
    effects->jumps |= at->kind == GERM_RETURN || at->kind == GERM_THROW ||
                      (at->kind == GERM_CALL && at->callee->may_throw) ||
                      (!in_loop && (at->kind == GERM_BREAK || at->kind == GERM_CONTINUE));
    const GermStatement *blocks[] = {at->prelude, at->body, at->otherwise, at->latch};
    for (size_t b = 0; b < G_N_ELEMENTS(blocks); b++)
      add_effects(self, blocks[b], in_loop || at->kind == GERM_LOOP, effects);
  }
}

const Effects *outline_effects(Outline *self, const GermStatement *block) {
  Effects *effects = g_hash_table_lookup(self->effects, block);
  if (effects != NULL)
    return effects;
  effects = g_new(Effects, 1);
  *effects = (Effects){.writes = g_ptr_array_new()};
  add_effects(self, block, false, effects);
  g_hash_table_insert(self->effects, (void *)block, effects);
  return effects;
}

GermTerm tested_condition(const GermEvent *event) {
  if (event->kind == GERM_EVENT_CHECK && event->cut != NULL)
    for (const GermClause *clause = event->cut->clauses; clause != NULL; clause = clause->next)
      if (clause->check == event->check)
        return clause->condition;
  return event->statement != NULL ? event->statement->term : GERM_NO_TERM;
}
