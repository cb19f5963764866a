#include "resolve.h"

#include "paths.h"

#include <string.h>

enum { DEEPEST_LIBRARY = 5 };

struct Resolver {
  GermContext *context;
  const Workspace *project;
  const char *model;
  /* Of Projects: the project's libraries, then theirs, and so on. Each is read on first need. */
  GPtrArray *levels[DEEPEST_LIBRARY];
  GHashTable *seen; /* The real paths of those, since links may form a cycle. */
};

Resolver *resolver_new(GermContext *context, const Workspace *project, const char *model) {
  Resolver *self = g_new(Resolver, 1);
  *self = (Resolver){context, project, model,
                     .seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL)};
  return self;
}

void resolver_free(Resolver *self) {
  for (size_t i = 0; i < DEEPEST_LIBRARY; i++)
    g_clear_pointer(&self->levels[i], g_ptr_array_unref);
  g_hash_table_destroy(self->seen);
  g_free(self);
}

bool import_is_relative(const char *path) {
  return g_str_has_prefix(path, "./") || g_str_has_prefix(path, "../");
}

/* Foundry maps NAME/ to the sources of the package NAME in a folder of packages. */
static char *in_package(const char *folder, const char *path) {
  size_t name_length = strcspn(path, "/");
  g_autofree char *name = g_strndup(path, name_length);
  char *found = NULL;
  for (const char *const *inner = (const char *[]){"src", "contracts", ".", NULL};
       found == NULL && *inner != NULL; inner++) {
    g_autofree char *rest = g_build_filename(name, *inner, path + name_length, NULL);
    found = path_of_file(folder, rest);
  }
  return found;
}

static char *in_libraries_of(const Workspace *project, const char *path) {
  char *found = NULL;
  for (guint i = 0; found == NULL && i < project->library_folders->len; i++)
    found = in_package(project->library_folders->pdata[i], path);
  return found;
}

static int compare_names(const void *left, const void *right) {
  return strcmp(*(char *const *)left, *(char *const *)right);
}

static void add_libraries(Resolver *self, const char *folder, GPtrArray *level) {
  g_autoptr(GDir) listing =
      g_str_has_suffix(folder, "/node_modules") ? NULL : g_dir_open(folder, 0, NULL);
  g_autoptr(GPtrArray) roots = g_ptr_array_new_with_free_func(g_free);
  for (const char *name = NULL; listing != NULL && (name = g_dir_read_name(listing)) != NULL;)
    g_ptr_array_add(roots, g_build_filename(folder, name, NULL));
  g_ptr_array_sort(roots, compare_names);
  for (guint i = 0; i < roots->len; i++) {
    const char *root = roots->pdata[i];
    if (!g_file_test(root, G_FILE_TEST_IS_DIR) || !g_hash_table_add(self->seen, path_real(root)))
      continue;
    Workspace *library = workspace_read(self->context, root, self->model, GERM_WARNING);
    if (library != NULL)
      g_ptr_array_add(level, library);
  }
}

static void free_project(void *project) {
  workspace_free(project);
}

static const GPtrArray *level_at(Resolver *self, size_t depth) {
  if (self->levels[depth] != NULL)
    return self->levels[depth];
  GPtrArray *level = self->levels[depth] = g_ptr_array_new_with_free_func(free_project);
  const GPtrArray *above = depth > 0 ? level_at(self, depth - 1) : NULL;
  for (guint i = 0; i < (above != NULL ? above->len : 1); i++) {
    const Workspace *owner = above != NULL ? above->pdata[i] : self->project;
    for (guint j = 0; j < owner->library_folders->len; j++)
      add_libraries(self, owner->library_folders->pdata[j], level);
  }
  return level;
}

static char *remapped_by(const Workspace *project, const char *importer, const char *path) {
  const char *name = path_within(importer, project->root);
  return remappings_apply(project->remappings, name != NULL ? name : importer, path);
}

static size_t depth_of(const char *path) {
  size_t depth = 0;
  for (; *path != '\0'; path++)
    depth += *path == '/';
  return depth;
}

/* Of several copies of a library, the one nearest to the root serves all. */
static char *in_libraries(Resolver *self, const char *importer, const char *path) {
  char *best = in_libraries_of(self->project, path);
  for (size_t depth = 0; best == NULL && depth < DEEPEST_LIBRARY; depth++) {
    const GPtrArray *level = level_at(self, depth);
    for (guint i = 0; i < level->len; i++) {
      const Workspace *library = level->pdata[i];
      g_autofree char *target = remapped_by(library, importer, path);
      g_autofree char *found = target != NULL ? path_of_file(library->root, target) : NULL;
      if (found == NULL)
        found = in_libraries_of(library, path);
      if (found != NULL && (best == NULL || depth_of(found) < depth_of(best))) {
        g_free(best);
        best = g_steal_pointer(&found);
      }
    }
  }
  return best;
}

static char *in_node_modules(const char *start, const char *path) {
  char *found = NULL;
  g_autofree char *folder = g_strdup(start);
  for (; found == NULL && folder != NULL; path_ascend(&folder)) {
    g_autofree char *modules = g_build_filename(folder, "node_modules", NULL);
    found = path_of_file(modules, path);
    if (found == NULL)
      found = in_package(modules, path);
  }
  return found;
}

/* A library's files may import from its own root. */
static char *in_ancestors(const char *start, const char *root, const char *path) {
  char *found = NULL;
  g_autofree char *folder = g_strdup(start);
  for (; found == NULL && folder != NULL && path_within(folder, root) != NULL; path_ascend(&folder))
    found = path_of_file(folder, path);
  return found;
}

static char *search(Resolver *self, const char *importer, const char *folder,
                    const char *real_folder, const char *path) {
  const Workspace *project = self->project;
  g_autofree char *here = g_get_current_dir();
  char *found = path_of_file(project->root, path);
  if (found == NULL && project->detects_remappings)
    found = in_libraries(self, importer, path);
  if (found == NULL) /* pnpm keeps a package's own dependencies beside its real place. */
    found = in_node_modules(real_folder, path);
  if (found == NULL)
    found = in_node_modules(project->root, path);
  if (found == NULL)
    found = in_ancestors(folder, project->root, path);
  return found != NULL ? found : path_of_file(here, path); /* As plain solc would. */
}

static char *find_remapped(const Resolver *self, const char *target) {
  static const char modules[] = "node_modules/";
  char *found = path_of_file(self->project->root, target);
  if (found == NULL && g_str_has_prefix(target, modules)) /* A workspace may have hoisted it. */
    found = in_node_modules(self->project->root, target + strlen(modules));
  return found;
}

static void report(const Resolver *self, GermSpan span, const char *path, const char *why,
                   const char *folder, const char *rest) {
  g_autofree char *place = g_canonicalize_filename(rest, folder);
  g_autofree char *shown = path_to_show(place, self->model);
  germ_diagnose(self->context, GERM_ERROR, span, "cannot find the import '%s': %s '%s'", path, why,
                shown);
}

char *resolver_find(Resolver *self, const char *importer, const char *path, GermSpan span) {
  const char *root = self->project->root;
  g_autofree char *folder = g_path_get_dirname(importer);
  g_autofree char *real = path_real(importer);
  g_autofree char *real_folder = g_path_get_dirname(real);
  if (import_is_relative(path)) {
    char *found = path_of_file(folder, path);
    found = found != NULL ? found : path_of_file(real_folder, path);
    if (found == NULL)
      report(self, span, path, "there is no file", folder, path);
    return found;
  }
  g_autofree char *target = remapped_by(self->project, importer, path);
  char *found = target != NULL ? find_remapped(self, target)
                               : search(self, importer, folder, real_folder, path);
  if (found == NULL && target != NULL)
    report(self, span, path, "a remapping leads to the missing file", root, target);
  else if (found == NULL)
    report(self, span, path,
           "no remapping covers it, and it is not in lib/, node_modules/ or the project's root",
           root, ".");
  return found;
}
