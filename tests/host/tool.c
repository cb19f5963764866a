/* Other programs, as <germ/tool.h> runs them. */
#include <germ/tool.h>
#include <glib.h>
#include <setjmp.h>
#include <stdarg.h>
#include <sys/wait.h>

#include <cmocka.h>

/* Its answer, or the reason why there is none. */
static void expect(GermContext *context, const char *script, bool is_resident, GermStatus status,
                   const char *text) {
  GermTool tool = {sizeof tool, "the tool", (const char *[]){"sh", "-c", script, NULL}, is_resident,
                   status == GERM_ERR_LIMIT ? 0.1 : 0};
  char *output = NULL;
  size_t length = 0;
  assert_int_equal(germ_tool_run(context, &tool, "a\n", 2, &output, &length), status);
  assert_string_equal(status == GERM_OK ? output : germ_context_error(context), text);
  germ_free(output);
}

static void endings_are_told_apart(G_GNUC_UNUSED void **state) {
  GermContext *context = germ_context_new();
  expect(context, "cat; echo b", false, GERM_OK, "a\nb\n");
  expect(context, "exec >&-; sleep 0.05; exit 4", false, GERM_ERR_IO,
         "the tool failed with exit status 4");
  expect(context, "sleep 300", false, GERM_ERR_LIMIT, "the tool gave no answer in 0.1 seconds");
  expect(context, "read a; printf 'b\\nc\\n'; cat", true, GERM_ERR_IO,
         "the tool spoke out of turn");
  germ_context_interrupt(context);
  expect(context, "cat", false, GERM_ERR_LIMIT, "interrupted");
  germ_context_free(context);
}

static void a_toolbox_keeps_each_command_apart(G_GNUC_UNUSED void **state) {
  static const char counter[] = "while read a; do echo $((n += 1)); done";
  static const char mortal[] = "read a; echo once; read a";
  GermContext *context = germ_context_new();
  expect(context, counter, true, GERM_OK, "1\n");
  GermToolbox *toolbox = germ_toolbox_new();
  germ_context_set_toolbox(context, toolbox);
  expect(context, counter, true, GERM_OK, "1\n");
  expect(context, mortal, true, GERM_OK, "once\n");
  expect(context, mortal, true, GERM_OK, "once\n");
  expect(context, counter, true, GERM_OK, "2\n");
  germ_context_free(context);
  germ_toolbox_free(toolbox);
  assert_int_equal(waitpid(-1, NULL, WNOHANG), -1);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(endings_are_told_apart),
      cmocka_unit_test(a_toolbox_keeps_each_command_apart),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
