/* germctl: picks a command, from its own or from a plugin's. */
#include "command.h"
#include "kit/kit.h"
#include "report/report.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

static const struct {
  const char *name;
  Command *run;
  const char *summary;
} commands[] = {
    {"analyze", command_analyze, "Decide every check: a failing run, or a proof"},
    {"run", command_run, "Execute a program, or replay a witness"},
    {"check", command_check, "Parse and type-check only"},
    {"report", command_report, "Merge and render saved results"},
    {"plugins", command_plugins, "List the languages and analyses"},
    {"new-plugin", command_new_plugin, "Write a working plugin to start from"},
    {"check-plugin", command_check_plugin, "Test a plugin against the contract"},
};

/* Adds the names of the plugins' commands to `names`, up to the one wanted, which it returns. */
static const GermCommand *find_plugin_command(GermHost *host, const char *wanted,
                                              GPtrArray *names) {
  const char *path = NULL;
  for (uint32_t i = 0; (path = germ_host_file(host, GERM_PLUGIN_ANALYSIS, i)) != NULL; i++) {
    const GermPlugin *plugin = germ_host_open(host, path);
    const GermCommand *command =
        plugin != NULL && plugin->analysis != NULL ? plugin->analysis->commands : NULL;
    for (; command != NULL && command->name != NULL; command++) {
      if (g_strcmp0(command->name, wanted) == 0)
        return command;
      g_ptr_array_add(names, (void *)command->name);
    }
  }
  return NULL;
}

static void print_usage(GermHost *host, FILE *out) {
  fputs("Usage: germctl COMMAND [OPTION...] [FILE...]\n\nCommands:\n", out);
  for (size_t i = 0; i < G_N_ELEMENTS(commands); i++)
    fprintf(out, "  %-14s%s\n", commands[i].name, commands[i].summary);
  g_autoptr(GPtrArray) names = g_ptr_array_new();
  find_plugin_command(host, NULL, names);
  for (guint i = 0; i < names->len; i++)
    fprintf(out, "%s%s", i == 0 ? "\nFrom plugins: " : ", ", (const char *)names->pdata[i]);
  fprintf(out,
          "%s\n'germctl COMMAND --help' lists a command's options.\n"
          "Exit status: 0 proved, 1 violated, 2 error, 3 bounded or unknown.\n",
          names->len > 0 ? "\n" : "");
}

static int run_plugin_command(const GermCommand *command, int count, char **arguments) {
  GermContext *context = germ_context_new();
  g_autofree char *output = NULL;
  int status = STATUS_OK;
  if (command->run(context, count, (const char *const *)arguments, &output) != GERM_OK)
    status = command_fail("%s", germ_context_error(context));
  else if (output != NULL && output[0] != '\0')
    printf("%s%s", output, g_str_has_suffix(output, "\n") ? "" : "\n");
  germ_context_free(context);
  return status;
}

static int run_command(GermHost *host, int count, char **arguments) {
  g_autoptr(GPtrArray) names = g_ptr_array_new();
  for (size_t i = 0; i < G_N_ELEMENTS(commands); i++) {
    if (g_str_equal(commands[i].name, arguments[0]))
      return commands[i].run(host, count, arguments);
    g_ptr_array_add(names, (void *)commands[i].name);
  }
  const GermCommand *command = find_plugin_command(host, arguments[0], names);
  if (command != NULL)
    return run_plugin_command(command, count - 1, arguments + 1);
  if (g_file_test(arguments[0], G_FILE_TEST_IS_REGULAR))
    return command_fail("a command comes first, as in 'germctl analyze %s'", arguments[0]);
  g_autofree char *hint = command_suggestion(arguments[0], (const char **)names->pdata, names->len);
  return command_fail("unknown command '%s'%s", arguments[0],
                      hint[0] != '\0' ? hint : "; 'germctl --help' lists them");
}

static int dispatch(GermHost *host, int count, char **arguments) {
  for (; count >= 2 && g_str_equal(arguments[0], "--plugin-dir"); count -= 2, arguments += 2)
    if (!command_add_folder(host, arguments[1]))
      return STATUS_ERROR;
  if (count <= 0) {
    print_usage(host, stderr);
    return STATUS_ERROR;
  }
  if (g_str_equal(arguments[0], "--version")) {
    printf("germctl %s (ABI %u)\n", germ_version(), GERM_ABI_VERSION);
    return STATUS_OK;
  }
  if (!g_strv_contains((const char *[]){"help", "--help", "-h", NULL}, arguments[0]))
    return run_command(host, count, arguments);
  if (count > 1)
    return run_command(host, 2, (char *[]){arguments[1], "--help", NULL});
  print_usage(host, stdout);
  return STATUS_OK;
}

/* Or the next file to be opened would take the place of a closed stream, and get its text. */
static void fill_closed_streams(void) {
  for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++)
    if (fcntl(stream, F_GETFD) < 0)
      open("/dev/null", O_RDONLY);
}

int main(int count, char **arguments) {
  fill_closed_streams();
  json_object_seed(1); /* Or each worker would read /dev/urandom. */
  GermHost *host = germ_host_new();
  int status = dispatch(host, count - 1, arguments + 1);
  germ_host_free(host);
  if (fflush(stdout) != 0 || ferror(stdout))
    return command_fail("cannot write to standard output: %s", g_strerror(errno));
  return status;
}
