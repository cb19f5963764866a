/* Any bytes are refused or become clean text, whose positions agree with a plain count. */
#include "fuzz.h"

#include <germ/source.h>
#include <string.h>

static void check_source(GermContext *context, const GermSource *source) {
  const char *text = germ_source_text(source);
  size_t length = germ_source_length(source);
  g_assert_true(g_utf8_validate_len(text, length, NULL));
  g_assert_true(strlen(text) == length && strchr(text, '\r') == NULL);
  uint32_t line = 1, column = 1;
  for (const char *at = text; *at != '\0'; at = g_utf8_next_char(at)) {
    GermSpan span = germ_span_new(context, source, (size_t)(at - text), length);
    GermPosition position = germ_span_position(context, span);
    g_assert_true(position.line == line && position.column == column);
    line += *at == '\n';
    column = *at == '\n' ? 1 : column + 1;
  }
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
  GermContext *context = germ_context_new();
  const GermSource *source = germ_source_from_bytes(context, "input", bytes, length);
  if (source != NULL)
    check_source(context, source);
  else
    g_assert_nonnull(germ_diagnostic_at(context, 0));
  germ_context_free(context);
  return 0;
}
