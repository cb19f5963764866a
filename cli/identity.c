#include "identity.h"

#include "verdict.h"

#include <stdlib.h>
#include <string.h>

enum { SET_DIGITS = 16 };

static char *resolved(const char *path) {
  g_autofree char *real = realpath(path, NULL);
  return real != NULL ? g_strdup(real) : g_canonicalize_filename(path, NULL);
}

/* A link in another folder finds other inclusions, and one with another suffix another language. */
static bool is_same_program(const char *link, const char *target) {
  g_autofree char *link_folder = g_path_get_dirname(link);
  g_autofree char *target_folder = g_path_get_dirname(target);
  return g_str_equal(link_folder, target_folder) &&
         g_strcmp0(strrchr(link, '.'), strrchr(target, '.')) == 0;
}

char *identity_of_path(const char *path) {
  if (g_str_equal(path, "-"))
    return g_strdup(path);
  g_autofree char *named_folder = g_path_get_dirname(path);
  g_autofree char *name = g_path_get_basename(path);
  g_autofree char *folder = resolved(named_folder);
  g_autofree char *entry = g_canonicalize_filename(name, folder);
  g_autofree char *target = g_file_test(entry, G_FILE_TEST_IS_SYMLINK) ? resolved(entry) : NULL;
  const char *absolute = target != NULL && is_same_program(entry, target) ? target : entry;

  g_autofree char *here = resolved(".");
  g_autofree char *root = g_build_filename(here, "/", NULL);
  return g_str_has_prefix(absolute, root) ? g_strconcat("./", absolute + strlen(root), NULL)
                                          : g_strdup(absolute);
}

char *identity_of_result(const json_t *result) {
  g_autofree char *path = field_path(result, "file");
  return identity_of_path(path);
}

static int compare_texts(const void *left, const void *right) {
  return strcmp(left, right);
}

char *identity_of_set(GHashTable *files) {
  g_autoptr(GList) sorted = g_list_sort(g_hash_table_get_keys(files), compare_texts);
  g_autoptr(GChecksum) checksum = g_checksum_new(G_CHECKSUM_SHA256);
  for (const GList *file = sorted; file != NULL; file = file->next)
    g_checksum_update(checksum, file->data, (gssize)strlen(file->data) + 1);
  return g_strndup(g_checksum_get_string(checksum), SET_DIGITS);
}

char *field_path(const json_t *object, const char *name) {
  return germ_path_from_text(field_text(object, name));
}

void field_set_path(json_t *object, const char *name, const char *path) {
  g_autofree char *text = germ_path_to_text(path);
  json_object_set_new(object, name, json_string(text));
}

const GermSource *source_if_unchanged(GermContext *context, const json_t *entry) {
  g_autofree char *path = field_path(entry, "path");
  if (g_str_equal(path, "-") || !g_file_test(path, G_FILE_TEST_IS_REGULAR))
    return NULL;
  const GermSource *source = json_is_true(json_object_get(entry, "data"))
                                 ? germ_source_read_data(context, path)
                                 : germ_source_read(context, path);
  bool same = source != NULL && g_str_equal(germ_source_hash(source), field_text(entry, "sha256"));
  return same ? source : NULL;
}
