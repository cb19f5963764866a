/* An idle tool is a message that waits in a socket, and carries the ends of the tool's pipes. So
 * the kernel hands each tool to one taker, and ends them all when no one holds the socket. */
#include "toolbox.h"

#include "context.h"

#include <errno.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

enum { END_COUNT = 4, DIGEST_BYTES = 32 };

struct GermToolbox {
  int slot, tray; /* What is sent to the first comes out of the second. */
};

typedef struct Label {
  guint8 command[DIGEST_BYTES];
  GPid id;
} Label;

typedef union Ends {
  struct cmsghdr header;
  char room[CMSG_SPACE(END_COUNT * sizeof(int))];
} Ends;

GermToolbox *germ_toolbox_new(void) {
  int ends[2];
  if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC | SOCK_NONBLOCK, 0, ends) != 0)
    return NULL;
  return g_memdup2(&(GermToolbox){ends[0], ends[1]}, sizeof(GermToolbox));
}

void germ_context_set_toolbox(GermContext *context, GermToolbox *toolbox) {
  context->toolbox = toolbox;
}

static Label label_of(const char *const *command, GPid id) {
  g_autoptr(GChecksum) checksum = g_checksum_new(G_CHECKSUM_SHA256);
  for (; *command != NULL; command++)
    g_checksum_update(checksum, (const guchar *)*command, (gssize)strlen(*command) + 1);
  Label label = {.id = id};
  g_checksum_get_digest(checksum, label.command, &(gsize){DIGEST_BYTES});
  return label;
}

static struct msghdr message_of(struct iovec *body, Ends *ends) {
  return (struct msghdr){
      .msg_iov = body, .msg_iovlen = 1, .msg_control = ends, .msg_controllen = sizeof *ends};
}

static void deposit(const GermToolbox *self, Label label, Process *process) {
  int files[END_COUNT] = {process->input, process->output, process->errors, process->lifeline};
  Ends ends = {.room = {0}};
  ends.header.cmsg_len = CMSG_LEN(sizeof files);
  ends.header.cmsg_level = SOL_SOCKET;
  ends.header.cmsg_type = SCM_RIGHTS;
  memcpy(CMSG_DATA(&ends.header), files, sizeof files);
  struct iovec body = {&label, sizeof label};
  struct msghdr message = message_of(&body, &ends);
  if (self != NULL && sendmsg(self->slot, &message, MSG_NOSIGNAL) > 0)
    process_let_go(process);
  else
    g_free(process_stop(process));
}

static bool withdraw(const GermToolbox *self, Label *label, Process *process) {
  int files[END_COUNT] = {-1, -1, -1, -1};
  Ends ends = {.room = {0}};
  struct iovec body = {label, sizeof *label};
  struct msghdr message = message_of(&body, &ends);
  if (self == NULL || recvmsg(self->tray, &message, MSG_CMSG_CLOEXEC) <= 0)
    return false;
  if (message.msg_controllen > 0)
    memcpy(files, CMSG_DATA(&ends.header), ends.header.cmsg_len - CMSG_LEN(0));
  *process = (Process){label->id, files[0], files[1], files[2], files[3]};
  if ((message.msg_flags & MSG_CTRUNC) == 0)
    return true;
  g_free(process_stop(process)); /* We may open no more files. */
  return false;
}

bool toolbox_take(GermToolbox *self, const char *const *command, Process *out) {
  enum { MOST_TRIES = 64 };
  Label wanted = label_of(command, 0);
  Label found = {0};
  for (int tries = 0; tries < MOST_TRIES && withdraw(self, &found, out); tries++) {
    if (memcmp(found.command, wanted.command, DIGEST_BYTES) == 0)
      return true;
    deposit(self, found, out);
  }
  return false;
}

void toolbox_put(GermToolbox *self, const char *const *command, Process *process) {
  deposit(self, label_of(command, process->id), process);
}

void germ_toolbox_free(GermToolbox *self) {
  if (self == NULL)
    return;
  int error = errno; /* As free() does, this leaves it alone. */
  Label label;
  for (Process process; withdraw(self, &label, &process);)
    g_free(process_stop(&process));
  close(self->slot);
  close(self->tray);
  g_free(self);
  errno = error;
}
