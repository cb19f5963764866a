#include "chain.h"

#include <germ/option.h>

enum { TEXT_BLOCK = 4096 };

static const GermOption ether_option = ETHER_OPTION;

static void chain_free(void *data) {
  Chain *self = data;
  germ_program_free(self->exact.program);
  model_clear(&self->exact);
  model_clear(&self->loaded);
  hashes_free(self->hashes);
  if (self->contract != NULL)
    self->dialect->free_contract(self->contract);
  g_string_chunk_free(self->texts);
  g_free(self);
}

Chain *chain_new(GermProgram *program, const Dialect *dialect) {
  Chain *self = g_new0(Chain, 1);
  self->context = germ_program_context(program);
  self->dialect = dialect;
  self->texts = g_string_chunk_new(TEXT_BLOCK);
  words_init(&self->words, self->context, dialect->words_are_signed);
  self->hashes = hashes_new(&self->words);
  self->premises.ether_needs_a_call =
      !g_str_equal(germ_option_text(self->context, &ether_option), "any");
  model_init(&self->loaded, program,
             g_strcmp0(germ_context_option(self->context, "purpose"), "run") == 0);
  germ_program_set_data(program, self, chain_free);
  return self;
}

const Model *chain_exact_model(Chain *self) {
  if (self->loaded.is_exact)
    return &self->loaded;
  if (self->exact.program != NULL)
    return &self->exact;
  model_init(&self->exact, germ_program_new(self->context), true);
  if (self->dialect->lower(self, &self->exact) &&
      germ_program_finish(self->exact.program) == GERM_OK)
    return &self->exact;
  model_clear(&self->exact);
  g_clear_pointer(&self->exact.program, germ_program_free);
  return NULL;
}

GermTerm is_precompile(const Chain *self, GermTerm account) {
  return word_between(&self->words, NUMBER(1), account, NUMBER(self->dialect->last_precompile + 1));
}

const char *chain_format(const Chain *self, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *text = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  return g_string_chunk_insert_const(self->texts, text);
}
