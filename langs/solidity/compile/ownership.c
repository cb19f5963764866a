#include "ownership.h"

#include <stdbool.h>
#include <string.h>

static const char hardhat_3_project[] = "project/";

const char *ownership_inner_name(const char *name) {
  return name + (g_str_has_prefix(name, hardhat_3_project) ? strlen(hardhat_3_project) : 0);
}

static bool starts_with_any(const char *name, const char *const *prefixes) {
  for (; *prefixes != NULL; prefixes++)
    if (g_str_has_prefix(name, *prefixes))
      return true;
  return false;
}

static bool is_library(const char *name) {
  static const char *const folders[] = {"lib/", "dependencies/", "npm/", "hardhat/",
                                        "@",    "../",           "/",    NULL};
  return starts_with_any(name, folders) || strstr(name, "node_modules/") != NULL;
}

static bool is_test_or_script(const char *name) {
  static const char *const folders[] = {"test/",     "tests/",          "script/", "scripts/",
                                        "src/test/", "contracts/test/", NULL};
  return starts_with_any(name, folders) || g_str_has_suffix(name, ".t.sol") ||
         g_str_has_suffix(name, ".s.sol");
}

static int compare_names(const void *left, const void *right) {
  return strcmp(*(char *const *)left, *(char *const *)right);
}

static GPtrArray *own_names_in(GHashTable *sources, const char *folder) {
  GPtrArray *names = g_ptr_array_new();
  GHashTableIter each;
  g_hash_table_iter_init(&each, sources);
  for (void *name = NULL; g_hash_table_iter_next(&each, &name, NULL);) {
    const char *inner = ownership_inner_name(name);
    if (g_str_has_prefix(name, folder) && !is_library(inner) && !is_test_or_script(inner))
      g_ptr_array_add(names, name);
  }
  g_ptr_array_sort(names, compare_names);
  return names;
}

/* Hardhat 2 names a package's files by the package alone, as in "solmate/src/…". */
GPtrArray *ownership_own_names(const char *format, GHashTable *sources) {
  static const char *const usual[] = {"contracts/", "src/"};
  for (size_t i = 0; g_str_has_prefix(format, "hh-") && i < G_N_ELEMENTS(usual); i++) {
    g_autoptr(GPtrArray) names = own_names_in(sources, usual[i]);
    if (names->len > 0)
      return g_steal_pointer(&names);
  }
  return own_names_in(sources, "");
}
