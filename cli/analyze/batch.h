/* Hands files to worker processes, and their results to the journal and the output. */
#ifndef CLI_ANALYZE_BATCH_H
#define CLI_ANALYZE_BATCH_H

#include "journal.h"
#include "settings.h"

/* `journal` may be NULL. Ends early on a signal, and leaves no process. Returns the exit status. */
int batch_run(const Settings *settings, Journal *journal);

#endif
