#include "signals.h"

#include <glib.h>
#include <signal.h>
#include <sys/prctl.h>
#include <unistd.h>

enum { SECONDS_TO_STOP = 5 };

static volatile sig_atomic_t caught;

static void note_request(int number) {
  if (caught == 0)
    alarm(SECONDS_TO_STOP);
  caught = number;
}

static void wake_up(int number) {
  (void)number;
}

static void handle(int number, void (*handler)(int)) {
  sigaction(number, &(struct sigaction){.sa_handler = handler, .sa_flags = SA_RESTART}, NULL);
}

static void mask_child_signal(int how) {
  sigset_t child;
  sigemptyset(&child);
  sigaddset(&child, SIGCHLD);
  sigprocmask(how, &child, NULL);
}

void signals_catch(void) {
  struct sigaction hangup;
  sigaction(SIGHUP, NULL, &hangup);
  if (hangup.sa_handler != SIG_IGN) /* As it is under nohup. */
    handle(SIGHUP, note_request);
  handle(SIGINT, note_request);
  handle(SIGTERM, note_request);
  handle(SIGXFSZ, SIG_IGN); /* A limit on file sizes then reads as a full disk. */
  handle(SIGCHLD, wake_up);
  mask_child_signal(SIG_BLOCK);      /* It comes in during a wait, so none is missed. */
  prctl(PR_SET_CHILD_SUBREAPER, 1L); /* To wait for the solver of a worker that died. */
}

int signals_caught(void) {
  return caught;
}

void signals_end_if_caught(void) {
  if (caught == 0)
    return;
  handle(caught, SIG_DFL);
  raise(caught);
}

void signals_poll(struct pollfd *files, size_t count, int64_t microseconds) {
  struct timespec timeout = {microseconds / G_USEC_PER_SEC, microseconds % G_USEC_PER_SEC * 1000};
  sigset_t none;
  sigemptyset(&none);
  ppoll(files, count, &timeout, &none);
}

void signals_enter_worker(void) {
  handle(SIGINT, SIG_IGN);  /* The parent passes it on as a request. */
  handle(SIGTTOU, SIG_IGN); /* Or a message to the terminal could stop the worker. */
  handle(SIGTERM, SIG_DFL);
  handle(SIGHUP, SIG_DFL);
  handle(SIGCHLD, SIG_DFL);
  mask_child_signal(SIG_UNBLOCK);
}
