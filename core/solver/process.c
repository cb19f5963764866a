#include "solver/process.h"

#include <errno.h>
#include <fcntl.h>
#include <glib-unix.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>

enum {
  WATCH_MILLISECONDS = 10,
  WEIGH_MICROSECONDS = 50000,
  READ_BYTES = 1 << 16,
  MOST_ERROR_BYTES = 4096,
  CHILD_LIFELINE = 3,
};

/* A busy program reads no input, so it would not notice our end. */
static void prepare_child(void *flags) {
  setpgid(0, 0);
  if ((*(const ProcessFlags *)flags & PROCESS_OUTLIVES_THREAD) == 0)
    prctl(PR_SET_PDEATHSIG, SIGKILL);
  fcntl(CHILD_LIFELINE, F_SETOWN, -getpid());
  fcntl(CHILD_LIFELINE, F_SETSIG, SIGKILL);
  fcntl(CHILD_LIFELINE, F_SETFL, O_ASYNC);
}

bool process_start(Process *self, char **command, ProcessFlags flags, GError **error) {
  int line[2];
  if (!g_unix_open_pipe(line, FD_CLOEXEC, error))
    return false;
  bool heard = (flags & PROCESS_HEAR_ERRORS) != 0;
  GSpawnFlags how = G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD | G_SPAWN_CLOEXEC_PIPES |
                    (heard ? 0 : G_SPAWN_STDERR_TO_DEV_NULL);
  *self = (Process){.errors = -1, .lifeline = line[1]};
  bool started = g_spawn_async_with_pipes_and_fds(
      NULL, (const char *const *)command, NULL, how, prepare_child, &flags, -1, -1, -1, &line[0],
      (const int[]){CHILD_LIFELINE}, 1, &self->id, &self->input, &self->output,
      heard ? &self->errors : NULL, error);
  close(line[0]);
  if (!started) {
    close(line[1]);
    return false;
  }
  g_unix_set_fd_nonblocking(self->input, TRUE, NULL);
  g_unix_set_fd_nonblocking(self->output, TRUE, NULL);
  if (heard)
    g_unix_set_fd_nonblocking(self->errors, TRUE, NULL);
  return true;
}

static void close_end(int *file) {
  if (*file >= 0)
    close(*file);
  *file = -1;
}

void process_let_go(Process *self) {
  close_end(&self->input);
  close_end(&self->output);
  close_end(&self->errors);
  close_end(&self->lifeline);
  self->id = 0;
}

char *process_stop(Process *self) {
  pid_t id = self->id;
  if (id == 0)
    return NULL;
  /* One that another process started may be gone, and its number reused. Its lifeline ends it. */
  if (waitid(P_PID, (id_t)id, &(siginfo_t){0}, WEXITED | WNOHANG | WNOWAIT) == 0) {
    kill(-id, SIGKILL);
    kill(id, SIGKILL); /* In case it has left its group. */
  }
  process_let_go(self);
  int status = 0;
  while (waitpid(id, &status, 0) < 0 && errno == EINTR)
    continue;
  if (WIFSIGNALED(status))
    return g_strdup_printf("signal %d", WTERMSIG(status));
  return g_strdup_printf("exit status %d", WEXITSTATUS(status));
}

uint64_t process_memory(const Process *self) {
  uint64_t pages = 0;
  g_autoptr(GDir) all = g_dir_open("/proc", 0, NULL);
  for (const char *name = NULL; all != NULL && (name = g_dir_read_name(all)) != NULL;) {
    pid_t id = (pid_t)strtol(name, NULL, 10);
    if (id <= 0 || getpgid(id) != self->id)
      continue;
    g_autofree char *path = g_build_filename("/proc", name, "statm", NULL);
    g_autofree char *sizes = NULL;
    const char *second = g_file_get_contents(path, &sizes, NULL, NULL) ? strchr(sizes, ' ') : NULL;
    pages += second != NULL ? strtoull(second, NULL, 10) : 0;
  }
  return pages * (uint64_t)getpagesize();
}

/* A write to a dead reader must not raise SIGPIPE, and a library must not set its handler. */
static ssize_t write_quietly(int file, const char *bytes, size_t length) {
  sigset_t broken;
  sigset_t before;
  sigemptyset(&broken);
  sigaddset(&broken, SIGPIPE);
  pthread_sigmask(SIG_BLOCK, &broken, &before);
  ssize_t written = write(file, bytes, length);
  int error = errno;
  if (written < (ssize_t)length && !sigismember(&before, SIGPIPE))
    sigtimedwait(&broken, NULL, &(struct timespec){0});
  pthread_sigmask(SIG_SETMASK, &before, NULL);
  errno = error;
  return written;
}

static bool is_passing(ssize_t result) {
  return result < 0 && (errno == EAGAIN || errno == EINTR);
}

static void receive_errors(Process *self, GString *errors) {
  char bytes[READ_BYTES];
  ssize_t count = self->errors >= 0 ? read(self->errors, bytes, sizeof bytes) : 0;
  if (count > 0)
    g_string_append_len(errors, bytes, MIN(count, MOST_ERROR_BYTES - (ssize_t)errors->len));
  else if (!is_passing(count))
    close_end(&self->errors);
}

/* False if it can no longer be asked. */
static bool send_more(Process *self, const Dialogue *dialogue, size_t *sent) {
  ssize_t written = write_quietly(self->input, dialogue->request + *sent, dialogue->length - *sent);
  bool broken = written < 0 && !is_passing(written);
  *sent += MAX(written, 0);
  if (dialogue->is_last && (broken || *sent == dialogue->length))
    close_end(&self->input);
  return !broken || dialogue->is_last;
}

static bool is_too_big(const Process *self, uint64_t limit, int64_t *weighed) {
  if (limit == 0 || g_get_monotonic_time() < *weighed + WEIGH_MICROSECONDS)
    return false;
  *weighed = g_get_monotonic_time();
  return process_memory(self) > limit;
}

static Exchange converse(Process *self, const GermContext *context, const Dialogue *dialogue) {
  size_t sent = 0;
  int64_t weighed = g_get_monotonic_time();
  while (germ_context_exhausted(context) == NULL && g_get_monotonic_time() < dialogue->deadline) {
    if (is_too_big(self, dialogue->memory, &weighed))
      return EXCHANGE_TOO_BIG;
    bool sending = sent < dialogue->length || dialogue->is_last;
    struct pollfd files[] = {{self->output, POLLIN, 0},
                             {sending ? self->input : -1, POLLOUT, 0},
                             {self->errors, POLLIN, 0}};
    if (poll(files, G_N_ELEMENTS(files), WATCH_MILLISECONDS) <= 0)
      continue;
    if (files[2].revents != 0)
      receive_errors(self, dialogue->errors);
    if (files[0].revents != 0) {
      char bytes[READ_BYTES];
      ssize_t count = read(self->output, bytes, sizeof bytes);
      if (count <= 0 && !is_passing(count))
        return EXCHANGE_DIED;
      if (count > 0 && dialogue->hear(dialogue->listener, bytes, (size_t)count))
        return sent < dialogue->length ? EXCHANGE_EARLY : EXCHANGE_REPLIED;
    } else if (files[1].revents != 0 && !send_more(self, dialogue, &sent)) {
      return EXCHANGE_DIED;
    }
  }
  return EXCHANGE_LATE;
}

Exchange process_exchange(Process *self, const GermContext *context, const Dialogue *dialogue) {
  Exchange end = converse(self, context, dialogue);
  receive_errors(self, dialogue->errors);
  return end;
}

bool process_await(const Process *self, const GermContext *context, int64_t deadline) {
  while (germ_context_exhausted(context) == NULL && g_get_monotonic_time() < deadline) {
    siginfo_t child = {0};
    if (waitid(P_PID, (id_t)self->id, &child, WEXITED | WNOHANG | WNOWAIT) != 0 ||
        child.si_pid != 0)
      return true;
    g_usleep(G_TIME_SPAN_MILLISECOND);
  }
  return false;
}
