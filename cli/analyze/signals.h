/* How the parent of workers takes signals. */
#ifndef CLI_ANALYZE_SIGNALS_H
#define CLI_ANALYZE_SIGNALS_H

#include <poll.h>
#include <stddef.h>
#include <stdint.h>

/* From now on SIGINT, SIGTERM and SIGHUP only ask to stop. If the process is still there five
 * seconds later, say because no one reads its output, it ends anyway. */
void signals_catch(void);
int signals_caught(void); /* The signal that asked, or 0. */
/* Ends the process by that signal, which tells a shell to stop its script too. */
void signals_end_if_caught(void);

/* As poll(), but the end of a child ends the wait too. */
void signals_poll(struct pollfd *files, size_t count, int64_t microseconds);

/* For a new worker: undoes the above. */
void signals_enter_worker(void);

#endif
