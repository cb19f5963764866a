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

/* Offsets into the other forms lead to places in order, from the start to the end. */
static void check_offsets(GermContext *context, const GermSource *source, size_t length,
                          GermSpan (*span_of)(GermContext *, const GermSource *, size_t, size_t)) {
  GermPosition at = {0};
  for (size_t offset = 0; offset <= length; offset++) {
    uint32_t before = at.end;
    at = germ_span_position(context, span_of(context, source, 0, offset));
    g_assert_true(at.begin == 0 && at.end >= before && at.end <= before + 4);
  }
  g_assert_true(at.end == germ_source_length(source));
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
  GermContext *context = germ_context_new();
  const GermSource *source = germ_source_from_bytes(context, "input", bytes, length);
  if (source != NULL) {
    check_source(context, source);
    check_offsets(context, source, length, germ_span_of_bytes);
    check_offsets(context, source, strlen(germ_source_exact_text(source)), germ_span_of_exact_text);
  } else {
    g_assert_nonnull(germ_diagnostic_at(context, 0));
  }
  germ_context_free(context);
  return 0;
}
