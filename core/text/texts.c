#include "texts.h"

#include "context.h"

static void texts_free(void *data) {
  Texts *self = data;
  g_ptr_array_free(self->sources, TRUE);
  g_array_free(self->spans, TRUE);
  g_ptr_array_free(self->diagnostics, TRUE);
  g_hash_table_destroy(self->said);
  g_free(self);
}

Texts *texts_of(GermContext *context) {
  if (context->texts.data != NULL)
    return context->texts.data;
  Texts *self = g_new0(Texts, 1);
  self->sources = g_ptr_array_new_with_free_func(source_free);
  self->spans = g_array_set_size(g_array_new(FALSE, TRUE, sizeof(Span)), 1);
  self->diagnostics = g_ptr_array_new_with_free_func(g_free);
  self->said = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  context->texts = (ContextPart){self, texts_free};
  return self;
}

const Texts *texts_if_any(const GermContext *context) {
  return context->texts.data;
}
