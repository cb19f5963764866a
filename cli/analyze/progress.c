#include "progress.h"

#include "../paint.h"

#include <glib.h>
#include <sys/ioctl.h>
#include <unistd.h>

Progress progress_begin(size_t total) {
  int64_t now = g_get_monotonic_time();
  return (Progress){.enabled = is_terminal(stderr), .total = total, .started = now, .drawn = now};
}

static void append_time(GString *line, int64_t microseconds) {
  long seconds = (long)((microseconds + G_USEC_PER_SEC / 2) / G_USEC_PER_SEC);
  if (seconds >= 3600)
    g_string_append_printf(line, "%ld:%02ld:%02ld", seconds / 3600, seconds / 60 % 60,
                           seconds % 60);
  else
    g_string_append_printf(line, "%ld:%02ld", seconds / 60, seconds % 60);
}

static void describe(GString *line, const Progress *self, const Tally *done, size_t skipped) {
  int64_t elapsed = g_get_monotonic_time() - self->started;
  size_t count = tally_total(done);
  g_string_append_printf(line, "[%zu/%zu] ", count, self->total);
  append_time(line, elapsed);
  if (count > skipped) {
    g_string_append(line, ", about ");
    append_time(line, elapsed / (int64_t)(count - skipped) * (int64_t)(self->total - count));
    g_string_append(line, " left");
  }
  g_autofree char *counts = tally_text(done);
  if (count > 0)
    g_string_append_printf(line, ": %s", counts);
}

void progress_show(Progress *self, const Tally *done, size_t skipped) {
  int64_t now = g_get_monotonic_time();
  int64_t interval = (int64_t)PROGRESS_INTERVAL_MS * 1000;
  if (!self->enabled || now - (self->visible ? self->drawn : self->started) < interval)
    return;
  g_autoptr(GString) line = g_string_new(NULL);
  describe(line, self, done, skipped);
  struct winsize window = {0};
  if (ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0)
    g_string_truncate(line, window.ws_col - 1U); /* A line that wraps cannot be erased. */
  fprintf(stderr, "\r%s\033[K", line->str);
  self->visible = true;
  self->drawn = now;
}

void progress_hide(Progress *self) {
  if (self->visible)
    fputs("\r\033[K", stderr);
  self->visible = false;
}
