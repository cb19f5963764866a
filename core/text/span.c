#include "texts.h"

static Span look_up(const GermContext *context, GermSpan span) {
  const Texts *texts = texts_if_any(context);
  if (texts == NULL || span >= texts->spans->len)
    return (Span){0};
  return g_array_index(texts->spans, Span, span);
}

static GermSpan add(GermContext *context, Span span) {
  if (span.source == NULL)
    return GERM_NO_SPAN;
  GArray *spans = texts_of(context)->spans;
  g_array_append_val(spans, span);
  return spans->len - 1;
}

GermSpan germ_span_new(GermContext *context, const GermSource *source, size_t begin, size_t end) {
  if (source == NULL)
    return GERM_NO_SPAN;
  end = MIN(end, germ_source_length(source));
  return add(context, (Span){source, (uint32_t)MIN(begin, end), (uint32_t)end, GERM_NO_SPAN});
}

GermSpan germ_span_of_bytes(GermContext *context, const GermSource *source, size_t begin,
                            size_t end) {
  if (source == NULL)
    return GERM_NO_SPAN;
  return germ_span_new(context, source, source_offset(source, FORM_BYTES, begin),
                       source_offset(source, FORM_BYTES, end));
}

GermSpan germ_span_of_exact_text(GermContext *context, const GermSource *source, size_t begin,
                                 size_t end) {
  if (source == NULL)
    return GERM_NO_SPAN;
  return germ_span_new(context, source, source_offset(source, FORM_EXACT, begin),
                       source_offset(source, FORM_EXACT, end));
}

GermSpan germ_span_join(GermContext *context, GermSpan first, GermSpan last) {
  if (first == GERM_NO_SPAN)
    return last;
  Span joined = look_up(context, first), tail = look_up(context, last);
  if (joined.source != tail.source || tail.end <= joined.end)
    return first;
  joined.end = tail.end;
  return add(context, joined);
}

GermSpan germ_span_expanded(GermContext *context, GermSpan definition, GermSpan use) {
  if (definition == GERM_NO_SPAN)
    return use;
  Span span = look_up(context, definition);
  span.use = use;
  return add(context, span);
}

GermPosition germ_span_position(const GermContext *context, GermSpan span) {
  Span found = look_up(context, span);
  if (found.source == NULL)
    return (GermPosition){0};
  Place begin = source_place(found.source, found.begin);
  Place end = source_place(found.source, found.end);
  return (GermPosition){.source = found.source,
                        .begin = found.begin,
                        .end = found.end,
                        .line = begin.line,
                        .column = begin.column,
                        .end_line = end.line,
                        .end_column = end.column,
                        .use = found.use};
}
