/* A program's life, and its tables. */
#include "program.h"

#include "language.h"

static void free_builder(gpointer data) {
  GermBuilder *builder = data;
  g_ptr_array_unref(builder->locals);
  g_array_unref(builder->open_blocks);
  g_array_unref(builder->call_sites);
  g_array_unref(builder->further_results);
  g_free(builder);
}

GermProgram *germ_program_new(GermContext *context) {
  GermProgram *self = g_new0(GermProgram, 1);
  self->context = context;
  self->variables = g_ptr_array_new_with_free_func(g_free);
  self->builders = g_ptr_array_new_with_free_func(free_builder);
  self->statements = g_ptr_array_new_with_free_func(g_free);
  self->checks = g_ptr_array_new_with_free_func(g_free);
  self->cuts = g_ptr_array_new_with_free_func(g_free);
  self->views = g_ptr_array_new_with_free_func(g_free);
  self->assumptions = g_ptr_array_new();
  self->inputs = g_ptr_array_new();
  self->lasting = g_ptr_array_new();
  self->owners = g_ptr_array_new();
  self->allocations = g_ptr_array_new_with_free_func(g_free);
  self->texts = g_string_chunk_new(1024);
  germ_declare_global(self, "thrown", GERM_TYPE_BOOL, GERM_VARIABLE_HIDDEN | GERM_VARIABLE_SPECIAL,
                      GERM_NO_SPAN);
  germ_declare_procedure(self, "main", GERM_NO_SPAN);
  return self;
}

static void release(const ContextPart *part) {
  if (part->release != NULL)
    part->release(part->data);
}

void germ_program_free(GermProgram *self) {
  if (self == NULL)
    return;
  release(&self->data);
  release(&self->code);
  GPtrArray *tables[] = {self->variables, self->builders, self->statements,  self->checks,
                         self->cuts,      self->views,    self->assumptions, self->inputs,
                         self->lasting,   self->owners,   self->allocations};
  for (size_t i = 0; i < G_N_ELEMENTS(tables); i++)
    g_ptr_array_unref(tables[i]);
  g_string_chunk_free(self->texts);
  table_clear(&self->variable_by_symbol);
  g_free(self->misuse);
  g_free(self);
}

void *program_allocate(GermProgram *self, size_t bytes) {
  void *memory = g_malloc0(bytes);
  g_ptr_array_add(self->allocations, memory);
  return memory;
}

const char *program_text(GermProgram *self, const char *text) {
  return g_string_chunk_insert_const(self->texts, text != NULL ? text : "");
}

GermStatus germ_program_finish(GermProgram *self) {
  if (self->finished)
    return GERM_OK;
  for (size_t i = 0; i < self->builders->len; i++) {
    GermBuilder *builder = g_ptr_array_index(self->builders, i);
    if (program_require(self, builder->open_blocks->len == 1, "a block was never ended"))
      builder_hand_over_results(builder);
  }
  for (size_t i = 0; self->misuse == NULL && i < self->statements->len; i++) {
    const GermStatement *statement = g_ptr_array_index(self->statements, i);
    if (statement->kind == GERM_CALL)
      program_require_signature(self, statement);
  }
  if (self->misuse != NULL)
    return germ_context_fail(self->context, GERM_ERR_ARGUMENT, "%s", self->misuse);
  program_link_calls(self);
  self->intrinsic_count = self->context->terms->intrinsics->len;
  self->finished = true;
  return GERM_OK;
}

void germ_program_set_data(GermProgram *self, void *data, void (*release_data)(void *data)) {
  release(&self->data);
  self->data = (ContextPart){data, release_data};
}

void *germ_program_data(const GermProgram *self) {
  return self->data.data;
}

void program_set_language(GermProgram *self, const GermPlugin *plugin) {
  self->language = plugin;
}

const GermPlugin *program_language(const GermProgram *self) {
  return self->language;
}

GermContext *germ_program_context(const GermProgram *self) {
  return self->context;
}

static void *entry(const GPtrArray *table, uint32_t index) {
  return index < table->len ? g_ptr_array_index(table, index) : NULL;
}

const GermVariable *germ_program_variable(const GermProgram *self, uint32_t index) {
  return entry(self->variables, index);
}

const GermProcedure *germ_program_procedure(const GermProgram *self, uint32_t index) {
  return entry(self->builders, index);
}

const GermStatement *germ_program_statement(const GermProgram *self, uint32_t index) {
  return entry(self->statements, index);
}

const GermCheck *germ_program_check(const GermProgram *self, uint32_t index) {
  return entry(self->checks, index);
}

const GermCut *germ_program_cut(const GermProgram *self, uint32_t index) {
  return entry(self->cuts, index);
}

const GermView *germ_program_view(const GermProgram *self, uint32_t index) {
  return entry(self->views, index);
}

const char *germ_program_assumption(const GermProgram *self, uint32_t index) {
  return entry(self->assumptions, index);
}

uint32_t germ_program_variable_count(const GermProgram *self) {
  return self->variables->len;
}

uint32_t germ_program_statement_count(const GermProgram *self) {
  return self->statements->len;
}

uint32_t germ_program_check_count(const GermProgram *self) {
  return self->checks->len;
}

uint32_t germ_program_cut_count(const GermProgram *self) {
  return self->cuts->len;
}

const GermVariable *germ_program_find(const GermProgram *self, GermTerm symbol) {
  uint64_t number = symbol != GERM_NO_TERM ? table_get(&self->variable_by_symbol, symbol) : 0;
  return number != 0 ? entry(self->variables, (uint32_t)number - 1) : NULL;
}

const GermVariable *germ_program_thrown(const GermProgram *self) {
  return entry(self->variables, 0);
}

GermBuilder *germ_program_main(GermProgram *self) {
  return entry(self->builders, 0);
}

const GermProcedure *germ_builder_procedure(const GermBuilder *self) {
  return &self->procedure;
}
