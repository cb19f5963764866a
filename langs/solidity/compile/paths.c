#include "paths.h"

#include <stdlib.h>
#include <string.h>

char *path_real(const char *path) {
  char *real = realpath(path, NULL);
  return real != NULL ? real : g_canonicalize_filename(path, NULL);
}

char *path_absolute(const char *path) {
  g_autofree char *plain = g_canonicalize_filename(path, NULL);
  g_autofree char *real = path_real(path);
  g_autofree char *target = path_real(plain);
  return g_str_equal(real, target) ? g_steal_pointer(&plain) : g_steal_pointer(&real);
}

const char *path_within(const char *path, const char *folder) {
  size_t length = g_str_equal(folder, "/") ? 0 : strlen(folder);
  return strncmp(path, folder, length) == 0 && path[length] == '/' ? path + length + 1 : NULL;
}

void path_ascend(char **folder) {
  char *parent = g_path_get_dirname(*folder);
  if (strlen(parent) >= strlen(*folder))
    g_clear_pointer(&parent, g_free);
  g_free(*folder);
  *folder = parent;
}

char *path_of_file(const char *folder, const char *rest) {
  g_autofree char *path = g_canonicalize_filename(rest, folder);
  return g_file_test(path, G_FILE_TEST_IS_REGULAR) ? g_steal_pointer(&path) : NULL;
}

bool path_has(const char *folder, const char *entry) {
  g_autofree char *path = g_build_filename(folder, entry, NULL);
  return g_file_test(path, G_FILE_TEST_EXISTS);
}

char *path_to_show(const char *path, const char *model) {
  g_autofree char *here = g_get_current_dir();
  const char *rest = g_path_is_absolute(model) ? NULL : path_within(path, here);
  return g_strdup(rest != NULL && !g_str_equal(rest, "-") ? rest : path);
}
