/* A thread in a worker that holds it to its limits, whatever a plugin or a solver is doing. At a
 * limit it sends the verdicts reached so far and ends the process. */
#ifndef CLI_ANALYZE_WATCHDOG_H
#define CLI_ANALYZE_WATCHDOG_H

#include "settings.h"

/* The exit statuses of a worker that was cut short. It may have sent a result or not. */
enum { EXIT_OUT_OF_TIME = 101, EXIT_OUT_OF_MEMORY = 102, EXIT_INTERRUPTED = 103 };

typedef struct Watchdog Watchdog;

/* The result goes to the socket `channel`. A byte from there is an interrupt; its end means that
 * the parent has died, and takes the worker's whole process group with it. */
Watchdog *watchdog_start(const Settings *settings, int channel);
void watchdog_guard(Watchdog *self, const GermResult *result);
/* Sends the final result and frees it. The limits no longer hold. */
void watchdog_deliver(Watchdog *self, char *line);

#endif
