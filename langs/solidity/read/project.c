#include "project.h"

#include <string.h>

enum { MAX_QUOTED = 60 };

/* The three numbers of a "src". */
typedef struct Extent {
  uint64_t start, length;
  int64_t file;
} Extent;

static Extent extent_of(const Node *node) {
  char *rest = NULL;
  Extent extent = {.start = g_ascii_strtoull(text_of(node, "src"), &rest, 10)};
  extent.length = g_ascii_strtoull(rest + (*rest == ':'), &rest, 10);
  extent.file = g_ascii_strtoll(rest + (*rest == ':'), &rest, 10);
  return extent;
}

static bool asks_for_old_coder(const Node *pragma) {
  const json_t *words = json_object_get(pragma, "literals");
  return g_strcmp0(json_string_value(json_array_get(words, 0)), "abicoder") == 0 &&
         g_strcmp0(json_string_value(json_array_get(words, 1)), "v1") == 0;
}

static bool index_node(void *user, const Node *node) {
  Project *self = user;
  const json_t *id = json_object_get(node, "id");
  if (json_is_integer(id))
    g_hash_table_insert(self->declarations, GSIZE_TO_POINTER(json_integer_value(id)),
                        (gpointer)node);
  if (node_is(node, "ContractDefinition"))
    g_ptr_array_add(self->contracts, (gpointer)node);
  if (node_is(node, "ErrorDefinition"))
    g_ptr_array_add(self->errors, (gpointer)node);
  if (asks_for_old_coder(node))
    g_hash_table_add(self->old_coders, GSIZE_TO_POINTER(extent_of(node).file));
  EACH (reference, node, "externalReferences")
    g_hash_table_insert(self->references, (gpointer)text_of(reference, "src"), (gpointer)reference);
  return true;
}

static void index_files(Project *self, bool named) {
  const BuildFile *file = NULL;
  for (size_t i = 0; (file = build_file(self->build, i)) != NULL; i++)
    if (file->is_named == named)
      node_walk(file->tree, index_node, self);
}

Project *project_read(GermContext *context, const GermSource *source) {
  Build *build = build_read(context, source);
  if (build == NULL)
    return NULL;
  Project *self = g_new(Project, 1);
  *self =
      (Project){context,
                build,
                g_ptr_array_new(),
                .errors = g_ptr_array_new(),
                .declarations = g_hash_table_new(NULL, NULL),
                .references = g_hash_table_new(g_str_hash, g_str_equal),
                .old_coders = g_hash_table_new(NULL, NULL),
                .types = g_hash_table_new(g_str_hash, g_str_equal),
                .entries = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_array_unref),
                .blocks = g_ptr_array_new_with_free_func(g_free)};
  index_files(self, true);
  self->named_count = self->contracts->len;
  index_files(self, false);
  return self;
}

void project_free(Project *self) {
  g_ptr_array_unref(self->contracts);
  g_ptr_array_unref(self->errors);
  g_hash_table_unref(self->declarations);
  g_hash_table_unref(self->references);
  g_hash_table_unref(self->old_coders);
  g_hash_table_unref(self->types);
  g_hash_table_unref(self->entries);
  g_ptr_array_unref(self->blocks);
  build_free(self->build);
  g_free(self);
}

void *project_allocate(const Project *self, size_t size) {
  void *block = g_malloc0(MAX(size, 1));
  g_ptr_array_add(self->blocks, block);
  return block;
}

const char *project_format(const Project *self, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  char *text = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  g_ptr_array_add(self->blocks, text);
  return text;
}

GermSpan span_of(const Project *self, const Node *node) {
  return build_span(self->build, json_string_value(json_object_get(node, "src")));
}

const char *source_of(const Project *self, const Node *node) {
  GermPosition position = germ_span_position(self->context, span_of(self, node));
  g_autoptr(GString) text = g_string_new(NULL);
  if (position.source == NULL)
    return "";
  const char *at = germ_source_text(position.source) + position.begin;
  const char *end = at + (position.end - position.begin);
  for (; at < end && text->len < MAX_QUOTED; at = g_utf8_next_char(at))
    if (!g_ascii_isspace(*at))
      g_string_append_len(text, at, g_utf8_next_char(at) - at);
    else if (text->len > 0 && text->str[text->len - 1] != ' ')
      g_string_append_c(text, ' ');
  return project_format(self, "%s%s", text->str, at < end ? "..." : "");
}

const Node *declaration_by_id(const Project *self, int64_t id) {
  return g_hash_table_lookup(self->declarations, GSIZE_TO_POINTER(id));
}

const Node *linked_by(const Project *self, const Node *node, const char *field) {
  const json_t *id = json_object_get(node, field);
  return json_is_integer(id) ? declaration_by_id(self, json_integer_value(id)) : NULL;
}

static const Node *reference_of(const Project *self, const Node *name) {
  return g_hash_table_lookup(self->references, text_of(name, "src"));
}

const Node *declaration_of(const Project *self, const Node *name) {
  if (node_is(name, "YulIdentifier"))
    return linked_by(self, reference_of(self, name), "declaration");
  return linked_by(self, name, "referencedDeclaration");
}

const char *suffix_of(const Project *self, const Node *name) {
  return node_is(name, "YulIdentifier") ? text_of(reference_of(self, name), "suffix") : "";
}

bool uses_old_coder(const Project *self, const Node *node) {
  return !build_uses_ir(self->build) &&
         g_hash_table_contains(self->old_coders, GSIZE_TO_POINTER(extent_of(node).file));
}
