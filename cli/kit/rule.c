#include "rule.h"

#include <errno.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

/* The child exits with this plus its outcome, which a plugin's own exit() is unlikely to match. */
enum { FIRST_STATUS = 40, LONGEST_NOTE = 1000 };

static void write_note(const Trial *self, const char *format, va_list values) GERM_PRINTF(2, 0);

/* Each note replaces the one before. */
static void write_note(const Trial *self, const char *format, va_list values) {
  char text[LONGEST_NOTE] = "";
  vsnprintf(text, sizeof text, format, values);
  if (pwrite(self->notes, text, sizeof text, 0) < 0)
    perror("germctl");
}

void trial_note(const Trial *self, const char *format, ...) {
  va_list values;
  va_start(values, format);
  write_note(self, format, values);
  va_end(values);
}

Outcome trial_end(const Trial *self, Outcome outcome, const char *format, ...) {
  va_list values;
  va_start(values, format);
  write_note(self, format, values);
  va_end(values);
  return outcome;
}

const char *first_error(const GermContext *context) {
  const GermDiagnostic *diagnostic;
  for (uint32_t i = 0; (diagnostic = germ_diagnostic_at(context, i)) != NULL; i++)
    if (diagnostic->severity == GERM_ERROR)
      return diagnostic->message;
  return NULL;
}

static Outcome attempt_in_child(const Rule *rule, Trial *trial, unsigned seconds) {
  alarm(seconds);
  dup2(memfd_create("output", MFD_CLOEXEC), STDOUT_FILENO);
  trial_note(trial, "loading the plugin");
  trial->plugin = germ_host_open(trial->host, trial->path);
  if (trial->plugin == NULL)
    return trial_end(trial, RULE_BROKEN, "%s", germ_host_error(trial->host));
  trial->toolbox = germ_toolbox_new();
  Outcome outcome = rule->attempt(trial);
  germ_toolbox_free(trial->toolbox);
  fflush(stdout);
  if (outcome == RULE_KEPT && lseek(STDOUT_FILENO, 0, SEEK_END) > 0)
    return trial_end(trial, RULE_BROKEN,
                     "it prints to standard output, which carries germctl's results; "
                     "use germ_diagnose() or germ_result_attach()");
  return outcome;
}

/* What became of a child that gave no outcome. */
static char *describe_death(int status, unsigned seconds) {
  if (WIFEXITED(status))
    return g_strdup_printf("it ended the process with status %d", WEXITSTATUS(status));
  if (WTERMSIG(status) == SIGALRM)
    return g_strdup_printf("it did not return within %u s", seconds);
  return g_strdup_printf("it crashed (%s)", g_strsignal(WTERMSIG(status)));
}

Outcome rule_try(const Rule *rule, Trial trial, unsigned seconds) {
  static const char *const words[] = {"ok", "FAILED", "skipped"};
  trial.notes = memfd_create("notes", MFD_CLOEXEC);
  fflush(NULL);
  pid_t child = fork();
  if (child == 0)
    _exit(FIRST_STATUS + (int)attempt_in_child(rule, &trial, seconds));

  int status = 0;
  char note[LONGEST_NOTE + 1] = "";
  if (child < 0 || waitpid(child, &status, 0) < 0 || pread(trial.notes, note, LONGEST_NOTE, 0) < 0)
    snprintf(note, sizeof note, "starting a process: %s", g_strerror(errno));
  close(trial.notes);

  int code = WIFEXITED(status) ? WEXITSTATUS(status) - FIRST_STATUS : -1;
  bool died = code < RULE_KEPT || code > RULE_SKIPPED;
  Outcome outcome = died ? RULE_BROKEN : (Outcome)code;
  printf("%-8s%s\n", words[outcome], rule->title);
  if (died) {
    g_autofree char *death = describe_death(status, seconds);
    printf("%8s%s while %s\n", "", death, note);
  } else if (outcome != RULE_KEPT) {
    printf("%8s%s\n", "", note);
  }
  return outcome;
}
