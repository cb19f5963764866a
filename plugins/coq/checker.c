#include "checker.h"

#include <dlfcn.h>
#include <errno.h>
#include <glib/gstdio.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { POLL_MILLISECONDS = 20, LONGEST_OUTPUT = 1 << 20, LONGEST_REASON = 300 };

/* Relative to the plugin: as installed, and in a build tree. The first holds Certificate.vo. */
static const char *const library_layouts[][3] = {{"coq"}, {"theories", "../../memory/coq"}};

char **checker_flags(const char **reason) {
  Dl_info plugin;
  g_autofree char *path =
      dladdr(library_layouts, &plugin) ? realpath(plugin.dli_fname, NULL) : NULL;
  g_autofree char *home = g_path_get_dirname(path != NULL ? path : "/");
  for (size_t i = 0; i < G_N_ELEMENTS(library_layouts); i++) {
    g_autofree char *mark = g_build_filename(home, library_layouts[i][0], "Certificate.vo", NULL);
    if (!g_file_test(mark, G_FILE_TEST_EXISTS))
      continue;
    g_autoptr(GStrvBuilder) flags = g_strv_builder_new();
    for (const char *const *folder = library_layouts[i]; *folder != NULL; folder++) {
      g_autofree char *absolute = g_canonicalize_filename(*folder, home);
      g_strv_builder_add_many(flags, "-Q", absolute, "Germ", NULL);
    }
    return g_strv_builder_end(flags);
  }
  *reason = "GERM was built without its Coq libraries; install Coq 8.16 and build it again";
  return NULL;
}

void answer_clear(Answer *self) {
  g_clear_pointer(&self->output, g_free);
  g_clear_pointer(&self->reason, g_free);
}

static void remove_folder(const char *folder) {
  g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
  const char *entry = NULL;
  while (listing != NULL && (entry = g_dir_read_name(listing)) != NULL) {
    g_autofree char *path = g_build_filename(folder, entry, NULL);
    (void)g_remove(path);
  }
  (void)g_rmdir(folder);
}

/* Waits a moment for output. Returns false at its end. */
static bool read_some(int pipe, GString *output) {
  if (poll(&(struct pollfd){.fd = pipe, .events = POLLIN}, 1, POLL_MILLISECONDS) <= 0)
    return true;
  char buffer[4096];
  ssize_t count = read(pipe, buffer, sizeof buffer);
  if (count > 0 && output->len < LONGEST_OUTPUT)
    g_string_append_len(output, buffer, count);
  return count > 0 || (count < 0 && errno == EINTR);
}

/* Returns false if the child had to be killed. */
static bool await(GermContext *context, GPid child, int pipe, double seconds, GString *output,
                  int *status) {
  gint64 start = g_get_monotonic_time();
  bool talking = true;
  while (germ_context_exhausted(context) == NULL &&
         (double)(g_get_monotonic_time() - start) < seconds * G_USEC_PER_SEC) {
    if (talking)
      talking = read_some(pipe, output);
    else if (waitpid(child, status, WNOHANG) != 0)
      return true;
    else
      g_usleep(1000);
  }
  kill(child, SIGKILL);
  waitpid(child, status, 0);
  return false;
}

static unsigned count_closed(const char *output) {
  unsigned count = 0;
  for (; (output = strstr(output, "Closed under the global context")) != NULL; output++)
    count++;
  return count;
}

/* Coq's own words, on one line. */
static char *refusal(const char *output, int status) {
  const char *place = g_strrstr(output, "\", line ");
  g_autofree char *words = g_utf8_make_valid(place != NULL ? place + strlen("\", ") : output, -1);
  g_autoptr(GRegex) spaces = g_regex_new("[\\s[:cntrl:]]+", 0, 0, NULL);
  g_autofree char *line = g_strstrip(g_regex_replace_literal(spaces, words, -1, 0, " ", 0, NULL));
  g_autofree char *brief = g_utf8_substring(line, 0, MIN(g_utf8_strlen(line, -1), LONGEST_REASON));
  if (WIFSIGNALED(status))
    return g_strdup_printf("coqc was ended by signal %d", WTERMSIG(status));
  if (WEXITSTATUS(status) == 0)
    return g_strdup("coqc did not confirm that the theorems rest on no assumption");
  return g_strdup_printf("coqc failed with status %d%s%s", WEXITSTATUS(status),
                         brief[0] != '\0' ? ": " : "", brief);
}

static void join_streams(G_GNUC_UNUSED gpointer user) {
  dup2(STDOUT_FILENO, STDERR_FILENO);
}

static Answer run_in(GermContext *context, const char *folder, char **command, unsigned theorems,
                     double seconds) {
  GPid child = 0;
  int pipe = -1;
  g_autoptr(GError) error = NULL;
  if (!g_spawn_async_with_pipes(folder, command, NULL, G_SPAWN_DO_NOT_REAP_CHILD, join_streams,
                                NULL, &child, NULL, &pipe, NULL, &error))
    return (Answer){COQ_UNAVAILABLE, NULL, g_strdup_printf("cannot run coqc: %s", error->message)};
  GString *output = g_string_new(NULL);
  int status = -1;
  bool ended = await(context, child, pipe, seconds, output, &status);
  close(pipe);
  Answer answer = {COQ_ACCEPTED, g_string_free(output, FALSE), NULL};
  if (!ended)
    return (Answer){COQ_TOO_SLOW, answer.output,
                    g_strdup("coqc did not finish within the time limit")};
  if (status != 0 || count_closed(answer.output) != theorems)
    return (Answer){COQ_REFUSED, answer.output, refusal(answer.output, status)};
  return answer;
}

static char **command_for(const char *coqc, char **flags, const char *path, const char *folder) {
  g_autofree char *program = g_canonicalize_filename(coqc, NULL);
  g_autofree char *source = g_canonicalize_filename(path, NULL);
  g_autofree char *name = g_path_get_basename(path);
  g_autofree char *compiled = g_strdup_printf("%s/%so", folder, name);
  g_autoptr(GStrvBuilder) command = g_strv_builder_new();
  g_strv_builder_add_many(command, program, "-q", "-noglob", "-o", compiled, NULL);
  g_strv_builder_addv(command, (const char **)flags);
  g_strv_builder_add(command, source);
  return g_strv_builder_end(command);
}

Answer checker_run(GermContext *context, const char *path, unsigned theorems, double seconds) {
  g_autofree char *coqc = g_find_program_in_path("coqc");
  const char *reason = "coqc is not installed, or not in PATH";
  g_auto(GStrv) flags = coqc != NULL ? checker_flags(&reason) : NULL;
  if (flags == NULL)
    return (Answer){COQ_UNAVAILABLE, NULL, g_strdup(reason)};
  /* Coq loads libraries from its working directory too, so it gets an empty one. */
  g_autoptr(GError) error = NULL;
  g_autofree char *folder = g_dir_make_tmp("germ-coq-XXXXXX", &error);
  if (folder == NULL)
    return (Answer){COQ_UNAVAILABLE, NULL, g_strdup_printf("cannot run coqc: %s", error->message)};
  g_auto(GStrv) command = command_for(coqc, flags, path, folder);
  Answer answer = run_in(context, folder, command, theorems, seconds);
  remove_folder(folder);
  return answer;
}
