#include "watchdog.h"

#include "resident.h"

#include <errno.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

/* Looking for helpers means reading all of /proc, so it is done less often. */
enum { TICK_MS = 10, TICKS_PER_SEARCH = 5 };

struct Watchdog {
  int channel;
  int64_t deadline;
  uint64_t memory;
  GMutex lock;              /* Whoever ends the work takes it and never gives it back. */
  const GermResult *result; /* Under the lock. */
};

static void send_line(int channel, const char *line) {
  for (size_t left = strlen(line); left > 0;) {
    ssize_t sent = send(channel, line, left, MSG_NOSIGNAL);
    if (sent < 0 && errno != EINTR)
      return;
    line += MAX(sent, 0);
    left -= (size_t)MAX(sent, 0);
  }
}

static int listen_to_parent(const Watchdog *self) {
  struct pollfd channel = {.fd = self->channel, .events = POLLIN};
  if (poll(&channel, 1, TICK_MS) <= 0)
    return 0;
  char request = 0;
  if (read(self->channel, &request, 1) <= 0) {
    kill(-getpid(), SIGKILL);
    _exit(EXIT_INTERRUPTED);
  }
  return EXIT_INTERRUPTED;
}

static int await_limit(const Watchdog *self) {
  uint64_t helpers = 0;
  for (unsigned tick = 1;; tick++) {
    if (listen_to_parent(self) != 0)
      return EXIT_INTERRUPTED;
    if (g_get_monotonic_time() >= self->deadline)
      return EXIT_OUT_OF_TIME;
    if (tick % TICKS_PER_SEARCH == 0)
      helpers = resident_in_helpers();
    if (resident_in_self() + helpers > self->memory)
      return EXIT_OUT_OF_MEMORY;
  }
}

static void *watch(void *data) {
  Watchdog *self = data;
  int status = await_limit(self);
  g_mutex_lock(&self->lock);
  if (self->result != NULL)
    send_line(self->channel, germ_result_json(self->result));
  _exit(status);
}

Watchdog *watchdog_start(const Settings *settings, int channel) {
  static Watchdog self; /* The thread lives as long as the process. */
  self.channel = channel;
  self.deadline = g_get_monotonic_time() + (int64_t)(settings->timeout * G_USEC_PER_SEC);
  self.memory = settings->memory;
  pthread_t thread;
  /* Without the thread, the parent's own time limit still holds. */
  if (pthread_create(&thread, NULL, watch, &self) == 0)
    pthread_detach(thread);
  return &self;
}

void watchdog_guard(Watchdog *self, const GermResult *result) {
  g_mutex_lock(&self->lock);
  self->result = result;
  g_mutex_unlock(&self->lock);
}

void watchdog_deliver(Watchdog *self, char *line) {
  g_mutex_lock(&self->lock);
  send_line(self->channel, line);
  germ_free(line);
}
