#include "resident.h"

#include <glib.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static uint64_t resident_in(const char *process) {
  g_autofree char *path = g_build_filename("/proc", process, "statm", NULL);
  g_autofree char *sizes = NULL;
  const char *second = g_file_get_contents(path, &sizes, NULL, NULL) ? strchr(sizes, ' ') : NULL;
  return second != NULL ? strtoull(second, NULL, 10) * (uint64_t)getpagesize() : 0;
}

uint64_t resident_in_self(void) {
  return resident_in("self");
}

uint64_t resident_in_helpers(void) {
  siginfo_t ignored;
  if (waitid(P_ALL, 0, &ignored, WEXITED | WNOHANG | WNOWAIT) != 0)
    return 0; /* No children, so no need to look. */
  uint64_t bytes = 0;
  pid_t self = getpid();
  g_autoptr(GDir) processes = g_dir_open("/proc", 0, NULL);
  for (const char *name = NULL; processes != NULL && (name = g_dir_read_name(processes)) != NULL;) {
    pid_t process = (pid_t)strtol(name, NULL, 10);
    if (process > 0 && process != self && getpgid(process) == self)
      bytes += resident_in(name);
  }
  return bytes;
}
