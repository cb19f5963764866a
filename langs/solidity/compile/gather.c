/* A file has one unit however it is reached, named from the project's root so that the compiler's
 * input does not depend on where the project lies. Each import gets a remapping of its own. */
#include "gather.h"

#include "imports.h"
#include "paths.h"
#include "resolve.h"

#include <string.h>

typedef struct Gathering {
  Build *build;
  Resolver *resolver;
  const char *root;
  GHashTable *by_real_path;
  json_t *remappings;
} Gathering;

static char *name_for(const Gathering *self, const char *path) {
  GString *name = g_string_new(NULL);
  g_autofree char *folder = g_strdup(self->root);
  for (; folder != NULL && path_within(path, folder) == NULL; path_ascend(&folder))
    g_string_append(name, "%2E%2E/");
  /* The escapes keep ':' and '=' out of remappings, and stray bytes out of JSON. */
  g_string_append_uri_escaped(name, folder != NULL ? path_within(path, folder) : path, "/@+ ",
                              true);
  return g_string_free(name, false);
}

static Unit *add_unit(Gathering *self, const char *path, const GermSource *source) {
  char *text = g_strdup(germ_source_exact_text(source));
  blank_odd_spaces(text);
  Unit *unit = units_add(self->build, name_for(self, path), g_strdup(path), text, strlen(text));
  unit->source = source;
  g_hash_table_insert(self->by_real_path, path_real(path), unit);
  /* The hash of a text does not tell odd spaces from plain ones, but a literal does. */
  const char *name = germ_source_name(source);
  if (!g_str_equal(germ_source_exact_text(source), germ_source_text(source)) &&
      g_file_test(name, G_FILE_TEST_IS_REGULAR))
    germ_source_read_data(self->build->context, name);
  return unit;
}

static const Unit *unit_at(Gathering *self, const char *path) {
  g_autofree char *real = path_real(path);
  const Unit *known = g_hash_table_lookup(self->by_real_path, real);
  if (known != NULL)
    return known;
  g_autofree char *shown = path_to_show(path, germ_source_name(self->build->origin));
  const GermSource *source = germ_source_read(self->build->context, shown);
  return source != NULL ? add_unit(self, path, source) : NULL;
}

static void drop_last_segment(GString *name) {
  const char *slash = strrchr(name->str, '/');
  g_string_truncate(name, slash != NULL ? (size_t)(slash - name->str) : 0);
}

/* The name that solc asks its remappings about. */
static char *name_sought(const char *importer, const char *path) {
  if (!import_is_relative(path))
    return g_strdup(path);
  GString *name = g_string_new(importer);
  drop_last_segment(name);
  g_auto(GStrv) segments = g_strsplit(path, "/", -1);
  for (char **segment = segments; *segment != NULL; segment++)
    if (g_str_equal(*segment, ".."))
      drop_last_segment(name);
    else if (**segment != '\0' && !g_str_equal(*segment, "."))
      g_string_append_printf(name, "%s%s", name->len > 0 ? "/" : "", *segment);
  return g_string_free(name, false);
}

static bool follow(Gathering *self, Unit *importer, const Import *import) {
  GermContext *context = self->build->context;
  GermSpan span = units_span(self->build, importer, (int64_t)import->begin, (int64_t)import->end);
  g_autofree char *path = resolver_find(self->resolver, importer->path, import->path, span);
  const Unit *imported = path != NULL ? unit_at(self, path) : NULL;
  if (imported == NULL)
    return false;
  g_autofree char *sought = name_sought(importer->file.name, import->path);
  if (strchr(sought, '=') != NULL) {
    germ_diagnose(context, GERM_ERROR, span, "an import's path cannot have '=' in it");
    return false;
  }
  json_array_append_new(self->remappings,
                        json_sprintf("%s:%s=%s", importer->file.name, sought, imported->file.name));
  return true;
}

static bool follow_all(Gathering *self) {
  bool found = true;
  for (guint i = 0; i < self->build->units->len; i++) {
    const char *reason = germ_context_exhausted(self->build->context);
    if (reason != NULL)
      return units_fail(self->build, "%s while reading imports", reason);
    Unit *unit = self->build->units->pdata[i];
    g_autoptr(GArray) imports = imports_find(unit->file.text);
    for (guint j = 0; j < imports->len; j++)
      found &= follow(self, unit, &g_array_index(imports, Import, j));
  }
  return found;
}

json_t *gather_units(Build *build) {
  const char *named = germ_source_name(build->origin);
  /* Standard input and pipes count as a file in the working folder. */
  bool is_file = !g_str_equal(named, "-") && (g_file_test(named, G_FILE_TEST_IS_REGULAR) ||
                                              !g_file_test(named, G_FILE_TEST_EXISTS));
  g_autofree char *path = path_absolute(is_file ? named : "-");
  g_autofree char *folder = g_path_get_dirname(path);
  g_autofree char *root = workspace_root(folder);
  g_autoptr(Workspace) project = workspace_read(build->context, root, named, GERM_ERROR);
  if (project == NULL)
    return NULL;
  build->uses_ir = project->uses_ir;
  g_autoptr(Resolver) resolver = resolver_new(build->context, project, named);
  g_autoptr(GHashTable) units = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  json_auto_t *remappings = json_array();
  Gathering self = {build, resolver, root, units, remappings};
  add_unit(&self, path, build->origin)->file.is_named = true;
  return follow_all(&self) ? json_incref(remappings) : NULL;
}
