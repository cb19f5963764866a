#include "solver/process.h"

#include <errno.h>
#include <glib-unix.h>
#include <poll.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/wait.h>

enum { WATCH_MILLISECONDS = 10, READ_BYTES = 1 << 16 };

static void prepare_child(void *unused) {
  (void)unused;
  setpgid(0, 0);
  prctl(PR_SET_PDEATHSIG, SIGKILL); /* A search reads no input, so it would not notice our end. */
}

bool process_start(Process *self, char **command, GError **error) {
  GSpawnFlags flags = G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD | G_SPAWN_CLOEXEC_PIPES |
                      G_SPAWN_STDERR_TO_DEV_NULL;
  if (!g_spawn_async_with_pipes(NULL, command, NULL, flags, prepare_child, NULL, &self->id,
                                &self->input, &self->output, NULL, error))
    return false;
  g_unix_set_fd_nonblocking(self->input, TRUE, NULL);
  g_unix_set_fd_nonblocking(self->output, TRUE, NULL);
  return true;
}

char *process_stop(Process *self) {
  if (self->id == 0)
    return NULL;
  kill(-self->id, SIGKILL);
  kill(self->id, SIGKILL); /* In case it has left its group. */
  close(self->input);
  close(self->output);
  int status = 0;
  while (waitpid(self->id, &status, 0) < 0 && errno == EINTR)
    continue;
  self->id = 0;
  if (WIFSIGNALED(status))
    return g_strdup_printf("signal %d", WTERMSIG(status));
  return g_strdup_printf("exit status %d", WEXITSTATUS(status));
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

/* False at the end of its output. */
static bool receive(const Process *self, Reply *reply) {
  char bytes[READ_BYTES];
  ssize_t count = read(self->output, bytes, sizeof bytes);
  if (count > 0)
    reply_feed(reply, bytes, (size_t)count);
  return count > 0 || is_passing(count);
}

Exchange process_exchange(const Process *self, const GermContext *context, const GString *request,
                          int64_t deadline, Reply *reply) {
  size_t sent = 0;
  while (germ_context_exhausted(context) == NULL && g_get_monotonic_time() < deadline) {
    struct pollfd files[] = {{self->output, POLLIN, 0}, {self->input, POLLOUT, 0}};
    if (poll(files, sent < request->len ? 2 : 1, WATCH_MILLISECONDS) <= 0)
      continue;
    if (files[0].revents != 0) {
      if (!receive(self, reply))
        return EXCHANGE_DIED;
      if (reply->state != REPLY_INCOMPLETE)
        return sent < request->len ? EXCHANGE_EARLY : EXCHANGE_REPLIED;
      continue;
    }
    ssize_t written = write_quietly(self->input, request->str + sent, request->len - sent);
    if (written < 0 && !is_passing(written))
      return EXCHANGE_DIED;
    sent += MAX(written, 0);
  }
  return EXCHANGE_LATE;
}
