#include "shards.h"

#include "../verdict.h"

#include <glib.h>

/* A longer row of missing shards is named by its ends. */
enum { MOST_NAMED_SINGLY = 16 };

/* The results that came from one value of N in `--shard I/N`. */
typedef struct Split {
  int count;
  json_int_t files; /* The most that any result claims: a folder may grow between runs. */
  GTree *shards;    /* From an index to the set of its files' names. */
} Split;

static int compare_numbers(const void *left, const void *right, void *unused) {
  (void)unused;
  return GPOINTER_TO_INT(left) - GPOINTER_TO_INT(right);
}

static void split_free(void *split) {
  g_tree_unref(((Split *)split)->shards);
  g_free(split);
}

static Split *split_for(GTree *splits, int count) {
  Split *split = g_tree_lookup(splits, GINT_TO_POINTER(count));
  if (split == NULL) {
    split = g_new0(Split, 1);
    split->count = count;
    split->shards =
        g_tree_new_full(compare_numbers, NULL, NULL, (GDestroyNotify)g_hash_table_unref);
    g_tree_insert(splits, GINT_TO_POINTER(count), split);
  }
  return split;
}

static void record(GTree *splits, const json_t *result) {
  const json_t *shard = json_object_get(result, "shard");
  json_int_t index = field_number(shard, "index"), count = field_number(shard, "count");
  if (index < 1 || index > count || count >= G_MAXINT)
    return;
  Split *split = split_for(splits, (int)count);
  split->files = MAX(split->files, field_number(shard, "files"));
  GHashTable *names = g_tree_lookup(split->shards, GINT_TO_POINTER(index));
  if (names == NULL) {
    names = g_hash_table_new(g_str_hash, g_str_equal);
    g_tree_insert(split->shards, GINT_TO_POINTER(index), names);
  }
  g_hash_table_add(names, (char *)field_text(result, "file"));
}

static void name_missing(const Split *split, int first, int last, json_t *gaps) {
  /* With fewer files than shards, the last shards have nothing to write. */
  if (split->files > 0 && split->files < last)
    last = (int)split->files;
  if (last - first >= MOST_NAMED_SINGLY) {
    json_array_append_new(gaps, json_sprintf("shards %d/%d to %d/%d are missing", first,
                                             split->count, last, split->count));
    return;
  }
  for (int index = first; index <= last; index++)
    json_array_append_new(gaps, json_sprintf("shard %d/%d is missing", index, split->count));
}

static void check_split(const Split *split, json_t *gaps) {
  int previous = 0;
  for (GTreeNode *node = g_tree_node_first(split->shards); node; node = g_tree_node_next(node)) {
    int index = GPOINTER_TO_INT(g_tree_node_key(node));
    name_missing(split, previous + 1, index - 1, gaps);
    long long due = split->files / split->count + (index <= split->files % split->count);
    unsigned present = g_hash_table_size(g_tree_node_value(node));
    if (present < due)
      json_array_append_new(gaps, json_sprintf("shard %d/%d is missing %lld of its %lld results",
                                               index, split->count, due - present, due));
    previous = index;
  }
  name_missing(split, previous + 1, split->count, gaps);
}

void shards_find_gaps(const json_t *results, json_t *gaps) {
  g_autoptr(GTree) splits = g_tree_new_full(compare_numbers, NULL, NULL, split_free);
  for (size_t i = 0; i < json_array_size(results); i++)
    record(splits, json_array_get(results, i));
  for (GTreeNode *node = g_tree_node_first(splits); node != NULL; node = g_tree_node_next(node))
    check_split(g_tree_node_value(node), gaps);
}
