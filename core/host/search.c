#include "search.h"

#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

static const struct {
  const char *prefix;
  const char *build_folder; /* Beside core/ in a build tree, with a folder for each plugin. */
} kinds[] = {
    [GERM_PLUGIN_LANGUAGE] = {"germ-lang-", "langs"},
    [GERM_PLUGIN_ANALYSIS] = {"germ-analysis-", "plugins"},
};

static void free_file(void *data) {
  PluginFile *file = data;
  g_free(file->name);
  g_free(file->path);
  g_free(file);
}

const PluginFile *search_find(const GPtrArray *files, const char *name) {
  for (guint i = 0; i < files->len; i++) {
    const PluginFile *file = files->pdata[i];
    if (g_str_equal(file->name, name))
      return file;
  }
  return NULL;
}

static void scan_folder(GPtrArray *files, GermPluginKind kind, const char *folder) {
  g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
  const char *entry = NULL;
  while (listing != NULL && (entry = g_dir_read_name(listing)) != NULL) {
    if (!g_str_has_prefix(entry, kinds[kind].prefix) || !g_str_has_suffix(entry, ".so"))
      continue;
    const char *rest = entry + strlen(kinds[kind].prefix);
    g_autofree char *name = g_strndup(rest, strlen(rest) - strlen(".so"));
    if (search_find(files, name) != NULL)
      continue;
    PluginFile *file = g_new(PluginFile, 1);
    *file = (PluginFile){g_steal_pointer(&name), g_build_filename(folder, entry, NULL)};
    g_ptr_array_add(files, file);
  }
}

/* Unlike in PATH, an empty entry does not stand for the working directory. */
static void scan_environment(GPtrArray *files, GermPluginKind kind) {
  const char *list = g_getenv("GERM_PLUGIN_PATH");
  g_auto(GStrv) folders = g_strsplit(list != NULL ? list : "", ":", -1);
  for (char **folder = folders; *folder != NULL; folder++)
    if (**folder != '\0')
      scan_folder(files, kind, *folder);
}

static void scan_build_tree(GPtrArray *files, GermPluginKind kind, const char *root) {
  g_autofree char *parent = g_build_filename(root, kinds[kind].build_folder, NULL);
  g_autoptr(GDir) listing = g_dir_open(parent, 0, NULL);
  const char *entry = NULL;
  while (listing != NULL && (entry = g_dir_read_name(listing)) != NULL) {
    g_autofree char *folder = g_build_filename(parent, entry, NULL);
    scan_folder(files, kind, folder);
  }
}

static void scan_own_places(GPtrArray *files, GermPluginKind kind) {
  Dl_info library;
  g_autofree char *path = dladdr(kinds, &library) != 0 ? realpath(library.dli_fname, NULL) : NULL;
  if (path == NULL)
    return;
  g_autofree char *home = g_path_get_dirname(path);
  g_autofree char *root = g_path_get_dirname(home);
  g_autofree char *build_mark = g_build_filename(root, "meson-private", NULL);
  g_autofree char *installed = g_build_filename(home, "germ", NULL);
  if (g_file_test(installed, G_FILE_TEST_IS_DIR))
    scan_folder(files, kind, installed);
  else if (g_file_test(build_mark, G_FILE_TEST_IS_DIR))
    scan_build_tree(files, kind, root);
}

static int compare_names(const void *left, const void *right) {
  return strcmp((*(PluginFile *const *)left)->name, (*(PluginFile *const *)right)->name);
}

GPtrArray *search_plugins(const GPtrArray *folders, GermPluginKind kind) {
  GPtrArray *files = g_ptr_array_new_with_free_func(free_file);
  for (guint i = 0; i < folders->len; i++)
    scan_folder(files, kind, folders->pdata[i]);
  scan_environment(files, kind);
  scan_own_places(files, kind);
  g_ptr_array_sort(files, compare_names);
  return files;
}
