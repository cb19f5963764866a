#include "merge.h"

#include "../verdict.h"
#include "read.h"
#include "shards.h"

#include <glib.h>
#include <string.h>

/* Programs from standard input share a name, so their text tells them apart. */
static char *identity_of(const json_t *result) {
  const char *file = field_text(result, "file");
  const json_t *source = json_array_get(json_object_get(result, "sources"), 0);
  return g_strconcat(file, g_str_equal(file, "-") ? field_text(source, "sha256") : "", NULL);
}

static int compare_names(const void *left, const void *right, void *unused) {
  (void)unused;
  return strcmp(left, right);
}

static json_t *latest_by_name(const json_t *lines) {
  g_autoptr(GTree) latest = g_tree_new_full(compare_names, NULL, g_free, NULL);
  for (size_t i = 0; i < json_array_size(lines); i++)
    g_tree_insert(latest, identity_of(json_array_get(lines, i)), json_array_get(lines, i));
  json_t *results = json_array();
  for (GTreeNode *node = g_tree_node_first(latest); node != NULL; node = g_tree_node_next(node))
    json_array_append(results, g_tree_node_value(node));
  return results;
}

Merged merge_results(char **paths) {
  json_auto_t *lines = json_array();
  json_t *gaps = json_array();
  for (; *paths != NULL; paths++)
    read_results(*paths, lines, gaps);
  shards_find_gaps(lines, gaps);
  return (Merged){latest_by_name(lines), gaps};
}
