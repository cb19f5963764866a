#include "info.h"

#include "answer.h"
#include "ownership.h"
#include "paths.h"

#include <string.h>

/* A parsed tree takes about ten times the room of its text. */
enum { MOST_TREE_BYTES = 128 << 20 };

typedef struct Info {
  Build *build;
  const char *path;
  GHashTable *top, *input, *output; /* Their members. */
  GHashTable *texts, *trees;        /* The "sources" of the input and of the output. */
  char *root;                       /* Where the project would be. */
} Info;

static void info_clear(Info *self) {
  GHashTable **tables[] = {&self->top, &self->input, &self->output, &self->texts, &self->trees};
  for (size_t i = 0; i < G_N_ELEMENTS(tables); i++)
    g_clear_pointer(tables[i], g_hash_table_unref);
  g_free(self->root);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Info, info_clear)

bool info_is_meant(const GermSource *source) {
  const char *text = germ_source_text(source);
  text += strspn(text, " \t\n");
  bool opens_object = text[0] == '{' && text[1 + strspn(text + 1, " \t\n")] == '"';
  return opens_object || g_str_has_suffix(germ_source_name(source), ".json");
}

/* NULL after a diagnostic. Only a file that does not read as it stands is decoded, as text is. */
static GHashTable *members_of(const Build *build, const GermSource *source) {
  static const char mark[] = "\uFEFF";
  const char *name = germ_source_name(source);
  size_t length = 0;
  const char *bytes = germ_source_bytes(source, &length);
  size_t skipped =
      length >= strlen(mark) && memcmp(bytes, mark, strlen(mark)) == 0 ? strlen(mark) : 0;
  Flaw flaw = FLAW_NONE;
  g_autoptr(GHashTable) members = skim_object((Slice){bytes + skipped, bytes + length}, &flaw);
  if (flaw == FLAW_MALFORMED && length <= GERM_MAX_SOURCE_BYTES) {
    const GermSource *decoded =
        germ_source_length(source) > 0 ? source : germ_source_read(build->context, name);
    if (decoded == NULL)
      return NULL;
    const char *text = germ_source_exact_text(decoded);
    g_hash_table_unref(members);
    members = skim_object((Slice){text, text + strlen(text)}, &flaw);
  }
  if (flaw == FLAW_CUT_OFF)
    units_fail(build,
               "the build-info file '%s' is cut off after %zu bytes; build the project again", name,
               length);
  else if (flaw == FLAW_MALFORMED)
    units_fail(build, "'%s' is not a build-info file: it is not one JSON object", name);
  return flaw == FLAW_NONE ? g_steal_pointer(&members) : NULL;
}

static char *text_in(GHashTable *members, const char *name) {
  json_auto_t *value = skim_parse(skim_member(members, name));
  return g_strdup(json_is_string(value) ? json_string_value(value) : "");
}

/* Hardhat 3 writes ID.json and ID.output.json, and the user may name either. */
static bool add_other_half(Info *self) {
  bool has_input = g_hash_table_contains(self->top, "input");
  const char *ending = has_input ? ".json" : ".output.json";
  if (!g_str_has_suffix(self->path, ending))
    return units_fail(
        self->build,
        "'%s' is half of Hardhat's build-info; name ID.json, with ID.output.json beside it",
        self->path);
  g_autofree char *stem = g_strndup(self->path, strlen(self->path) - strlen(ending));
  g_autofree char *path = g_strconcat(stem, has_input ? ".output.json" : ".json", NULL);
  if (!g_file_test(path, G_FILE_TEST_IS_REGULAR))
    return units_fail(self->build, "'%s' is half of Hardhat's build-info, and '%s' is missing",
                      self->path, path);
  const GermSource *source = germ_source_read_data(self->build->context, path);
  g_autoptr(GHashTable) other = source != NULL ? members_of(self->build, source) : NULL;
  if (other == NULL)
    return false;
  g_autofree char *id = text_in(self->top, "id");
  g_autofree char *other_id = text_in(other, "id");
  if (!g_str_equal(id, other_id))
    return units_fail(self->build, "'%s' and '%s' come from different builds", self->path, path);
  GHashTableIter each;
  g_hash_table_iter_init(&each, other);
  for (void *name = NULL, *value = NULL; g_hash_table_iter_next(&each, &name, &value);) {
    g_hash_table_iter_steal(&each);
    g_hash_table_insert(self->top, name, value);
  }
  return true;
}

static bool open_parts(Info *self) {
  self->top = members_of(self->build, self->build->origin);
  if (self->top == NULL)
    return false;
  g_autofree char *format = text_in(self->top, "_format");
  if (g_str_has_prefix(format, "hh3-sol-build-info") &&
      !(g_hash_table_contains(self->top, "input") && g_hash_table_contains(self->top, "output")) &&
      !add_other_half(self))
    return false;
  bool whole =
      g_hash_table_contains(self->top, "input") && g_hash_table_contains(self->top, "output");
  if (!whole && g_hash_table_contains(self->top, "source_id_to_path"))
    return units_fail(self->build,
                      "'%s' is only Foundry's index of sources; 'forge build --force --build-info "
                      "--ast' writes the whole file",
                      self->path);
  if (!whole)
    return units_fail(
        self->build,
        "'%s' is not a build-info file: it lacks solc's \"input\" or \"output\"; look in "
        "out/build-info or artifacts/build-info",
        self->path);
  self->input = skim_object(skim_member(self->top, "input"), NULL);
  self->output = skim_object(skim_member(self->top, "output"), NULL);
  self->texts = skim_object(skim_member(self->input, "sources"), NULL);
  self->trees = skim_object(skim_member(self->output, "sources"), NULL);
  return g_hash_table_size(self->texts) > 0 ||
         units_fail(self->build, "the build-info file '%s' lists no sources", self->path);
}

static bool is_supported(const Info *self) {
  g_autofree char *language = text_in(self->input, "language");
  g_autofree char *version = text_in(self->top, "solcVersion");
  if (language[0] != '\0' && !g_str_equal(language, "Solidity"))
    return units_fail(self->build, "'%s' is a build of %s, not of Solidity", self->path, language);
  if (version[0] != '\0' && !g_str_has_prefix(version, "0.8."))
    return units_fail(self->build, "'%s' was built by solc %s, but GERM reads only Solidity 0.8",
                      self->path, version);
  return true;
}

/* The path of the file in the project, if it is still there, so that editors can follow it. */
static char *path_for(const Info *self, const char *name) {
  const char *inner = ownership_inner_name(name);
  g_autofree char *path = path_of_file(self->root, inner);
  return path != NULL ? path_to_show(path, self->path) : g_strdup(inner);
}

/* NULL if the input has no such text. */
static Unit *unit_named(Info *self, const char *name) {
  Unit *unit = units_find(self->build, name);
  if (unit != NULL)
    return unit;
  json_auto_t *content = skim_parse(skim_into(skim_member(self->texts, name), "content"));
  if (!json_is_string(content))
    return NULL;
  size_t length = json_string_length(content);
  return units_add(self->build, g_strdup(name), path_for(self, name),
                   g_memdup2(json_string_value(content), length + 1), length);
}

static bool need_unit(Info *self, const char *name) {
  return unit_named(self, name) != NULL ||
         units_fail(self->build, "the build-info file '%s' lacks the text of '%s'", self->path,
                    name);
}

static bool has_no_errors(Info *self) {
  json_auto_t *errors = skim_parse(skim_member(self->output, "errors"));
  for (size_t i = 0; i < json_array_size(errors); i++) {
    const json_t *entry = json_array_get(errors, i);
    if (answer_is_error(entry))
      unit_named(self, answer_text(json_object_get(entry, "sourceLocation"), "file"));
  }
  return answer_accepts(self->build, errors);
}

static bool add_own_units(Info *self) {
  g_autofree char *format = text_in(self->top, "_format");
  g_autoptr(GPtrArray) names = ownership_own_names(format, self->texts);
  for (guint i = 0; i < names->len; i++) {
    if (!need_unit(self, names->pdata[i]))
      return false;
    units_find(self->build, names->pdata[i])->file.is_named = true;
  }
  return names->len > 0 ||
         units_fail(self->build, "the build-info file '%s' has only libraries, tests and scripts",
                    self->path);
}

static bool add_imports(Info *self, const Unit *unit) {
  const json_t *nodes = json_object_get(unit->file.tree, "nodes");
  for (size_t i = 0; i < json_array_size(nodes); i++) {
    const json_t *node = json_array_get(nodes, i);
    if (g_str_equal(answer_text(node, "nodeType"), "ImportDirective") &&
        !need_unit(self, answer_text(node, "absolutePath")))
      return false;
  }
  return true;
}

static bool plant_trees(Info *self) {
  Build *build = self->build;
  g_autofree char *author = g_strdup_printf("the build-info file '%s'", self->path);
  ptrdiff_t bytes = 0;
  for (guint i = 0; i < build->units->len; i++) {
    Unit *unit = build->units->pdata[i];
    Slice entry = skim_member(self->trees, unit->file.name);
    bytes += entry.begin != NULL ? entry.end - entry.begin : 0;
    if (bytes > MOST_TREE_BYTES)
      return units_fail(build, "the syntax trees in '%s' are larger than the limit of %d MiB",
                        self->path, MOST_TREE_BYTES >> 20);
    const char *reason = germ_context_exhausted(build->context);
    if (reason != NULL)
      return units_fail(build, "%s while reading %s", reason, author);
    Planting planting = answer_plant(build, unit, entry);
    if (planting == TREE_MISSING)
      return units_fail(build,
                        "%s has no syntax tree for '%s'; build everything again, as 'forge build "
                        "--force --build-info --ast' does",
                        author, unit->file.name);
    if (planting != PLANTED)
      return answer_fail(build, author, unit, planting);
    if (!add_imports(self, unit))
      return false;
  }
  return true;
}

bool info_read(Build *build) {
  g_auto(Info) self = {.build = build, .path = germ_source_name(build->origin)};
  g_autofree char *absolute = path_absolute(self.path);
  self.root = g_canonicalize_filename("../../..", absolute); /* Above out/build-info. */
  if (!open_parts(&self) || !is_supported(&self))
    return false;
  json_auto_t *via_ir = skim_parse(skim_into(skim_member(self.input, "settings"), "viaIR"));
  build->uses_ir = json_is_true(via_ir);
  return has_no_errors(&self) && add_own_units(&self) && plant_trees(&self);
}
