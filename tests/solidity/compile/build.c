/* What the lowering gets from a build. */
#include "build.h"

#include <glib.h>
#include <setjmp.h>
#include <stdarg.h>
#include <string.h>
#include <unistd.h>

#include <cmocka.h>

static const json_t *last_node(const json_t *parent) {
  const json_t *nodes = json_object_get(parent, "nodes");
  return json_array_get(nodes, json_array_size(nodes) - 1);
}

static GermPosition position_of(GermContext *context, Build *build, const json_t *node) {
  const char *src = json_string_value(json_object_get(node, "src"));
  return germ_span_position(context, build_span(build, src));
}

static void assert_info(const char *name, const char *own_path, bool uses_ir) {
  GermContext *context = germ_context_new();
  g_autofree char *path = g_build_filename(INFO_FOLDER, name, NULL);
  Build *build = build_read(context, germ_source_read_data(context, path));
  assert_non_null(build);
  assert_int_equal(build_uses_ir(build), uses_ir);
  const BuildFile *first = build_file(build, 0), *second = build_file(build, 1);
  assert_true(strcmp(first->name, second->name) < 0 && first->is_named != second->is_named);
  assert_null(build_file(build, 2));
  const BuildFile *own = first->is_named ? first : second;
  GermPosition at = position_of(context, build, last_node(own->tree));
  assert_string_equal(germ_source_name(at.source), own_path);
  assert_true(at.line == 4 && at.column == 10 && at.end_column == 34);
  for (const char *const *src =
           (const char *[]){"", "1:1", "-1:-1:-1", "0:0:77", "9999:1:0", "0:0:0x", NULL};
       *src != NULL; src++)
    assert_int_equal(build_span(build, *src), GERM_NO_SPAN);
  assert_int_equal(build_span(build, NULL), GERM_NO_SPAN);
  build_free(build);
  germ_context_free(context);
}

static void only_own_sources_are_named(G_GNUC_UNUSED void **state) {
  assert_info("foundry.json", "src/Own.sol", true);
  assert_info("hardhat2.json", "contracts/Own.sol", false);
  assert_info("hardhat3.json", "contracts/Own.sol", false);
}

static void literals_reach_the_compiler_unchanged(G_GNUC_UNUSED void **state) {
  static const char text[] = "\uFEFF// It's\r\nstring\u00A0constant A = unicode\"\u00A0\u200B\"; "
                             "uint constant B = 1;";
  g_autofree char *folder = g_dir_make_tmp("germ-solidity-XXXXXX", NULL);
  g_autofree char *settings = g_build_filename(folder, "foundry.toml", NULL);
  g_autofree char *path = g_build_filename(folder, "A.sol", NULL);
  assert_true(g_file_set_contents(settings, "[profile.default]\nvia_ir = true\n", -1, NULL));
  GermContext *context = germ_context_new();
  Build *build = build_read(context, germ_source_from_bytes(context, path, text, strlen(text)));
  unlink(settings);
  rmdir(folder);
  assert_non_null(build);
  assert_true(build_uses_ir(build));
  const json_t *tree = build_file(build, 0)->tree;
  const json_t *literal =
      json_object_get(json_array_get(json_object_get(tree, "nodes"), 0), "value");
  assert_string_equal(json_string_value(json_object_get(literal, "hexValue")), "c2a0e2808b");
  GermPosition at = position_of(context, build, last_node(tree));
  assert_true(at.line == 2 && at.column == 33);
  assert_null(build_file(build, 1));
  build_free(build);
  germ_context_free(context);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(only_own_sources_are_named),
      cmocka_unit_test(literals_reach_the_compiler_unchanged),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
