#include "place.h"

#include "text/texts.h"

/* In characters. A generated program may be one enormous line with many checks. */
enum { LONGEST_EXCERPT = 200, LONGEST_LEAD = 100 };

json_t *text_json(const char *text) {
  json_t *string = json_string(text);
  if (string != NULL)
    return string;
  g_autofree char *valid = g_utf8_make_valid(text != NULL ? text : "", -1);
  return json_string(valid);
}

static json_t *name_json(const GermSource *source) {
  g_autofree char *text = germ_path_to_text(germ_source_name(source));
  return json_string(text);
}

char *line_of_json(json_t *value) {
  char *line = json_dumps(value, 0);
  json_decref(value);
  return line;
}

static void add_excerpt(json_t *place, const GermPosition *at) {
  uint32_t lead = MIN(at->column - 1, LONGEST_LEAD);
  const char *begin =
      g_utf8_offset_to_pointer(germ_source_text(at->source) + at->begin, -(glong)lead);
  const char *end = begin;
  for (int count = 0; count < LONGEST_EXCERPT && *end != '\0' && *end != '\n'; count++)
    end = g_utf8_next_char(end);
  json_object_set_new(place, "excerpt", json_stringn(begin, (size_t)(end - begin)));
  if (at->column - lead > 1)
    json_object_set_new(place, "excerpt_column", json_integer(at->column - lead));
}

static json_t *position_json(const GermContext *context, const GermPosition *at, bool quoted) {
  json_t *place = json_pack("{sisi}", "line", at->line, "column", at->column);
  if (at->source == NULL)
    return place;
  json_object_set_new(place, "end_line", json_integer(at->end_line));
  json_object_set_new(place, "end_column", json_integer(at->end_column));
  if (at->source != germ_source_at(context, 0))
    json_object_set_new(place, "file", name_json(at->source));
  if (quoted)
    add_excerpt(place, at);
  return place;
}

/* Of a very long chain of expansions, the innermost and the outermost tell enough. */
static json_t *chain_json(const GermContext *context, GermSpan span, bool quoted) {
  enum { MOST_USES = 16 };
  GermPosition at = germ_span_position(context, span);
  json_t *first = position_json(context, &at, quoted);
  json_t *last = first;
  for (int uses = 1; at.use != GERM_NO_SPAN; uses++) {
    at = germ_span_position(context, at.use);
    if (uses >= MOST_USES && at.use != GERM_NO_SPAN)
      continue;
    json_t *use = position_json(context, &at, quoted);
    json_object_set_new(last, "use", use);
    last = use;
  }
  return first;
}

json_t *place_json(const GermContext *context, GermSpan span) {
  return chain_json(context, span, false);
}

json_t *quoted_place_json(const GermContext *context, GermSpan span) {
  return chain_json(context, span, true);
}

json_t *messages_json(const GermContext *context) {
  json_t *warnings = json_array();
  json_t *errors = json_array();
  const GermDiagnostic *message = NULL;
  for (uint32_t i = 0; (message = germ_diagnostic_at(context, i)) != NULL; i++) {
    json_t *entry = quoted_place_json(context, message->span);
    json_object_set_new(entry, "message", text_json(message->message));
    json_array_append_new(message->severity == GERM_ERROR ? errors : warnings, entry);
  }
  return json_pack("{soso}", "warnings", warnings, "diagnostics", errors);
}

json_t *sources_json(const GermContext *context) {
  json_t *sources = json_array();
  const GermSource *source = NULL;
  for (uint32_t i = 0; (source = germ_source_at(context, i)) != NULL; i++) {
    const GermSource *container = source_container(source);
    json_t *entry =
        json_pack("{soss}", "path", name_json(source), "sha256", germ_source_hash(source));
    if (container != NULL)
      json_object_set_new(entry, "within", name_json(container));
    if (source_is_data(source))
      json_object_set_new(entry, "data", json_true());
    else if (container != NULL || g_str_equal(germ_source_name(source), "-"))
      json_object_set_new(entry, "text", text_json(germ_source_text(source)));
    json_array_append_new(sources, entry);
  }
  return sources;
}

char *germ_context_json(const GermContext *context) {
  json_t *parts = messages_json(context);
  json_object_set_new(parts, "sources", sources_json(context));
  return line_of_json(parts);
}

char *germ_span_json(const GermContext *context, GermSpan span) {
  return line_of_json(quoted_place_json(context, span));
}
