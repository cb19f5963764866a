#include "worker.h"

#include "../identity.h"
#include "../input.h"
#include "../verdict.h"
#include "job.h"
#include "signals.h"
#include "watchdog.h"

#include <errno.h>
#include <math.h>
#include <signal.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

/* How long the worker's own watchdog has to act, before the parent does. */
static const int64_t grace = G_USEC_PER_SEC * 3 / 4;

int worker_start(Worker *workers, size_t slot, const Settings *settings, guint file) {
  const char *path = settings->paths->pdata[file];
  input_language(settings->host, settings->language, path); /* Loaded once, for all workers. */
  int ends[2];
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
    return errno;
  fflush(stdout);
  int64_t now = g_get_monotonic_time();
  pid_t process = fork();
  int error = process < 0 ? errno : 0;
  if (process == 0) {
    /* A worker learns of the parent's death when no one holds the other end of its channel. */
    close(ends[0]);
    for (size_t i = 0; i < settings->jobs; i++)
      if (workers[i].process != 0)
        close(workers[i].channel);
    signals_enter_worker();
    job_run(settings, path, ends[1]);
  }
  close(ends[1]);
  if (error != 0) {
    close(ends[0]);
    return error;
  }
  int64_t deadline = now + (int64_t)(settings->timeout * G_USEC_PER_SEC) + grace;
  workers[slot] = (Worker){process, ends[0], file, now, deadline, g_string_new(NULL), false, false};
  return 0;
}

static bool has_exited(pid_t process) {
  siginfo_t child = {0};
  return waitid(P_PID, (id_t)process, &child, WEXITED | WNOHANG | WNOWAIT) == 0 &&
         child.si_pid != 0;
}

/* A helper that the worker forked may keep the channel open after the worker's end. */
bool worker_receive(Worker *self) {
  bool exited = has_exited(self->process);
  char chunk[1 << 16];
  ssize_t count = recv(self->channel, chunk, sizeof chunk, MSG_DONTWAIT);
  self->ended = count <= 0 && (count == 0 || exited || errno != EAGAIN);
  g_string_append_len(self->received, chunk, MAX(count, 0));
  return count > 0;
}

void worker_interrupt(Worker *self) {
  send(self->channel, "!", 1, MSG_NOSIGNAL | MSG_DONTWAIT);
  self->interrupted = true;
  self->deadline = MIN(self->deadline, g_get_monotonic_time() + grace);
}

/* The signal does not change the status of a process that is ending already. */
static int reap(pid_t process) {
  int status = 0;
  kill(process, SIGKILL);
  kill(-process, SIGKILL);
  waitpid(process, &status, 0);
  while (waitpid(-process, NULL, 0) > 0)
    continue;
  return status;
}

/* 0 if there is none, or if a worker is next in line. */
static pid_t ended_stray(const Worker *workers, size_t count) {
  siginfo_t child = {0};
  waitid(P_ALL, 0, &child, WEXITED | WNOHANG | WNOWAIT);
  for (size_t i = 0; i < count; i++)
    if (workers[i].process == child.si_pid)
      return 0;
  return child.si_pid;
}

void worker_reap_strays(const Worker *workers, size_t count) {
  int error = errno; /* It may still have to explain a failure of standard output. */
  for (pid_t stray = 0; (stray = ended_stray(workers, count)) != 0;)
    waitpid(stray, NULL, 0);
  errno = error;
}

/* Why the worker was cut short, or NULL if it was not. */
static const char *limit_of(const Worker *self, int status) {
  int code = WIFEXITED(status) ? WEXITSTATUS(status) : -1;
  if (code == EXIT_OUT_OF_MEMORY)
    return "out of memory";
  if (code == EXIT_INTERRUPTED || (self->interrupted && code != EXIT_SUCCESS))
    return "interrupted";
  bool killed = !self->ended && WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL;
  return code == EXIT_OUT_OF_TIME || killed ? "out of time" : NULL;
}

static void amend_reason(json_t *object, const char *limit) {
  Verdict verdict = verdict_of(object);
  const char *reason = field_text(object, "reason");
  if ((verdict != VERDICT_UNKNOWN && verdict != VERDICT_BOUNDED) || strstr(reason, limit) != NULL)
    return;
  bool informative = reason[0] != '\0' && !g_str_has_prefix(reason, "no analysis");
  g_autofree char *text = verdict == VERDICT_BOUNDED ? g_strconcat(reason, "; ", limit, NULL)
                                                     : g_strconcat(limit, "; ", reason, NULL);
  if (informative || verdict == VERDICT_UNKNOWN)
    field_set_text(object, "reason", informative ? text : limit);
}

/* With a verdict that stands, evidence such as a certificate may still be missing. */
static void blame_limit(json_t *result, const char *limit) {
  const json_t *checks = json_object_get(result, "checks");
  for (size_t i = 0; i < json_array_size(checks); i++)
    amend_reason(json_array_get(checks, i), limit);
  amend_reason(result, limit);
  if (verdict_of(result) == VERDICT_PROVED || verdict_of(result) == VERDICT_VIOLATED)
    json_array_append_new(json_object_get(result, "warnings"),
                          json_pack("{sisiss+}", "line", 0, "column", 0, "message", limit,
                                    " before all analyses had finished"));
}

static char *describe_crash(int status) {
  if (WIFSIGNALED(status))
    return g_strdup_printf("the worker crashed with signal %d (%s)", WTERMSIG(status),
                           strsignal(WTERMSIG(status)));
  return g_strdup_printf("the worker crashed with exit status %d", WEXITSTATUS(status));
}

/* It has the source's hash like any other, so that --resume does not try the file again. */
static json_t *result_in_absence(const GermPlugin *language, const char *path, const char *limit,
                                 int status) {
  GermContext *context = germ_context_new();
  if (!g_str_equal(path, "-") && g_file_test(path, G_FILE_TEST_IS_REGULAR))
    input_read(context, language, path);
  g_autofree char *crash = limit == NULL ? describe_crash(status) : NULL;
  if (crash != NULL)
    germ_diagnose(context, GERM_ERROR, GERM_NO_SPAN, "%s", crash);
  json_t *result = input_result(context, path, verdict_name(VERDICT_UNKNOWN));
  if (crash != NULL)
    json_object_set_new(result, "crashed", json_true());
  germ_context_free(context);
  return result;
}

static void stamp(json_t *result, const Worker *self, const Settings *settings) {
  const char *path = settings->paths->pdata[self->file];
  const GermPlugin *language = input_language(settings->host, settings->language, path);
  if (language != NULL)
    field_set_text(result, "language", language->name);
  double seconds = (double)(g_get_monotonic_time() - self->started) / G_USEC_PER_SEC;
  json_object_set_new(result, "seconds", json_real(round(seconds * 1e4) / 1e4));
  field_set_text(result, "options", settings->signature);
  if (settings->batch || settings->resume != NULL || settings->shard_count > 0) {
    g_autofree char *file = identity_of_path(path);
    roster_stamp(settings->roster, file, result);
  }
}

json_t *worker_finish(Worker *self, const Settings *settings) {
  int status = reap(self->process);
  const char *limit = limit_of(self, status);
  json_t *result = NULL;
  if (status == 0 || limit != NULL)
    result = json_loadb(self->received->str, self->received->len, 0, NULL);
  if (result == NULL)
    result =
        result_in_absence(settings->language, settings->paths->pdata[self->file], limit, status);
  if (limit != NULL)
    blame_limit(result, limit);
  stamp(result, self, settings);
  close(self->channel);
  g_string_free(self->received, true);
  *self = (Worker){0};
  return result;
}
